package org.doseledger.engine.conduct;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.doseledger.engine.Arm;
import org.doseledger.engine.audit.Sentences;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.DataImported;
import org.doseledger.engine.conduct.event.EventCorrected;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.event.PatientImported;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.CohortRule;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.rules.EnoughAtDose;
import org.doseledger.engine.rules.TooToxic;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Roundabout ways by which a patient could get a dose that neither the data nor the committee stand behind. */
class UnsupportedDoseTest {
    private Run run = Trial.plain().open();

    private static Run sideBySide(Population.EarlierData earlierData) {
        return Trial.plain()
                .with(arm -> {
                    arm.populationOrder = ArmDesign.PopulationOrder.CONCURRENT;
                    arm.populations = List.of(
                            new Population("X", "", 9, Population.EarlierData.POOLED, List.of()),
                            new Population("Y", "", 9, earlierData, List.of()));
                    arm.stop(new TooToxic(0.25, 0.6, 0));
                })
                .open();
    }

    @AfterEach
    void replays() {
        run.assertReplays();
    }

    private void importing(Request... changes) {
        run.submit(
                Run.STATISTICIAN,
                new DataImported.Submission("f.csv", "0".repeat(64), run.state().seq(), List.of(changes)));
    }

    @Test
    void eachSideBySidePopulationKeepsItsOwnConfirmedDose() {
        run = sideBySide(Population.EarlierData.POOLED);
        run.decide("stop", "");
        for (int track = 0; track < 2; track++) {
            run.decide(
                    run.arm().id(),
                    run.arm().tracks().get(track).recommendationSeq(),
                    "confirm-final-dose",
                    ",'dose':'" + (track + 1) + "'");
        }

        assertThat(run.arm().tracks())
                .extracting(track -> Sentences.of(track.confirmation()))
                .satisfiesExactly(
                        first -> assertThat(first).contains("dose 1", "population X"),
                        second -> assertThat(second).contains("dose 2", "population Y"));
    }

    private static Request imported(String patient, int day, String arm, String dose, String population) {
        return new PatientImported.Submission(patient, Run.date(day), arm, dose, population, null);
    }

    @Test
    void aResumeForOnePopulationDoesNotReleaseTheOtherAtItsOldDose() {
        run = sideBySide(Population.EarlierData.POOLED);
        run.enrol("X1", ",'population':'X'");
        run.enrol("Y1", ",'population':'Y'");
        run.dlt("X1");

        run.decide("resume", ",'dose':'1'");

        assertThat(run.enrol("Y2", ",'population':'Y'").dose()).isEqualTo("1");
    }

    @Test
    void aResumeMustHaveSeenTheEvidenceOfEveryPopulationWhoseRuleItWaives() {
        run = sideBySide(Population.EarlierData.IGNORED);
        run.enrol("Y1", ",'population':'Y'");
        long seen = run.track("A").recommendationSeq();
        run.dlt("Y1");

        assertThat(run.refused("stale-recommendation", () -> run.decide("A", seen, "resume", ",'dose':'1'")))
                .contains("population Y");
        run.decide("A", run.arm().tracks().get(1).recommendationSeq(), "resume", ",'dose':'1'");
    }

    @Test
    void aLaterStartThatBringsADltInsideTheWindowIsANewDlt() {
        run.enrol("P1");
        run.enrol("P2");
        run.on(25).dlt("P1");

        run.report("treatment-started", "P1", 10);

        assertThat(run.alerts(AlertRaised.Kind.DLT))
                .extracting(AlertRaised::patient)
                .containsExactly("P1");
        assertThat(run.enrol("P3").dose()).isEqualTo("1");
    }

    @Test
    void aLongerWindowThatMakesADltCountEndsAWaiver() {
        Trial trial = Trial.plain().with(arm -> arm.stop(new TooToxic(0.25, 0.5, 0)));
        run = trial.open();
        run.enrol("P1");
        run.enrol("P2");
        run.dlt("P1");
        run.on(25).dlt("P2");
        run.decide("resume", ",'dose':'1'");

        run.amend(trial.with(arm -> arm.followUp = Arm.followUp(28, FollowUp.Weighting.LINEAR))
                .design());

        assertThat(run.alerts(AlertRaised.Kind.SAFETY_RULE)).hasSize(2);
        assertThat(run.alerts(AlertRaised.Kind.DLT)).hasSize(2);
    }

    @Test
    void aDltThatVoidsALowerOverrulingNeverRaisesTheDose() {
        Stream.of("P1", "P2", "P3", "P4", "P5", "P6").forEach(run::enrol);
        run.on(21).see("P1", "P2", "P3", "P4", "P5", "P6");
        run.decide("overrule", ",'dose':'1'");

        run.dlt("P6");

        run.refused("awaiting-committee", () -> run.enrol("P7"));
        assertThat(run.decide("approve", "").dose()).isEqualTo(run.enrol("P7").dose());
    }

    @Test
    void nobodyGoesAboveADoseThatNobodyHasStarted() {
        run = Trial.concordeA().automatic().open();
        run.enrol("P1", ",'started':false");
        assertThat(run.refused("cohort-full", () -> run.enrol("P2"))).contains("has yet started dose 1");

        run.on(98).passDay();
        assertThat(run.alerts(AlertRaised.Kind.FOLLOW_UP_OVERDUE)).hasSize(1);
        run.report("treatment-started", "P1");
        assertThat(run.enrol("P2").dose()).isEqualTo("2");
    }

    @Test
    void sitesAreWarnedWhenTheCommitteeLowersOrHaltsWhatHasNotStarted() {
        run.enrol("P1", ",'started':false");

        run.decide("overrule", ",'dose':'4'");
        assertThat(run.alerts(AlertRaised.Kind.DOSE_TOO_HIGH)).isEmpty();
        run.decide("overrule", ",'dose':'1'");
        run.decide("stop", "");

        assertThat(run.alerts(AlertRaised.Kind.DOSE_TOO_HIGH))
                .extracting(AlertRaised::patient)
                .containsExactly("P1", "P1");
    }

    @Test
    void anImportedCohortIsNotFilledWithoutTheCommittee() {
        run = Trial.adept().open();
        importing(imported("I1", 0, "AZD6738", "3", null), imported("C1", 0, "RT", null, null));
        run.refused("awaiting-committee", () -> run.enrol("P1"));

        run.decide("overrule", ",'dose':'3'");

        assertThat(run.enrol("P1").cohort()).isEqualTo(1);
        run.refused(
                "invalid-field",
                () -> importing(new EventCorrected(
                        run.state().controls().get(0).admittedAt(), "Typo", null, "1", null, null, null, null)));
    }

    @Test
    void anImportedPatientFromThePastDoesNotEndTheWaitForTheLatestCohort() {
        run = Trial.adept().automatic().open();
        run.on(500);
        Stream.of("P1", "P2", "P3").forEach(run::enrol);

        importing(imported("Old", 0, "AZD6738", "-1", null), new FollowUpRecorded("Old", Run.date(413)));

        run.refused("cohort-full", () -> run.enrol("P4"));
        run.on(605).see("P1", "P2", "P3");
        assertThat(run.enrol("P4").dose()).isEqualTo("1");
    }

    @Test
    void anImportedPatientOfAClosedPopulationTakesNoPlaceOfTheOpenOne() {
        Trial trial = Trial.breast().with(arm -> arm.cohort = new CohortRule(2, 21));
        run = trial.open();
        importing(imported("B1", 0, "ENT-CAP", "1", "B"));
        run.refused(
                "amendment-strands",
                () -> run.amend(trial.with(arm -> arm.populations = arm.populations.subList(1, 2))
                        .design()));

        importing(imported("A1", 0, "ENT-CAP", "1", "A"));

        assertThat(run.enrol("B2").cohort()).isEqualTo(1);
    }

    @Test
    void anArmThatIsUnsafeOnItsPriorAloneIsAlertedAsItOpens() {
        run = Trial.plain().with(arm -> arm.stop(new TooToxic(0.05, 0.1, 0))).open();

        assertThat(run.alerts(AlertRaised.Kind.SAFETY_RULE)).hasSize(1);
    }

    @Test
    void reopeningAlwaysBuysOneMoreCohort() {
        run = Trial.plain().with(arm -> arm.stop(new EnoughAtDose(3))).open();
        Stream.of("P1", "P2", "P3").forEach(run::enrol);
        Stream.of("reopen", "stop", "reopen").forEach(decision -> run.decide(decision, ""));

        assertThat(run.enrol("P4").cohort()).isEqualTo(2);
    }
}
