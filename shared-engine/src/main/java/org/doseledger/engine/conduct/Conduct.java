package org.doseledger.engine.conduct;

import org.doseledger.engine.conduct.event.AlertAcknowledged;
import org.doseledger.engine.conduct.event.ArmsPrioritised;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.ContactsTested;
import org.doseledger.engine.conduct.event.DataImported;
import org.doseledger.engine.conduct.event.DataLocked;
import org.doseledger.engine.conduct.event.DayPassed;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.doseledger.engine.conduct.event.DesignAmended;
import org.doseledger.engine.conduct.event.DltReportRefused;
import org.doseledger.engine.conduct.event.EngineAdopted;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.IntakeStalled;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.TrialOpened;
import org.doseledger.engine.conduct.state.Alert;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Vocabulary;

/** Decides on requests. It is pure: the same state, request and context always give the same outcome. */
public final class Conduct {
    private Conduct() {}

    /**
     * Accepts a request, with every recommendation and alert that it leads to.
     *
     * @throws Refusal when it cannot be accepted
     */
    public static Outcome decide(TrialState state, Request request, Context context) {
        Permissions.require(context.actor(), request.getClass(), context.edition());
        if (!state.isOpen() && !(request instanceof TrialOpened)) {
            throw new Refusal(Refusal.Kind.UNKNOWN_TRIAL, "unknown-trial", "No such trial has been opened.");
        }
        Vocabulary.unknownTo(context.edition(), request).ifPresent(name -> {
            throw Refusal.malformed(
                    "unknown-field", "Engine " + context.edition().version() + " does not have " + name + ".");
        });
        Draft draft = new Draft(state, context);
        accept(draft, request);
        Toxicities.alert(draft);
        PatientAlerts.raise(draft);
        Concerns.open(draft);
        reviewArms(draft);
        DecisionAlerts.raise(draft);
        if (request instanceof DayPassed) {
            OverdueVisits.alert(draft);
        }
        return draft.outcome();
    }

    /** Records that a DLT report was refused, and alerts: it may be a real DLT with a slip in it. */
    public static Outcome noteRefusedDlt(TrialState state, DltReportRefused refused, Context context) {
        Draft draft = new Draft(state, context);
        draft.accept(refused);
        Concerns.openForRefusedDlt(draft, Toxicities.alertRefused(draft, refused));
        Concerns.open(draft);
        reviewArms(draft);
        return draft.outcome();
    }

    /** Whether the current engine would change an arm that an earlier one last decided on, and so should be {@link EngineAdopted} now. */
    public static boolean awaitsAdoption(TrialState state) {
        TrialState now = state.under(Edition.CURRENT);
        return state.edition() != Edition.CURRENT
                && now.arms().stream()
                        .anyMatch(arm -> EngineChange.of(arm, now.today()).isPresent());
    }

    private static void accept(Draft draft, Request request) {
        Runnable acceptance = switch (request.eventType()) {
            case TRIAL_OPENED -> () -> Protocol.open(draft, (TrialOpened) request);
            case DESIGN_AMENDED -> () -> Protocol.amend(draft, (DesignAmended) request);
            case ARMS_PRIORITISED -> () -> Protocol.prioritise(draft, (ArmsPrioritised) request);
            case ENGINE_ADOPTED -> () -> adopt(draft, (EngineAdopted) request);
            case CONTACTS_SET -> () -> draft.accept((ContactsSet) request);
            case CONTACTS_TESTED -> () -> Upkeep.test(draft, (ContactsTested) request);
            case INTAKE_STALLED -> () -> Upkeep.stall(draft, (IntakeStalled) request);
            case DAY_PASSED -> () -> passDay(draft, (DayPassed) request);
            case PATIENT_FACT, EVENT_CORRECTED, EVENT_RETRACTED ->
                request instanceof PatientEnrolled.Submission enrolment
                        ? () -> Enrolment.accept(draft, enrolment)
                        : () -> Reports.accept(draft, request);
            case DATA_IMPORTED -> () -> Imports.accept(draft, (DataImported.Submission) request);
            case DATA_LOCKED -> () -> lock(draft, (DataLocked) request);
            case COMMITTEE_DECIDED -> () -> Committee.accept(draft, (CommitteeDecided.Submission) request);
            case ALERT_ACKNOWLEDGED -> () -> acknowledge(draft, (AlertAcknowledged) request);
            case DELIVERY_REPORTED -> () -> noteDelivery(draft, (DeliveryReported) request);
            case DLT_REPORT_REFUSED,
                    FOLLOW_UP_OVERDUE,
                    DECISION_SIGNED,
                    DOSE_RECOMMENDED,
                    ARM_HELD,
                    ARM_COMPLETED,
                    POPULATION_CLOSED,
                    COHORT_INTERRUPTED,
                    CONCERN_OPENED,
                    ALERT_RAISED -> throw new IllegalStateException("No request asks for " + request.eventType());
        };
        acceptance.run();
    }

    private static void reviewArms(Draft draft) {
        for (ArmState arm : draft.state().arms()) {
            if (touched(draft, arm)) {
                new Review(draft, arm.id()).run();
            }
        }
    }

    private static void adopt(Draft draft, EngineAdopted adoption) {
        if (!draft.upgraded()
                || !adoption.engine().equals(draft.context().edition().version())) {
            throw Refusal.conflict(
                    "no-change", "Engine " + adoption.engine() + " is not about to take this trial over.");
        }
        draft.accept(adoption);
    }

    private static void lock(Draft draft, DataLocked lock) {
        if (lock.through() > draft.state().seq()) {
            throw Refusal.conflict(
                    "invalid-field",
                    "The data cannot be locked at event " + lock.through() + ": the latest is event "
                            + draft.state().seq() + ".");
        }
        draft.accept(lock);
    }

    private static void noteDelivery(Draft draft, DeliveryReported receipt) {
        alert(draft, receipt.alert());
        draft.accept(receipt);
    }

    private static void passDay(Draft draft, DayPassed day) {
        draft.refuseFuture(day.date());
        if (!day.date().isAfter(draft.state().today())) {
            throw Refusal.conflict(
                    "day-already-passed",
                    "The trial has already reached " + draft.state().today() + ".");
        }
        draft.accept(day);
    }

    private static void acknowledge(Draft draft, AlertAcknowledged acknowledgement) {
        Entry earlier = alert(draft, acknowledgement.alert()).acknowledgement();
        // One that a decision closed can still be acknowledged, as it always could.
        if (earlier != null && earlier.cause() == earlier.seq()) {
            throw Refusal.conflict(
                    "already-acknowledged", earlier.actor().name() + " has already acknowledged this alert.");
        }
        draft.accept(acknowledgement);
    }

    private static Alert alert(Draft draft, String id) {
        return draft.state()
                .alert(id)
                .orElseThrow(() -> Refusal.conflict("unknown-alert", "The trial has no alert '" + id + "'."));
    }

    /** State is copied on change, so an arm that is the same object has seen nothing new. */
    private static boolean touched(Draft draft, ArmState arm) {
        boolean timePassed =
                draft.accepted() instanceof DayPassed && arm.design().followUp().basis() == FollowUp.Basis.CALENDAR;
        return timePassed
                || draft.upgraded()
                || draft.before().arm(arm.id()).filter(arm::equals).isEmpty();
    }
}
