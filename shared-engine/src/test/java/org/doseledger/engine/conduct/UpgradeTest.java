package org.doseledger.engine.conduct;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.EngineAdopted;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.event.PatientDied;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.conduct.event.TreatmentStarted;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.recommendation.Recommendation;
import org.junit.jupiter.api.Test;

/** A trial that one engine began, and the next goes on with. */
class UpgradeTest {
    private static final Request ADOPTION = new EngineAdopted(Edition.CURRENT.version());

    private final Run run = new Run(Trial.adept().automatic().design(), Edition.V1_0);

    private void firstCohortFollowed(String thirdPatientsDose) {
        Stream.of("P1", "P2", "P3").forEach(run::enrol);
        run.submit(Run.SITE, new TreatmentStarted("P3", Run.date(0), thirdPatientsDose, "As dispensed"));
        run.on(105).see("P1", "P2", "P3");
        run.upgrade();
    }

    @Test
    void anArmThatTheNewEngineAgreesWithGoesOnUntroubled() {
        firstCohortFollowed("0");
        assertThat(Conduct.awaitsAdoption(run.state())).isFalse();
        assertThat(run.enrol("P4").dose()).isEqualTo("1");
        assertThat(run.state().alerts()).isEmpty();
        run.refused("no-change", () -> run.submit(Actor.SYSTEM, ADOPTION));
        run.assertReplays();
    }

    @Test
    void nobodyStartsOnADoseThatTheNewEngineWouldNotGive() {
        firstCohortFollowed("2a");
        assertThat(run.recommendation().dose()).isEqualTo("2b");
        assertThat(Conduct.awaitsAdoption(run.state())).isTrue();
        run.refused("awaiting-committee", () -> run.enrol("P4"));
        run.submit(Actor.SYSTEM, ADOPTION);
        assertThat(run.alerts(AlertRaised.Kind.ENGINE_CHANGED))
                .singleElement()
                .satisfies(alert -> assertThat(alert.message()).contains("Engine 1.0.0 gave dose 2b", "gives dose 1"));
        run.refused("awaiting-committee", () -> run.enrol("P4"));
        run.decide("approve", "");
        assertThat(run.enrol("P4").dose()).isEqualTo("1");
        run.assertReplays();
    }

    @Test
    void anySubmissionMakesTheNewEngineLook() {
        firstCohortFollowed("2a");
        run.on(106).passDay();
        assertThat(run.recommendation().concerns())
                .extracting(Recommendation.OpenConcern::kind)
                .containsExactly("engine-changed");
    }

    @Test
    void theOldEngineKnowsNeitherTheNewRolesNorTheNewFields() {
        run.submit(Run.actor("north", Role.SITE, "North"), PatientEnrolled.Submission.of("P1", Run.date(0), null));
        run.refused("forbidden", () -> run.submit(Run.COMMITTEE, new DltReported("P1", Run.date(0), null, null)));
        run.refused(
                "unknown-patient",
                () -> run.submit(Run.actor("north", Role.SITE, "NORTH"), new FollowUpRecorded("P1", Run.date(0))));
        run.refused("unknown-field", () -> run.submit(Run.SITE, new PatientDied("P1", Run.date(0), null, false)));
    }
}
