package org.doseledger.decision.api.trial;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.state.TrialState;

/**
 * A trial at a glance. It names no patient.
 *
 * @param seq its last event
 * @param today in its own time zone
 * @param arms in order of priority
 */
record TrialOverview(
        String id,
        String title,
        boolean madeUp,
        long seq,
        int designVersion,
        LocalDate today,
        long patients,
        int controls,
        long unacknowledgedSafetyAlerts,
        boolean hasContacts,
        List<ArmOverview> arms) {
    static TrialOverview of(TrialState trial, Instant now) {
        ContactsSet contacts = trial.contacts();
        return new TrialOverview(
                trial.id(),
                trial.design().title(),
                trial.madeUp(),
                trial.seq(),
                trial.designVersion(),
                trial.dateAt(now),
                trial.patients().count(),
                trial.controls().size(),
                trial.alerts().stream()
                        .filter(alert -> alert.event().kind().safety() && !alert.acknowledged())
                        .count(),
                contacts != null && !contacts.reachesNobody(),
                trial.arms().stream()
                        .map(arm -> ArmOverview.of(trial, arm, now))
                        .toList());
    }
}
