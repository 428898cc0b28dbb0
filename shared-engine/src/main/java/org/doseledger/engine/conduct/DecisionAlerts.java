package org.doseledger.engine.conduct;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.doseledger.engine.conduct.event.AlertAcknowledged;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.DecisionSigned;
import org.doseledger.engine.conduct.event.DecisionWords;
import org.doseledger.engine.conduct.event.Sites;
import org.doseledger.engine.conduct.safeguard.DoNotStart;
import org.doseledger.engine.conduct.state.Alert;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.edition.ConductFeature;

/** Tells people of a decision or a signature, and closes the alerts that a decision answers. */
final class DecisionAlerts {
    private DecisionAlerts() {}

    static void raise(Draft draft) {
        if (!draft.has(ConductFeature.DECISIONS_ARE_TOLD)) {
            return;
        }
        if (draft.accepted() instanceof DecisionSigned signed) {
            draft.alert(
                    AlertRaised.Kind.SIGNATURE_AWAITED,
                    signed.arm(),
                    "Arm " + signed.arm() + ": a decision needs another signature",
                    draft.actor().name() + " has signed. " + DecisionWords.of(signed));
        } else if (draft.accepted() instanceof CommitteeDecided decided) {
            ArmState arm = draft.arm(decided.arm());
            for (Alert alert : draft.before().alerts()) {
                if (!alert.acknowledged() && answers(draft, arm, decided, alert)) {
                    draft.derive(new AlertAcknowledged(
                            alert.event().id(),
                            "Answered by the committee's decision, event "
                                    + (draft.before().seq() + 1) + "."));
                }
            }
            List<String> sites = decided.decision().halts() ? sitesInWindow(arm) : List.of();
            // The committee's reason and notes may speak of one site's patients, and the other sites read this too.
            String message = sites.isEmpty()
                    ? DecisionWords.of(decided)
                    : "The committee " + DecisionWords.clause(decided)
                            + ". Nobody is enrolled or started, and follow-up goes on.";
            draft.derive(new AlertRaised(
                    draft.nextAlertId(),
                    AlertRaised.Kind.COMMITTEE_DECISION,
                    arm.id(),
                    null,
                    null,
                    "The committee " + DecisionWords.clause(decided),
                    message + " Signed by " + draft.actor().name() + ".",
                    List.of(),
                    sites));
            if (!decided.warnings().isEmpty()) {
                draft.alert(
                        AlertRaised.Kind.BARRED_DOSE_CHOSEN,
                        arm.id(),
                        "Arm " + arm.id() + ": the committee chose a barred dose, " + decided.dose(),
                        DecisionWords.of(decided));
            }
        }
    }

    /** Those with a patient who is yet to start, or is not known to be through the window. */
    static List<String> sitesInWindow(ArmState arm) {
        Map<String, String> sites = new TreeMap<>();
        for (Patient patient : arm.patients()) {
            String site = patient.site();
            if (site != null
                    && arm.has(ConductFeature.DECISIONS_ARE_TOLD)
                    && patient.left() == null
                    && patient.day(patient.lastSeen()) < arm.design().followUp().windowDays()) {
                sites.putIfAbsent(Sites.key(site), site);
            }
        }
        return List.copyOf(sites.values());
    }

    private static boolean answers(Draft draft, ArmState arm, CommitteeDecided decided, Alert alert) {
        AlertRaised raised = alert.event();
        if (decided.concerns().contains(raised.id())) {
            return draft.state().arms().stream()
                    .flatMap(any -> any.oversight().concerns().stream())
                    .noneMatch(open -> open.event().id().equals(raised.id()));
        }
        if (!arm.id().equals(raised.arm())) {
            return false;
        }
        boolean stop = decided.decision() == CommitteeDecided.Kind.STOP;
        // Where populations enrol side by side, a dose for one of them says nothing of the other's alerts.
        boolean settles = stop
                || (decided.decision().setsDose()
                        && decided.dose() != null
                        && arm.tracks().size() == 1);
        return switch (raised.kind()) {
            case SAFETY_RULE -> stop || decided.decision() == CommitteeDecided.Kind.RESUME;
            case COHORT_READY, COHORT_INTERRUPTED, RECOMMENDATION_LOWERED, DECISION_OUTDATED -> settles;
            case MODEL_CONTRADICTED -> settles && alert.raised().cause() < decided.recommendation();
            case ARM_COMPLETED ->
                decided.decision() == CommitteeDecided.Kind.CONFIRM_FINAL_DOSE
                        || decided.decision() == CommitteeDecided.Kind.REOPEN;
            case SIGNATURE_AWAITED -> true;
            case DOSE_TOO_HIGH ->
                decided.decision().answersConcerns()
                        && arm.patients().stream()
                                .anyMatch(patient -> patient.id().equals(raised.patient())
                                        && DoNotStart.of(arm, patient).isEmpty());
            default -> false;
        };
    }
}
