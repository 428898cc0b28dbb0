package org.doseledger.decision.page.committee;

import java.util.List;
import org.doseledger.decision.page.AlertLinks;
import org.doseledger.decision.page.TrialView;
import org.doseledger.decision.review.DeliveryLine;
import org.doseledger.decision.review.Display;
import org.doseledger.decision.review.Status;
import org.doseledger.engine.conduct.event.AlertAcknowledged;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.state.Alert;
import org.jspecify.annotations.Nullable;

/** An alert, and how far its delivery has come. */
record AlertCard(TrialView trial, Alert alert) {

    public AlertRaised event() {
        return alert.event();
    }

    public Status status() {
        return event().kind().safety()
                ? Status.danger("Safety")
                : Status.quiet(Display.words(Display.code(event().kind())));
    }

    /** Null for an alert about the control or the whole trial. */
    public @Nullable String armLink() {
        String arm = event().arm();
        return arm == null || trial.state().arm(arm).isEmpty() ? null : trial.linkTo(arm);
    }

    /** Where the committee answers it, if it asks for a decision. */
    public @Nullable String question() {
        String destination = AlertLinks.destination(trial, alert);
        return destination.contains("/decision") ? destination : null;
    }

    public @Nullable String note() {
        Entry entry = alert.acknowledgement();
        return entry != null && entry.event() instanceof AlertAcknowledged acknowledged ? acknowledged.note() : null;
    }

    public List<DeliveryLine> deliveries() {
        if (alert.deliveries().isEmpty()) {
            return List.of(DeliveryLine.of(null, null, null));
        }
        return alert.deliveries().stream()
                .map(receipt -> DeliveryLine.of(receipt.outcome(), receipt.recipient(), receipt.detail()))
                .toList();
    }
}
