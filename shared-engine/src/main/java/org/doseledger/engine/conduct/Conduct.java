package org.doseledger.engine.conduct;

import org.doseledger.engine.conduct.event.AlertAcknowledged;
import org.doseledger.engine.conduct.event.ArmsPrioritised;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.DataImported;
import org.doseledger.engine.conduct.event.DayPassed;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.doseledger.engine.conduct.event.DesignAmended;
import org.doseledger.engine.conduct.event.DltReportRefused;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.TrialOpened;
import org.doseledger.engine.conduct.state.Alert;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.FollowUp;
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
        Permissions.require(context.actor(), request.getClass());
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
        for (ArmState arm : draft.state().arms()) {
            if (touched(draft, arm)) {
                new Review(draft, arm.id()).run();
            }
        }
        if (request instanceof DayPassed) {
            OverdueVisits.alert(draft);
        }
        return draft.outcome();
    }

    /** Records that a DLT report was refused, and alerts: it may be a real DLT with a slip in it. */
    public static Outcome noteRefusedDlt(TrialState state, DltReportRefused refused, Context context) {
        Draft draft = new Draft(state, context);
        draft.accept(refused);
        Toxicities.alertRefused(draft, refused);
        return draft.outcome();
    }

    private static void accept(Draft draft, Request request) {
        if (request instanceof PatientEnrolled.Submission enrolment) {
            Enrolment.accept(draft, enrolment);
        } else if (request instanceof CommitteeDecided.Submission decision) {
            Committee.accept(draft, decision);
        } else if (request instanceof DataImported.Submission batch) {
            Imports.accept(draft, batch);
        } else if (request instanceof TrialOpened opened) {
            Protocol.open(draft, opened);
        } else if (request instanceof DesignAmended amendment) {
            Protocol.amend(draft, amendment);
        } else if (request instanceof ArmsPrioritised order) {
            Protocol.prioritise(draft, order);
        } else if (request instanceof DayPassed day) {
            passDay(draft, day);
        } else if (request instanceof ContactsSet contacts) {
            draft.accept(contacts);
        } else if (request instanceof AlertAcknowledged acknowledgement) {
            acknowledge(draft, acknowledgement);
        } else if (request instanceof DeliveryReported receipt) {
            alert(draft, receipt.alert());
            draft.accept(receipt);
        } else {
            Reports.accept(draft, request);
        }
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
        if (earlier != null) {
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
        return timePassed || draft.before().arm(arm.id()).filter(arm::equals).isEmpty();
    }
}
