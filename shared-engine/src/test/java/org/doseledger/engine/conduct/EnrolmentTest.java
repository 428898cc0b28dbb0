package org.doseledger.engine.conduct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.ZoneId;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.EventRetracted;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.PatientRuledNonEvaluable;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.conduct.event.TreatmentStarted;
import org.doseledger.engine.conduct.event.TrialOpened;
import org.doseledger.engine.recommendation.Recommendation;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class EnrolmentTest {
    private final Run adept = Trial.adept().automatic().open();

    @AfterEach
    void replays() {
        adept.assertReplays();
    }

    @Test
    void aCohortSharesItsDoseAndTheNextWaitsUntilItIsReady() {
        assertThat(Stream.of("P1", "P2", "P3").map(id -> adept.enrol(id).dose()))
                .containsOnly("0");
        assertThat(adept.refused("cohort-full", () -> adept.enrol("P4")))
                .contains("105 days", Run.date(105).toString());

        adept.on(105).see("P1", "P2");
        assertThat(adept.recommendation().action()).isEqualTo(Recommendation.Action.WAIT);
        adept.refused("cohort-full", () -> adept.enrol("P4"));

        adept.see("P3");
        PatientEnrolled next = adept.enrol("P4");
        assertThat(next.dose()).isEqualTo("1");
        assertThat(next.cohort()).isEqualTo(2);
        assertThat(adept.recommendation().openCohort()).isEqualTo(new Recommendation.OpenCohort("1", 2));
    }

    @Test
    void eachMistakeIsRefusedByName() {
        adept.on(10).enrol("P1");

        adept.refused("duplicate-patient", () -> adept.enrol("p1"));
        adept.refused("before-treatment", () -> adept.report("follow-up-recorded", "P1", 9));
        adept.refused("future-date", () -> adept.report("dlt-reported", "P1", 11));
        adept.refused("unknown-patient", () -> adept.dlt("P9"));
        adept.refused("unknown-arm", () -> adept.enrol("P2", ",'arm':'B'"));
        adept.refused("population-not-open", () -> adept.enrol("P2", ",'population':'B'"));
        adept.refused("forbidden", () -> adept.submit(Run.ADMIN, new DltReported("P1", Run.date(10), null, null)));
        adept.refused(
                "trial-exists",
                () -> adept.submit(
                        Run.STATISTICIAN, new TrialOpened(adept.state().design(), false)));
    }

    @Test
    void todayIsJudgedInTheTrialsTimeZone() {
        Run auckland = Trial.adept()
                .automatic()
                .set(trial -> trial.zone = ZoneId.of("Pacific/Auckland"))
                .open();

        auckland.submit(Run.SITE, PatientEnrolled.Submission.of("P1", Run.date(1), null));

        auckland.refused("future-date", () -> auckland.report("dlt-reported", "P1", 2));
    }

    @Test
    void leavingEarlyOrBeingRuledOutFreesAPlaceForOneReplacement() {
        Stream.of("P1", "P2", "P3").forEach(adept::enrol);
        adept.on(50).see("P1");
        adept.report("patient-withdrawn", "P1");
        assertThat(adept.weight("P1")).isCloseTo(0.6 * 50 / 105, within(1e-12));

        adept.refused("not-replaceable", () -> adept.enrol("P4", ",'replaces':'P2'"));
        assertThat(adept.enrol("P4", ",'replaces':'P1'").cohort()).isEqualTo(1);

        adept.see("P2");
        adept.submit(Run.COMMITTEE, new PatientRuledNonEvaluable("P2", Run.date(50), "Under half the planned dose"));
        assertThat(adept.weight("P2")).isZero();
        adept.refused("not-replaceable", () -> adept.enrol("P5", ",'replaces':'P1'"));
        assertThat(adept.enrol("P5").dose()).isEqualTo("0");
    }

    @Test
    void aDeathAfterTheMinimumKeepsItsPlaceAndItsWeight() {
        Stream.of("P1", "P2", "P3").forEach(adept::enrol);
        adept.on(105).see("P1");
        adept.on(120).report("patient-died", "P1");

        assertThat(adept.weight("P1")).isEqualTo(0.6);
        adept.decide("approve", "");
        adept.refused("cohort-full", () -> adept.enrol("P4"));
        adept.on(130).refused("after-death", () -> adept.see("P1"));
    }

    @Test
    void followUpCountsFromALaterStartAndTheModelSeesTheDoseReallyGiven() {
        adept.enrol("P1", ",'started':false");
        adept.on(7).refused("before-treatment", () -> adept.see("P1"));
        adept.refused(
                "reason-required", () -> adept.submit(Run.SITE, new TreatmentStarted("P1", Run.date(7), "-1", null)));

        adept.submit(Run.SITE, new TreatmentStarted("P1", Run.date(7), "-1", "Pharmacy error"));
        adept.on(112).see("P1");

        assertThat(adept.weight("P1")).isEqualTo(0.6);
        assertThat(adept.recommendation().doses().get(0).patients()).isEqualTo(1);
        assertThat(adept.recommendation().openCohort().dose()).isEqualTo("0");
        assertThat(adept.enrol("P2").dose()).isEqualTo("0");
    }

    @Test
    void aDltThatLowersTheRecommendationEndsAnUnfilledCohortAndWarnsWhoHasNotStarted() {
        adept.enrol("P1");
        adept.enrol("P2", ",'started':false,'site':'North'");

        adept.on(5).dlt("P1");

        assertThat(adept.recommendation().dose()).isEqualTo("-1");
        assertThat(adept.alerts(AlertRaised.Kind.COHORT_INTERRUPTED)).hasSize(1);
        assertThat(adept.alerts(AlertRaised.Kind.RECOMMENDATION_LOWERED)).hasSize(1);
        assertThat(adept.alerts(AlertRaised.Kind.DOSE_TOO_HIGH)).singleElement().satisfies(alert -> {
            assertThat(alert.site()).isEqualTo("North");
            assertThat(alert.title()).contains("P2");
        });
        adept.refused("cohort-full", () -> adept.enrol("P3"));
        adept.report("patient-withdrawn", "P2");
        assertThat(adept.enrol("P3").dose()).isEqualTo("-1");
    }

    @Test
    void aSiteReachesOnlyItsOwnPatients() {
        Actor north = Run.actor("north", Role.SITE, "North");
        Actor south = Run.actor("south", Role.SITE, "South");
        adept.submit(north, PatientEnrolled.Submission.of("N1", Run.date(0), null));
        long visit = adept.on(9)
                .submit(north, new FollowUpRecorded("N1", Run.date(9)))
                .accepted()
                .seq();

        assertThat(adept.state().patient("N1").orElseThrow().site()).isEqualTo("North");
        adept.refused("unknown-patient", () -> adept.submit(south, new FollowUpRecorded("N1", Run.date(9))));
        adept.refused("forbidden", () -> adept.submit(south, new EventRetracted(visit, "Not ours")));
        adept.refused("forbidden", () -> adept.submit(Run.SITE, new EventRetracted(visit, "Not ours")));
        adept.refused("forbidden", () -> adept.submit(north, new EventRetracted(3, "The enrolment")));
        adept.submit(north, new EventRetracted(visit, "Wrong patient"));
        assertThat(adept.weight("N1")).isZero();
    }
}
