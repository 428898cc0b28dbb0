package org.doseledger.formats.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.recommendation.Recommendation.Action;
import org.doseledger.formats.ArmText;
import org.doseledger.formats.conduct.TrialRun;
import org.junit.jupiter.api.Test;

/** Each method in a live trial, which must then replay exactly. */
class MethodsInConductTest {
    /** Enrols a cohort, and follows it for the window. Gives its dose. */
    private static String treat(TrialRun run, String arm, String outcomes) {
        int first = (int) run.state().patients().count();
        List<String> ids = IntStream.range(first, first + outcomes.length())
                .mapToObj(i -> "P" + i)
                .toList();
        Set<String> doses = ids.stream()
                .map(id -> run.enrol(id, ",'eligibleFor':['" + arm + "']").dose())
                .collect(Collectors.toSet());
        run.on(run.day() + 28);
        for (int i = 0; i < ids.size(); i++) {
            run.report(outcomes.charAt(i) == 'T' ? "dlt-reported" : "follow-up-recorded", ids.get(i));
        }
        assertThat(doses).hasSize(1);
        return doses.iterator().next();
    }

    @Test
    void aPlatformMixesEveryMethod() {
        Map<String, ArmText> arms = new TreeMap<>(Map.of(
                "A", ArmText.crm().with("restrictions: [{rule: no-skip}]"),
                "B", ArmText.under("{name: boin}"),
                "C", ArmText.under("{name: tite-boin}").with("followUp: {windowDays: 28, weights: linear}"),
                "D", ArmText.under("{name: three-plus-three}"),
                "E",
                        ArmText.under("{name: blrm, referenceAmount: 60, priorMeans: [-1, 0], priorSds: [1, 1]}")
                                .with("restrictions: [{rule: no-skip}]")));
        TrialRun run = new TrialRun("format: 1\ntrial: MIXED\napproval: automatic\narms: "
                + arms.entrySet().stream()
                        .map(arm -> arm.getValue().with("id: " + arm.getKey()).keys())
                        .toList());

        arms.forEach((id, arm) -> {
            assertThat(treat(run, id, "NNN") + treat(run, id, "NTT")).as(id).isEqualTo("12");
            Recommendation expected = arm.after("1NNN 2NTT");
            assertThat(run.track(id).recommendation())
                    .as(id)
                    .extracting("action", "dose", "doses")
                    .containsExactly(expected.action(), expected.dose(), expected.doses());
        });
        assertThat(run.track("D").recommendation().finalDose().dose()).isEqualTo("1");
        run.assertReplays();
    }

    @Test
    void titeBoinRefusesPatientsWhileItWaits() {
        TrialRun run = TrialRun.automatic("tite-boin.yaml");
        Stream.of("A", "B", "C").forEach(run::enrol);
        run.on(90).see("A");
        assertThat(run.recommendation().action()).isEqualTo(Action.WAIT);
        assertThat(run.refused("cohort-full", () -> run.enrol("D"))).contains("more than half");
        run.see("B");
        assertThat(run.enrol("D").dose()).isEqualTo("2");
        run.assertReplays();
    }

    @Test
    void losingTheLowestDoseHoldsTheArmAndRaisesAnAlert() {
        for (String example : List.of("boin.yaml", "tite-boin.yaml", "three-plus-three.yaml", "blrm.yaml")) {
            TrialRun run = TrialRun.automatic(example);
            treat(run, "A", "TTT");
            assertThat(run.arm().is(ArmState.Condition.HELD)).as(example).isTrue();
            assertThat(run.alerts(AlertRaised.Kind.SAFETY_RULE)).as(example).hasSize(1);
            run.assertReplays();
        }
    }

    @Test
    void theCohortOfTheFirstDltIsFilledOnItsOwnDose() {
        TrialRun run = TrialRun.automatic("boin-backfill.yaml");
        assertThat(Stream.of("N", "N", "T", "NN", "NNN").map(outcomes -> treat(run, "A", outcomes)))
                .containsExactly("1", "2", "3", "3", "3");
        run.assertReplays();
    }

    @Test
    void anAmendmentMayChangeTheMethodAndThenAwaitsTheCommittee() {
        TrialRun run = new TrialRun(ArmText.under("{name: three-plus-three}").trial());
        treat(run, "A", "NNT");
        assertThat(run.recommendation().dose()).isEqualTo("1");

        run.amend(ArmText.under("{name: boin}").with("target: 0.45").trial());
        assertThat(run.recommendation().dose()).isEqualTo("2");
        assertThat(run.alerts(AlertRaised.Kind.DESIGN_AMENDED))
                .singleElement()
                .asString()
                .contains("three-plus-three", "boin");
        run.refused("awaiting-committee", () -> run.enrol("Early"));
        run.decide("approve", "");
        assertThat(treat(run, "A", "NNN")).isEqualTo("2");
        run.amend(ArmText.crm().trial());
        assertThat(run.alerts(AlertRaised.Kind.DESIGN_AMENDED).get(1).message()).contains("and is now crm.");
        run.assertReplays();
    }
}
