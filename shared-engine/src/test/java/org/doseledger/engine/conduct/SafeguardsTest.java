package org.doseledger.engine.conduct;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.AdverseEventReported;
import org.doseledger.engine.conduct.event.AlertAcknowledged;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.DltReportRefused;
import org.doseledger.engine.conduct.event.EventCorrected;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.conduct.safeguard.DoNotStart;
import org.doseledger.engine.design.Dose;
import org.doseledger.engine.rules.TooToxic;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What the safeguards say and to whom. The stories and the properties of the formats module hold what they do to doses. */
class SafeguardsTest {
    private Run run = Trial.adept().automatic().open();

    @AfterEach
    void replays() {
        run.assertReplays();
    }

    private List<AlertRaised.Kind> unanswered() {
        return run.state().alerts().stream()
                .filter(alert -> alert.event().kind().safety() && !alert.acknowledged())
                .map(alert -> alert.event().kind())
                .toList();
    }

    private String suspect(String patient) {
        run.submit(Run.SITE, new AdverseEventReported(patient, Run.date(0), "Rash", 3, null, null, true));
        return run.recommendation()
                .concerns()
                .get(run.recommendation().concerns().size() - 1)
                .id();
    }

    @Test
    void acknowledgingLeavesAConcernOpenAndADecisionAnswersAndClosesIt() {
        run.enrol("P1");
        String first = suspect("P1");
        String second = suspect("P1");
        run.submit(Run.COMMITTEE, new AlertAcknowledged(first, null));
        assertThat(run.recommendation().concerns())
                .hasSize(2)
                .allMatch(concern -> !concern.title().contains("P1"));
        run.refused("unknown-concern", () -> run.decide("approve", ",'answers':[{'concern':'T-1','note':'No'}]"));
        CommitteeDecided decided = run.decide(
                "approve", ",'answers':[{'concern':'" + second + "','note':'Not a DLT'}],'attendees':['Chair']");
        assertThat(decided.concerns()).containsExactly(first, second);
        assertThat(decided.dose()).as("the cohort is not ready").isNull();
        assertThat(unanswered()).isEmpty();
        assertThat(run.alerts(AlertRaised.Kind.COMMITTEE_DECISION))
                .singleElement()
                .satisfies(alert -> assertThat(alert.message()).contains("Not a DLT", "Present: Chair"));
        run.submit(Run.COMMITTEE, new AlertAcknowledged(second, "A client that acknowledges after deciding"));
    }

    @Test
    void answeringOnAProvisionalRecommendationApprovesNoDoseEvenIfTheCohortGetsReadyMeanwhile() {
        Stream.of("P1", "P2", "P3").forEach(run::enrol);
        suspect("P1");
        long seen = run.track("AZD6738").recommendationSeq();
        run.on(105).see("P1", "P2", "P3");
        assertThat(run.decide("AZD6738", seen, "approve", "").dose()).isNull();
    }

    @Test
    void aConcernMakesEarlierRecommendationsStaleButNeverStandsInTheWayOfAStop() {
        run.enrol("P1");
        long seen = run.track("AZD6738").recommendationSeq();
        suspect("P1");
        run.refused("stale-recommendation", () -> run.decide("AZD6738", seen, "overrule", ",'dose':'0'"));
        assertThat(run.decide("AZD6738", seen, "stop", "").concerns()).isEmpty();
        assertThat(unanswered()).containsExactly(AlertRaised.Kind.DLT_SUSPECTED);
    }

    @Test
    void aRefusedReportOfNobodyAsksEveryArmAndIsClosedByTheLastAnswer() {
        run = Trial.concorde().automatic().open();
        run.record(Conduct.noteRefusedDlt(run.state(), new DltReportRefused("P9", "Unknown."), run.context(Run.SITE)));
        run.decide("A", "approve", "");
        assertThat(run.track("B").recommendation().concerns()).hasSize(1);
        assertThat(unanswered()).containsExactly(AlertRaised.Kind.DLT_REPORT_REFUSED);
        run.decide("B", "approve", "");
        assertThat(unanswered()).isEmpty();
    }

    @Test
    void aBarredDoseIsAcceptedWithAWarningThatItsOwnSignatureDoesNotClose() {
        assertThat(run.decide("overrule", ",'dose':'3'").warnings()).containsExactly("Dose 3 is barred by no-skip.");
        assertThat(unanswered()).containsExactly(AlertRaised.Kind.BARRED_DOSE_CHOSEN);
        assertThat(run.enrol("P1").dose()).isEqualTo("3");
    }

    @Test
    void aPauseGoesToEachSiteWithAPatientInTheWindowHoweverItIsSpelt() {
        run.enrol("P1", ",'site':'North'");
        run.enrol("P2", ",'site':'West'");
        run.enrol("P3", ",'site':' NORTH','started':false");
        run.on(413).see("P2");
        run.submit(Run.actor("north", Role.SITE, "north "), new FollowUpRecorded("P1", Run.date(9)));
        run.decide("pause", "");
        assertThat(run.alerts(AlertRaised.Kind.COMMITTEE_DECISION).get(0).sites())
                .containsExactly("North");
        assertThat(run.alerts(AlertRaised.Kind.COMMITTEE_DECISION).get(0).message())
                .as("the reason may name a patient")
                .doesNotContain("Minuted");
        assertThat(DoNotStart.in(run.arm()))
                .containsExactly(new DoNotStart("P3", "0", "the committee has paused the arm"));
        run.decide("resume", "");
        assertThat(DoNotStart.in(run.arm())).isEmpty();
        assertThat(unanswered()).isEmpty();
    }

    @Test
    void aSiteCorrectsTheDateOfItsOwnEnrolmentAndNothingElseOfIt() {
        Actor north = Run.actor("north", Role.SITE, "North");
        long seq = run.on(9)
                .submit(north, PatientEnrolled.Submission.of("P1", Run.date(9), null))
                .accepted()
                .seq();
        run.refused(
                "forbidden",
                () -> run.submit(north, new EventCorrected(seq, "Moved", null, null, "South", null, null, null)));
        run.refused(
                "forbidden",
                () -> run.submit(
                        Run.actor("south", Role.SITE, "South"), EventCorrected.ofDate(seq, Run.date(8), "Typo")));
        run.submit(north, EventCorrected.ofDate(seq, Run.date(8), "Typo"));
        assertThat(run.state().patient("P1").orElseThrow().start()).isEqualTo(Run.date(8));
    }

    @Test
    void anAmendmentIsShownOldBesideNewAndEarlierPatientsKeepTheirLabel() {
        Trial trial = Trial.plain();
        Consumer<String> label = text -> trial.with(arm -> arm.doses = arm.doses.stream()
                .map(dose -> new Dose(dose.id(), dose.id().equals("3") ? text : "", false))
                .toList());
        label.accept("40 mg");
        run = trial.open();
        run.enrol("P1");
        label.accept("400 mg");
        run.amend(trial.with(arm -> arm.stop(new TooToxic(0.35, 0.9, 0)).target = 0.3)
                .design());
        assertThat(run.alerts(AlertRaised.Kind.DESIGN_AMENDED).get(0).message())
                .contains(
                        "target was 0.25 and is now 0.3.",
                        "doses[3].label was 40 mg and is now 400 mg.",
                        "stopping was [] and is now [{too-toxic, above: 0.35, probability: 0.9, minPatients: 0}].");
        run.decide("overrule", ",'dose':'3'");
        run.enrol("P2");
        assertThat(run.arm().patients())
                .extracting(patient -> run.state().doseOf(patient).orElseThrow().label())
                .containsExactly("40 mg", "400 mg");
    }

    @Test
    void aSiteIsRemindedWeeklyOfFollowUpThatHoldsUpADecision() {
        Stream.of("P1", "P2", "P3").forEach(id -> run.enrol(id, ",'site':'North'"));
        IntStream.rangeClosed(98, 112).forEach(day -> run.on(day).passDay());
        assertThat(run.alerts(AlertRaised.Kind.FOLLOW_UP_NEEDED))
                .extracting(AlertRaised::site)
                .containsExactly("North", "North");
    }
}
