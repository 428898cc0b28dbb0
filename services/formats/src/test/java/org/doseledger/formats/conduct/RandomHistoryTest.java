package org.doseledger.formats.conduct;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.doseledger.engine.audit.History;
import org.doseledger.engine.audit.Trail;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.ArmHeld;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.DoseRecommended;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.formats.event.LedgerEvent;

class RandomHistoryTest {
    @Provide
    Arbitrary<String> designs() {
        return Arbitraries.of(RandomHistory.designs());
    }

    @Property(tries = 40, seed = "3473639", shrinking = ShrinkingMode.OFF)
    void replayAlwaysEqualsWhatWasDecidedLiveAndNobodyIsDosedWithoutAuthority(
            @ForAll("designs") String design, @ForAll long seed) {
        RandomHistory history = new RandomHistory(design, seed);
        TrialRun run = history.run();
        for (int i = 0; i < 150; i++) {
            TrialState before = run.state();
            history.step()
                    .map(outcome -> outcome.accepted().event())
                    .filter(event -> event instanceof PatientEnrolled enrolled && enrolled.cohort() != null)
                    .ifPresent(event -> assertAuthorised(run, before, (PatientEnrolled) event));
            for (ArmState arm : run.state().arms()) {
                boolean unsafe = arm.tracks().stream()
                        .anyMatch(track -> !track.recommendation()
                                .fired(Recommendation.RuleKind.SAFETY)
                                .isEmpty());
                assertThat(!unsafe || arm.is(ArmState.Condition.HELD))
                        .as("a safety rule that fires holds the arm")
                        .isTrue();
            }
        }

        run.assertReplays();
        History stored = run.history();
        assertThat(stored.entries())
                .isEqualTo(run.events().stream().map(LedgerEvent::entry).toList());
        assertThat(Trail.of(stored.entries())).hasSameSizeAs(stored.entries());
        assertThat(run.alerts(AlertRaised.Kind.SAFETY_RULE)).hasSize((int) stored.entries().stream()
                .filter(entry -> entry.event() instanceof ArmHeld)
                .count());
        stored.now()
                .patients()
                .limit(3)
                .forEach(patient -> assertThat(
                                stored.storyOf(patient.id()).orElseThrow().dose())
                        .isEqualTo(patient.dose()));
        Track track = run.arm().tracks().get(0);
        assertThat(stored.onDate(run.arm().id(), track.population(), TrialRun.date(run.day() / 2)))
                .isPresent();
    }

    private static void assertAuthorised(TrialRun run, TrialState before, PatientEnrolled enrolled) {
        ArmState was = before.arm(enrolled.arm()).orElseThrow();
        ArmState arm = run.state().arm(enrolled.arm()).orElseThrow();
        assertThat(Stream.of(ArmState.Condition.values()).filter(was::is)).isEmpty();
        assertThat(was.room()).isPositive();
        assertThat(arm.members(arm.track(enrolled.population()).orElseThrow().cohort(), before.today())
                        .size())
                .isLessThanOrEqualTo(arm.design().cohort().size());
        if (enrolled.decision() != null) {
            assertThat(((CommitteeDecided) run.events()
                                    .get(enrolled.decision().intValue() - 1)
                                    .entry()
                                    .event())
                            .dose())
                    .isEqualTo(enrolled.dose());
        } else if (enrolled.recommendation() != null) {
            assertThat(before.design().approval()).isEqualTo(TrialDesign.Approval.AUTOMATIC);
            assertThat(((DoseRecommended) run.events()
                                    .get(enrolled.recommendation().intValue() - 1)
                                    .entry()
                                    .event())
                            .recommendation()
                            .dose())
                    .isEqualTo(enrolled.dose());
        }
    }
}
