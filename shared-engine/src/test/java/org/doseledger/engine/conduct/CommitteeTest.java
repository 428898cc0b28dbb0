package org.doseledger.engine.conduct;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.engine.audit.ControlRate;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.recommendation.Recommendation;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CommitteeTest {
    private static final String ARM = ",'arm':'AZD6738'";

    private Run run = Trial.adept().open();

    @AfterEach
    void replays() {
        run.assertReplays();
    }

    private void firstCohortFollowed() {
        run.decide("approve", "");
        Stream.of("P1", "P2", "P3").forEach(id -> run.enrol(id, ARM));
        run.on(105).see("P1", "P2", "P3");
    }

    @Test
    void aCohortStartsOnlyOnADecisionThatRecordsWhatItSaw() {
        run.refused("awaiting-committee", () -> run.enrol("P1", ARM));
        run.refused("not-the-recommended-dose", () -> run.decide("approve", ",'dose':'1'"));
        firstCohortFollowed();
        run.refused("awaiting-committee", () -> run.enrol("P4", ARM));
        assertThat(run.alerts(AlertRaised.Kind.COHORT_READY)).hasSize(1);
        run.on(110).see("P1");
        assertThat(run.alerts(AlertRaised.Kind.COHORT_READY)).hasSize(1);

        long seen = run.track("AZD6738").recommendationSeq();
        CommitteeDecided decided = run.decide("approve", "");
        PatientEnrolled next = run.enrol("P4", ARM);

        assertThat(decided.meaning()).isEqualTo("I approve the recommended dose");
        assertThat(next.dose()).isEqualTo("1");
        assertThat(next.recommendation()).isEqualTo(seen);
        run.refused("cohort-not-ready", () -> run.decide("approve", ""));
    }

    @Test
    void anApprovalStandsUntilTheRecommendedDoseChanges() {
        run = Trial.concorde().set(trial -> trial.control = null).open();
        run.decide("approve", "");
        assertThat(Stream.of("P1", "P2", "P3").map(id -> run.enrol(id).dose())).containsOnly("1");

        run.on(135).see("P1");

        assertThat(run.recommendation().dose()).isEqualTo("2");
        run.refused("awaiting-committee", () -> run.enrol("P4", ",'arm':'A'"));
        assertThat(run.alerts(AlertRaised.Kind.COHORT_READY)).hasSize(1);
    }

    @Test
    void aDecisionOnARecommendationThatHasSinceChangedIsRefusedWithWhatChanged() {
        firstCohortFollowed();
        long seen = run.track("AZD6738").recommendationSeq();
        run.on(110).see("P1");
        long dlt = run.dlt("P2");

        assertThat(run.refused("stale-recommendation", () -> run.decide("AZD6738", seen, "approve", "")))
                .contains("The recommended dose was 1 and is now", "DLTs at dose 0 was 0 and is now 1");
        run.refused("unknown-recommendation", () -> run.decide("AZD6738", dlt, "approve", ""));

        run.retract(dlt);
        assertThat(run.refused("stale-recommendation", () -> run.decide("AZD6738", seen, "approve", "")))
                .contains("A concern has been opened since");
        long again = run.track("AZD6738").recommendationSeq();
        run.on(120).see("P3");
        assertThat(run.decide("AZD6738", again, "approve", "").dose()).isEqualTo("1");
    }

    @Test
    void anOverrulingCoversOneCohort() {
        firstCohortFollowed();
        run.refused(
                "reason-required",
                () -> run.submit(
                        Run.COMMITTEE,
                        new CommitteeDecided.Submission(
                                "AZD6738",
                                CommitteeDecided.Kind.OVERRULE,
                                run.track("AZD6738").recommendationSeq(),
                                "0",
                                null,
                                null,
                                null)));
        run.decide("overrule", ",'dose':'0'");

        assertThat(Stream.of("P4", "P5", "P6").map(id -> run.enrol(id, ARM).dose()))
                .containsOnly("0");
        run.on(210).see("P4", "P5", "P6");
        run.refused("awaiting-committee", () -> run.enrol("P7", ARM));
    }

    @Test
    void aNewDltVoidsAnOverrulingBeforeAndDuringItsCohort() {
        firstCohortFollowed();
        run.decide("overrule", ",'dose':'2a'");
        run.on(110).dlt("P1");
        run.refused("awaiting-committee", () -> run.enrol("P4", ARM));

        run.decide("overrule", ",'dose':'-1'");
        run.enrol("P4", ARM);
        run.dlt("P2");

        run.refused("awaiting-committee", () -> run.enrol("P5", ARM));
        assertThat(run.alerts(AlertRaised.Kind.COHORT_INTERRUPTED))
                .singleElement()
                .satisfies(alert -> assertThat(alert.message()).contains("voids"));
    }

    @Test
    void aHeldCohortEndsOnApprovalOfTheLowerDoseOrGoesOnIfOverruled() {
        firstCohortFollowed();
        run.decide("approve", "");
        run.enrol("P4", ARM);
        run.on(110).dlt("P4");
        assertThat(run.track("AZD6738").cohortHeld()).isTrue();
        run.refused("awaiting-committee", () -> run.enrol("P5", ARM));

        run.decide("overrule", ",'dose':'1'");
        PatientEnrolled second = run.enrol("P5", ARM);
        assertThat(List.of(second.dose(), second.cohort())).containsExactly("1", 2);

        run.dlt("P5");
        String lower = run.decide("approve", "").dose();
        PatientEnrolled next = run.enrol("P6", ARM);
        assertThat(lower).isIn("-1", "0");
        assertThat(List.of(next.dose(), next.cohort())).containsExactly(lower, 3);
    }

    @Test
    void aLateReportThatChangesWhatTheCommitteeActedOnIsAlerted() {
        firstCohortFollowed();
        run.decide("approve", "");
        Stream.of("P4", "P5", "P6").forEach(id -> run.enrol(id, ARM));
        run.on(150).dlt("P4");
        assertThat(run.alerts(AlertRaised.Kind.DECISION_OUTDATED)).isEmpty();

        run.report("dlt-reported", "P2", 60);

        assertThat(run.alerts(AlertRaised.Kind.DECISION_OUTDATED))
                .singleElement()
                .satisfies(alert -> assertThat(alert.message())
                        .contains("decided on dose 1", Run.date(105).toString()));
    }

    @Test
    void aResumeWaivesTheRulesThenFiringUntilANewDlt() {
        run = Trial.breast().automatic().open();
        for (String id : List.of("P1", "P2")) {
            run.enrol(id);
            run.dlt(id);
        }
        run.refused("decision-not-possible", () -> run.decide("approve", ""));
        run.refused("missing-field", () -> run.decide("resume", ""));

        assertThat(run.decide("resume", ",'dose':'1'").waives()).containsExactly("interval-above");
        assertThat(run.enrol("P3").dose()).isEqualTo("1");
        assertThat(run.alerts(AlertRaised.Kind.SAFETY_RULE)).hasSize(1);

        run.dlt("P3");
        assertThat(run.alerts(AlertRaised.Kind.SAFETY_RULE)).hasSize(2);
        run.decide("stop", "");
        assertThat(run.recommendation().action()).isEqualTo(Recommendation.Action.FINISHED);
        assertThat(run.decide("confirm-final-dose", "").dose()).isNull();
    }

    @Test
    void aPauseAndACapOnThePaceBarEnrolmentButNotReports() {
        run = Trial.concorde().automatic().open();
        run.enrol("P1");
        run.decide("pause", "");
        run.refused("arm-paused", () -> run.enrol("P2", ",'arm':'A'"));
        assertThat(run.recommendation().action()).isEqualTo(Recommendation.Action.WAIT);
        run.on(3).see("P1");
        run.decide("resume", "");
        run.decide("cap-pace", ",'pace':{'patients':2,'days':30}");

        run.enrol("P2", ",'arm':'A'");
        assertThat(run.on(29).refused("pace-capped", () -> run.enrol("P3", ",'arm':'A'")))
                .contains(Run.date(30).toString());
        run.on(30).enrol("P3", ",'arm':'A'");
        run.decide("cap-pace", "");
        assertThat(run.enrol("P4").arm()).isEqualTo("A");
    }

    @Test
    void aCompletedArmStaysSoUntilItIsReopened() {
        run = Trial.concordeA().with(arm -> arm.maxPatients = 2).open();
        run.enrol("P1");
        run.enrol("P2");
        assertThat(run.alerts(AlertRaised.Kind.ARM_COMPLETED)).hasSize(1);
        run.refused("decision-not-possible", () -> run.decide("reopen", ""));
        run.refused("decision-not-possible", () -> run.decide("confirm-final-dose", ",'dose':'1'"));

        run.amend(Trial.concordeA().with(arm -> arm.maxPatients = 3).design());
        run.refused("arm-completed", () -> run.enrol("P3"));
        run.decide("reopen", "");

        run.enrol("P3");
        assertThat(run.alerts(AlertRaised.Kind.ARM_COMPLETED)).hasSize(2);
    }

    @Test
    void unrandomisedControlsAreEnrolledByNameUpToTheirCap() {
        IntStream.rangeClosed(1, 20)
                .forEach(i ->
                        assertThat(run.enrol("C" + i, ",'arm':'RT'").dose()).isNull());
        run.refused("control-full", () -> run.enrol("C21", ",'arm':'RT'"));
        run.on(30).dlt("C1");

        assertThat(ControlRate.ofAll(run.state(), run.arm())).isEqualTo(new ControlRate(20, 1, 0.05));
        assertThat(run.recommendation().patients()).isEmpty();
        assertThat(run.alerts(AlertRaised.Kind.DLT))
                .extracting(AlertRaised::arm)
                .containsExactly("RT");
    }
}
