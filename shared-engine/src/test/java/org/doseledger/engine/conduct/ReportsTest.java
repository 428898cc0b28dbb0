package org.doseledger.engine.conduct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.AlertAcknowledged;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.doseledger.engine.conduct.event.DltReportRefused;
import org.doseledger.engine.conduct.event.EventCorrected;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.state.Alert;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.recommendation.Recommendation;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ReportsTest {
    private final Run breast = Trial.breast().automatic().open();

    @AfterEach
    void replays() {
        breast.assertReplays();
    }

    @Test
    void aSafetyRuleHoldsTheArmWithOneAlertAndOnlyTheCommitteeLiftsIt() {
        breast.enrol("P1");
        breast.on(5).dlt("P1");
        breast.enrol("P2");
        long second = breast.on(9).dlt("P2");
        breast.on(12).dlt("P1");
        breast.see("P2");

        assertThat(breast.alerts(AlertRaised.Kind.SAFETY_RULE)).singleElement().satisfies(alert -> {
            assertThat(alert.title()).contains("interval-above");
            assertThat(alert.rules().get(0).value()).isCloseTo(0.26, within(0.005));
        });
        assertThat(breast.alerts(AlertRaised.Kind.DLT)).hasSize(3);
        assertThat(breast.recommendation().dose()).isNull();
        assertThat(breast.recommendation().doses().get(0).dlts()).isEqualTo(2);

        breast.retract(second);
        assertThat(breast.recommendation().fired(Recommendation.RuleKind.SAFETY))
                .isEmpty();
        assertThat(breast.recommendation().action()).isEqualTo(Recommendation.Action.HOLD_FOR_SAFETY);
        breast.refused("safety-hold", () -> breast.enrol("P3"));
    }

    @Test
    void aDltOnTheWindowsLastDayCountsAndOneAfterItOnlyAlerts() {
        breast.enrol("P1");
        long late = breast.on(22).dlt("P1");
        assertThat(breast.recommendation().doses().get(0).dlts()).isZero();
        assertThat(breast.alerts(AlertRaised.Kind.LATE_TOXICITY)).hasSize(1);
        assertThat(breast.recommendation().warnings())
                .anyMatch(warning -> warning.contains("1 DLT came after the window"));
        assertThat(breast.weight("P1")).isZero();
        assertThat(breast.alerts(AlertRaised.Kind.DLT)).isEmpty();

        breast.submit(Run.SITE, EventCorrected.ofDate(late, Run.date(21), "Onset was the evening before"));

        assertThat(breast.recommendation().doses().get(0).dlts()).isEqualTo(1);
        assertThat(breast.alerts(AlertRaised.Kind.DLT)).hasSize(1);
    }

    @Test
    void theOrderInWhichReportsArriveDoesNotMatter() {
        Run inOrder = Trial.concorde().automatic().open();
        Run late = Trial.concorde().automatic().open();
        for (Run run : List.of(inOrder, late)) {
            run.enrol("P1");
            run.enrol("P2");
            run.on(200);
        }
        inOrder.report("follow-up-recorded", "P1", 50);
        inOrder.report("follow-up-recorded", "P1", 150);
        inOrder.report("dlt-reported", "P2", 40);
        late.report("follow-up-recorded", "P2", 90);
        late.report("dlt-reported", "P2", 120);
        late.report("follow-up-recorded", "P1", 150);
        late.report("dlt-reported", "P2", 40);
        late.report("follow-up-recorded", "P1", 50);

        assertThat(late.recommendation()).isEqualTo(inOrder.recommendation());
    }

    @Test
    void aRevisionMustLeaveAStoryThatMakesSense() {
        long enrolment = breast.submit(Run.SITE, PatientEnrolled.Submission.of("P1", Run.date(0), null))
                .accepted()
                .seq();
        long visit = breast.on(10).report("follow-up-recorded", "P1");

        breast.on(20)
                .refused(
                        "before-treatment",
                        () -> breast.submit(Run.STATISTICIAN, EventCorrected.ofDate(enrolment, Run.date(15), "Typo")));
        breast.refused(
                "invalid-field",
                () -> breast.submit(Run.SITE, "{'type':'event-corrected','seq':%d,'grade':3,'reason':'Typo'}", visit));
        breast.refused("no-change", () -> breast.submit(Run.SITE, EventCorrected.ofDate(visit, Run.date(10), "Typo")));
        breast.refused("patient-has-reports", () -> breast.retract(enrolment));
        breast.refused("not-revisable", () -> breast.retract(2));
        breast.retract(visit);
        breast.refused("not-revisable", () -> breast.retract(visit));
        breast.retract(enrolment);

        assertThat(breast.recommendation().patients()).isEmpty();
        assertThat(breast.enrol("P1").dose()).isEqualTo("1");
    }

    @Test
    void silenceEarnsNoWeightAndOneAlertForEachMissedVisit() {
        Run adept = Trial.adept().automatic().open();
        adept.enrol("P1", ",'site':'North'");
        adept.on(97).passDay();
        assertThat(adept.alerts(AlertRaised.Kind.FOLLOW_UP_OVERDUE)).isEmpty();

        adept.on(98).passDay();
        adept.refused("day-already-passed", adept::passDay);
        adept.on(99).passDay();
        assertThat(adept.weight("P1")).isZero();
        assertThat(adept.alerts(AlertRaised.Kind.FOLLOW_UP_OVERDUE))
                .extracting(AlertRaised::site)
                .containsExactly("North");

        adept.see("P1");
        adept.on(113).passDay();
        assertThat(adept.alerts(AlertRaised.Kind.FOLLOW_UP_OVERDUE))
                .hasSize(2)
                .last()
                .satisfies(alert -> assertThat(alert.message()).contains("due " + Run.date(105)));
        adept.assertReplays();
    }

    @Test
    void onTheCalendarBasisTheDailyEventMovesTheWeights() {
        Run adept = Trial.adept()
                .automatic()
                .with(arm -> arm.followUp = new FollowUp(
                        413, FollowUp.Weighting.LINEAR, arm.followUp.points(), FollowUp.Basis.CALENDAR, 90, 7))
                .open();
        Stream.of("P1", "P2", "P3").forEach(adept::enrol);
        adept.on(105).refused("cohort-full", () -> adept.enrol("P4"));

        adept.passDay();

        assertThat(adept.weight("P1")).isEqualTo(0.6);
        assertThat(adept.enrol("P4").dose()).isEqualTo("1");
        adept.assertReplays();
    }

    @Test
    void aRefusedDltReportIsAlertedAndCanBeAcknowledgedOnce() {
        breast.record(Conduct.noteRefusedDlt(
                breast.state(),
                new DltReportRefused("P\0" + "9".repeat(99), "No such patient."),
                breast.context(Run.SITE)));
        AlertRaised alert = breast.alerts(AlertRaised.Kind.DLT_REPORT_REFUSED).get(0);
        assertThat(alert.message()).contains("No such patient.");

        breast.submit(
                Actor.SYSTEM,
                new DeliveryReported(alert.id(), DeliveryReported.Status.FAILING, "a@example.org", "Timed out"));
        breast.submit(
                Actor.SYSTEM, new DeliveryReported(alert.id(), DeliveryReported.Status.SENT, "a@example.org", null));
        breast.submit(Run.COMMITTEE, new AlertAcknowledged(alert.id(), null));

        Alert now = breast.state().alert(alert.id()).orElseThrow();
        assertThat(now.acknowledged()).isTrue();
        assertThat(now.deliveries()).extracting(DeliveryReported::status).containsExactly(DeliveryReported.Status.SENT);
        breast.refused(
                "already-acknowledged", () -> breast.submit(Run.COMMITTEE, new AlertAcknowledged(alert.id(), null)));
    }
}
