package org.doseledger.engine.audit;

import static org.doseledger.engine.conduct.event.FactWords.part;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.AlertAcknowledged;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.ArmCompleted;
import org.doseledger.engine.conduct.event.ArmEvent;
import org.doseledger.engine.conduct.event.ArmHeld;
import org.doseledger.engine.conduct.event.ArmsPrioritised;
import org.doseledger.engine.conduct.event.CohortInterrupted;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.ConcernOpened;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.DataImported;
import org.doseledger.engine.conduct.event.DataLocked;
import org.doseledger.engine.conduct.event.DayPassed;
import org.doseledger.engine.conduct.event.DecisionSigned;
import org.doseledger.engine.conduct.event.DecisionWords;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.doseledger.engine.conduct.event.DesignAmended;
import org.doseledger.engine.conduct.event.DltReportRefused;
import org.doseledger.engine.conduct.event.DoseRecommended;
import org.doseledger.engine.conduct.event.EngineAdopted;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.EventCorrected;
import org.doseledger.engine.conduct.event.EventRetracted;
import org.doseledger.engine.conduct.event.FactWords;
import org.doseledger.engine.conduct.event.FollowUpOverdue;
import org.doseledger.engine.conduct.event.PatientFact;
import org.doseledger.engine.conduct.event.PopulationClosed;
import org.doseledger.engine.conduct.event.TrialOpened;
import org.doseledger.engine.recommendation.Recommendation;
import org.jspecify.annotations.Nullable;

/** What one event says, in words. */
public final class Sentences {
    private Sentences() {}

    public static String of(Event event) {
        return switch (event.eventType()) {
            case PATIENT_FACT -> FactWords.of((PatientFact) event);
            case TRIAL_OPENED -> opened((TrialOpened) event);
            case DESIGN_AMENDED -> "The design was amended." + reason(((DesignAmended) event).reason());
            case ENGINE_ADOPTED ->
                "Engine " + ((EngineAdopted) event).engine() + " looked at the trial for the first time.";
            case ARMS_PRIORITISED -> prioritised((ArmsPrioritised) event);
            case CONTACTS_SET -> contacts((ContactsSet) event);
            case CONTACTS_TESTED -> "A test alert was asked for.";
            case INTAKE_STALLED -> "Submissions from outside producers were held up by an open transaction.";
            case DAY_PASSED -> "The trial's date moved on to " + ((DayPassed) event).date() + ".";
            case DATA_IMPORTED -> imported((DataImported) event);
            case DATA_LOCKED ->
                "The data were locked at event " + ((DataLocked) event).through() + " for: "
                        + ((DataLocked) event).meeting();
            case EVENT_CORRECTED -> corrected((EventCorrected) event);
            case EVENT_RETRACTED ->
                "Event " + ((EventRetracted) event).seq() + " was retracted."
                        + reason(((EventRetracted) event).reason());
            case DLT_REPORT_REFUSED -> refused((DltReportRefused) event);
            case FOLLOW_UP_OVERDUE -> overdue((FollowUpOverdue) event);
            case COMMITTEE_DECIDED -> DecisionWords.of((CommitteeDecided) event);
            case DECISION_SIGNED -> DecisionWords.of((DecisionSigned) event);
            case DOSE_RECOMMENDED -> recommended(((DoseRecommended) event).recommendation());
            case ARM_HELD -> "Enrolment to " + arm(event) + " was held for safety" + byRule(((ArmHeld) event).rules());
            case ARM_COMPLETED ->
                "Recruitment to " + arm(event) + " was completed" + byRule(((ArmCompleted) event).rules());
            case POPULATION_CLOSED -> closed((PopulationClosed) event);
            case COHORT_INTERRUPTED -> interrupted((CohortInterrupted) event);
            case CONCERN_OPENED -> concern((ConcernOpened) event);
            case ALERT_RAISED -> alert((AlertRaised) event);
            case ALERT_ACKNOWLEDGED -> acknowledged((AlertAcknowledged) event);
            case DELIVERY_REPORTED -> delivery((DeliveryReported) event);
        };
    }

    private static String opened(TrialOpened opened) {
        return "Trial " + opened.design().trial() + " was opened under version 1 of its design"
                + (opened.madeUp() ? ", as a demonstration with made-up data." : ".");
    }

    private static String prioritised(ArmsPrioritised order) {
        return "The arms were put in the order " + String.join(", ", order.arms()) + "." + reason(order.reason());
    }

    private static String contacts(ContactsSet contacts) {
        List<String> all = Stream.concat(
                        contacts.emails().stream(), contacts.webhooks().stream().map(ContactsSet.Webhook::url))
                .toList();
        return "Alerts now go to " + (all.isEmpty() ? "nobody" : String.join(", ", all)) + ".";
    }

    private static String imported(DataImported imported) {
        return "The file " + imported.file() + " (SHA-256 " + imported.sha256() + ") was imported. Changes: "
                + imported.changes() + ".";
    }

    private static String corrected(EventCorrected correction) {
        return "Event " + correction.seq() + " was corrected: "
                + correction.changes().entrySet().stream()
                        .map(change -> change.getKey() + " " + change.getValue())
                        .collect(Collectors.joining(", "))
                + "." + reason(correction.reason());
    }

    private static String refused(DltReportRefused refused) {
        return "A DLT report" + part(" for patient ", refused.patient()) + " was refused. " + refused.cause();
    }

    private static String overdue(FollowUpOverdue late) {
        return "Follow-up is overdue for "
                + late.visits().stream()
                        .map(visit -> visit.patient() + " (due " + visit.due() + ")")
                        .collect(Collectors.joining(", "))
                + ".";
    }

    private static String recommended(Recommendation recommendation) {
        return "For arm " + recommendation.arm() + part(", population ", recommendation.population()) + ", "
                + advice(recommendation) + ".";
    }

    private static String closed(PopulationClosed closed) {
        return "Population " + closed.population() + " of " + arm(closed) + " closed with dose " + closed.dose() + ".";
    }

    private static String interrupted(CohortInterrupted it) {
        return (it.cohort() == 0 ? "The first cohort" : "Cohort " + it.cohort()) + " of " + arm(it)
                + (it.held() ? " was held for the committee." : " was ended at its present size.");
    }

    private static String concern(ConcernOpened concern) {
        return "Concern " + concern.id() + " was opened in " + arm(concern) + ": " + concern.title() + "."
                + (concern.stopsEnrolment() ? " It stops all enrolment." : "");
    }

    private static String alert(AlertRaised alert) {
        return "Alert " + alert.id() + ": " + alert.title() + ". " + alert.message();
    }

    private static String acknowledged(AlertAcknowledged it) {
        return "Alert " + it.alert() + " was acknowledged." + part(" Note: ", it.note());
    }

    private static String delivery(DeliveryReported receipt) {
        String what = switch (receipt.outcome()) {
            case SENT -> " was sent";
            case FAILING -> " cannot yet be delivered";
            case REMINDED -> " was repeated";
            case ESCALATED -> " was escalated";
            case NO_CONTACTS -> " has no contacts to go to";
            case NOT_EMAILED -> " was not e-mailed";
            case GONE -> " can never be delivered";
        };
        return "Alert " + receipt.alert() + what + part(" to ", receipt.recipient()) + "."
                + part(" ", receipt.detail());
    }

    private static String arm(Event event) {
        return "arm " + ((ArmEvent) event).arm();
    }

    private static String byRule(List<String> rules) {
        return ", by rule " + String.join(", ", rules) + ".";
    }

    private static String advice(Recommendation recommendation) {
        Recommendation.FinalDose finalDose = recommendation.finalDose();
        return switch (recommendation.action()) {
            case ENROL -> "dose " + recommendation.dose() + " is recommended for the next cohort";
            case WAIT -> "the next cohort must wait; its provisional dose is " + recommendation.dose();
            case HOLD_FOR_SAFETY -> "enrolment is held for safety";
            case STOP_RECRUITING -> "recruitment has ended and follow-up goes on";
            case FINISHED ->
                finalDose == null || finalDose.dose() == null
                        ? "follow-up is complete, with no final dose"
                        : "follow-up is complete, and the final dose is " + finalDose.dose();
        };
    }

    private static String reason(@Nullable String reason) {
        return part(" Reason: ", reason);
    }
}
