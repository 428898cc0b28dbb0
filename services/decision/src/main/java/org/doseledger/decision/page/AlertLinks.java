package org.doseledger.decision.page;

import java.util.Optional;
import org.doseledger.decision.review.ArmSummary;
import org.doseledger.decision.review.Decision;
import org.doseledger.decision.review.Display;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.state.Alert;

/** Leads from an alert to the page where this visitor can do something about it. */
public final class AlertLinks {
    private AlertLinks() {}

    /** An id that the trial does not have leads to its first page. */
    public static String destination(TrialView trial, String alertId) {
        return trial.state()
                .alert(alertId)
                .map(alert -> destination(trial, alert))
                .orElse(trial.home());
    }

    public static String destination(TrialView trial, Alert alert) {
        AlertRaised raised = alert.event();
        if (!trial.oversees()) {
            return Optional.ofNullable(raised.patient())
                    .flatMap(trial.state()::patient)
                    .filter(trial::sees)
                    .map(patient -> trial.summary(patient).link())
                    .orElse(trial.home());
        }
        for (ArmSummary arm : trial.arms()) {
            boolean asked = arm.arm().oversight().concerns().stream()
                    .anyMatch(open -> open.event().id().equals(raised.id()));
            if (asked) {
                return arm.address(trial.isCommittee() ? "/decision" : "");
            }
            if (trial.isCommittee() && arm.arm().id().equals(raised.arm())) {
                Optional<String> question = question(trial, arm, alert);
                if (question.isPresent()) {
                    return question.get();
                }
            }
        }
        return trial.link() + "/alerts?alert=" + Display.encoded(raised.id());
    }

    private static Optional<String> question(TrialView trial, ArmSummary arm, Alert alert) {
        return switch (alert.event().kind()) {
            case SIGNATURE_AWAITED ->
                arm.signatures().stream()
                        .map(Decision::entry)
                        .filter(signed -> signed.seq() == alert.raised().cause())
                        .findFirst()
                        .map(signed -> signed.actor().id().equals(trial.actor().id())
                                ? arm.address("/decision")
                                : arm.link("/decision") + "&join=" + signed.seq());
            case SAFETY_RULE,
                    COHORT_READY,
                    COHORT_INTERRUPTED,
                    RECOMMENDATION_LOWERED,
                    DECISION_OUTDATED,
                    ARM_COMPLETED,
                    MODEL_CONTRADICTED ->
                Optional.of(arm.address("/decision")).filter(page -> !alert.acknowledged() || arm.awaitsDecision());
            default -> Optional.empty();
        };
    }
}
