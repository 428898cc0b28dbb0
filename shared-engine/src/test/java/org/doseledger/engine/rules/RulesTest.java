package org.doseledger.engine.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.engine.Arm;
import org.doseledger.engine.design.CohortRule;
import org.doseledger.engine.design.Ordering;
import org.doseledger.engine.design.Rule;
import org.doseledger.engine.design.Skeleton;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.recommendation.Recommendation;
import org.junit.jupiter.api.Test;

class RulesTest {
    private static final NoSkip NO_SKIP = new NoSkip(NoSkip.From.HIGHEST_TRIED);

    private static String allowed(Arm arm, String outcomes) {
        return arm.after(outcomes).doses().stream()
                .filter(dose -> dose.excludedBy().isEmpty())
                .map(Recommendation.DoseEstimate::id)
                .collect(Collectors.joining(" "));
    }

    @Test
    void registersEachRuleUnderItsOwnNameAndKind() throws ReflectiveOperationException {
        for (Rules.Entry entry : Stream.concat(Rules.RESTRICTIONS.stream(), Rules.STOPPING.stream())
                .toList()) {
            Class<?>[] types = Stream.of(entry.type().getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray(Class[]::new);
            Object[] blanks = Stream.of(types)
                    .map(type -> type.isPrimitive() ? 0 : type == List.class ? List.of() : null)
                    .toArray();
            Rule rule = entry.type().getConstructor(types).newInstance(blanks);
            assertThat(rule.name()).isEqualTo(entry.name());
            assertThat(rule.stops()).isEqualTo(Rules.STOPPING.contains(entry));
        }
    }

    @Test
    void noSkipStepsFromTheHighestTriedOrTheLastDoseAndPastOptionalDoses() {
        assertThat(allowed(new Arm("1 2 3 4 5").restrict(NO_SKIP), "3N 1N")).isEqualTo("1 2 3 4");
        assertThat(allowed(new Arm("1 2 3 4 5").restrict(new NoSkip(NoSkip.From.LAST_DOSE)), "3N 1N"))
                .isEqualTo("1 2");
        assertThat(allowed(new Arm("1 1a? 2 2a? 3").restrict(NO_SKIP), "1N")).isEqualTo("1 1a 2");
        assertThat(allowed(new Arm("1 2 2a? 2b?").restrict(NO_SKIP), "2N")).isEqualTo("1 2 2a");
    }

    @Test
    void noSkipOfTheFirstEditionTakesTheFurthestStepAndWarnsWhenThatLooksMoreToxic() {
        Arm arm = new Arm("1 2a 2b 3").restrict(NO_SKIP);
        arm.edition = Edition.V1_0;
        arm.orderings = List.of(new Ordering(List.of("1", "2b", "2a", "3"), 1));
        arm.skeleton = new Skeleton.Listed(List.of(0.15, 0.25, 0.6, 0.7));
        Recommendation next = arm.after("1N(0)");
        assertThat(next.modelDose()).isEqualTo("2b");
        assertThat(next.dose()).isEqualTo("2a");
        assertThat(next.reasons().get(0))
                .isEqualTo("Dose 2b, with an estimated toxicity of 25%, is closest to the target of 25%, but 2a has not"
                        + " been tried, and no dose may be skipped.");
        assertThat(next.warnings())
                .containsExactly("Dose 2a is estimated more toxic (60%) than the model's dose, 2b (25%).");
        assertThat(arm.restrict(NO_SKIP, new OverdoseControl(0.4, 0.5))
                        .after("1N(0)")
                        .dose())
                .isEqualTo("1");
    }

    @Test
    void noSkipPartialOrderWaitsOnlyForDosesThatAllOrderingsPutFirst() {
        Arm arm = Arm.adept().restrict(new NoSkipPartialOrder());
        assertThat(allowed(arm, "0N")).isEqualTo("-1 0 1");
        assertThat(allowed(arm, "0N 1N")).isEqualTo("-1 0 1 2a 2b");
        assertThat(allowed(arm, "0N 1N 2bN")).isEqualTo("-1 0 1 2a 2b");
        assertThat(allowed(arm, "0N 1N 2bN 2aN")).isEqualTo("-1 0 1 2a 2b 3");
    }

    @Test
    void observedBeforeEscalationNeedsDltFreeFollowUpOneStepBelow() {
        Arm arm = new Arm("1 1a? 2 3").restrict(new ObservedBeforeEscalation(2, 60));
        assertThat(allowed(arm, "1N(60)N(59)T(90)")).isEqualTo("1");
        assertThat(allowed(arm, "1N(60)N(60)")).isEqualTo("1 1a 2");
        assertThat(allowed(arm, "1NN 1aN(1)")).isEqualTo("1 1a 2");
        assertThat(allowed(arm, "1NN 2N")).isEqualTo("1 1a 2");
    }

    @Test
    void oneOfBarsTheOthersOnceOneIsTried() {
        Arm arm = new Arm("1 1a? 2 2a? 3").restrict(new OneOf(List.of("1a", "2a")));
        assertThat(allowed(arm, "1N 2aX")).isEqualTo("1 1a 2 2a 3");
        assertThat(allowed(arm, "1N 1aN")).isEqualTo("1 1a 2 3");
    }

    @Test
    void coherentLooksAtTheLastCohortOrTheLastDoseInTheChosenOrdering() {
        Arm arm = new Arm("1 2 3 4").orderings("1 3 2 4").with(it -> it.cohort = new CohortRule(2, 0));
        assertThat(allowed(arm.restrict(new Coherent(Coherent.Over.LAST_COHORT)), "3NNNT"))
                .isEqualTo("1 3");
        assertThat(allowed(arm, "2NTTNNN")).isEqualTo("1 2 3 4");
        assertThat(allowed(arm.restrict(new Coherent(Coherent.Over.LAST_DOSE)), "3NNNT"))
                .isEqualTo("1 2 3 4");
        assertThat(allowed(arm, "2NTTNNN")).isEqualTo("1 2 3");
    }

    @Test
    void holdsWhenNoDoseIsAllowedUnlessThatIsWaived() {
        Arm arm = new Arm("1 2 3").restrict(new OverdoseControl(0.25, 0.25));
        assertThat(arm.after("").dose()).isEqualTo("1");
        assertThat(Arm.triggered(arm.after("1TT"))).containsExactly("no-dose-allowed");
        assertThat(arm.after("1TT").dose()).isNull();
        Recommendation waived = arm.waiving("1TT", "no-dose-allowed");
        assertThat(waived.dose()).isEqualTo("1");
        assertThat(waived.action()).isEqualTo(Recommendation.Action.ENROL);
        assertThat(waived.stopping().get(0)).extracting("triggered", "waived").containsExactly(true, true);
    }

    @Test
    void tooToxicWaitsForEnoughAssessedPatientsAtTheLowestDose() {
        assertThat(Arm.triggered(Arm.adept().after("0TTT -1TTN(104)"))).isEmpty();
        assertThat(Arm.triggered(Arm.adept().after("0TTT -1TTN(105)"))).containsExactly("too-toxic");
    }

    @Test
    void dltCountLooksOnlyAtTheLowestDose() {
        Arm arm = new Arm("1 2").stop(new DltCount(2));
        assertThat(Arm.triggered(arm.after("2TT 1T"))).isEmpty();
        assertThat(arm.after("1TT").stopping().get(0))
                .extracting("triggered", "value", "threshold")
                .containsExactly(true, 2.0, 2.0);
    }

    @Test
    void topDoseSafeNeedsAnArmWithoutAnyDlt() {
        Arm arm = new Arm("1 2").stop(new TopDoseSafe(3));
        assertThat(Arm.triggered(arm.after("1N 2NN"))).isEmpty();
        assertThat(Arm.triggered(arm.after("1T 2NNN"))).isEmpty();
        assertThat(Arm.triggered(arm.after("1N 2NNN"))).containsExactly("top-dose-safe");
    }

    @Test
    void initialEscalationStaysOnItsLastDoseAndObeysRestrictions() {
        Arm arm = Arm.adept().with(it -> it.initialEscalation = List.of("0", "2a"));
        assertThat(arm.after("").dose()).isEqualTo("0");
        assertThat(arm.after("0NNN").dose()).isEqualTo("1");
        assertThat(arm.after("0NNN 1NNN").dose()).isEqualTo("2a");
        assertThat(arm.after("0NNN 1NNN 2aNNN").dose()).isEqualTo("2a");
    }
}
