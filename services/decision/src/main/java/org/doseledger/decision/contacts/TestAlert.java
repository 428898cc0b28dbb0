package org.doseledger.decision.contacts;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.doseledger.engine.conduct.state.Alert;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.formats.wire.WebhookSeals;
import org.jspecify.annotations.Nullable;

/**
 * What has become of a test alert.
 *
 * @param deliveries one for each of the trial's contacts
 */
public record TestAlert(String alert, Instant raisedAt, List<Delivery> deliveries) {
    /**
     * What has become of it for one contact.
     *
     * @param status null while there is no receipt
     */
    public record Delivery(
            String recipient,
            DeliveryReported.@Nullable Status status,
            @Nullable String detail) {}

    /** The trial's latest; empty when there has been none. */
    public static Optional<TestAlert> latest(TrialState trial) {
        return trial.alerts().stream()
                .filter(alert -> alert.event().kind() == AlertRaised.Kind.TEST)
                .reduce((earlier, later) -> later)
                .map(alert -> of(trial, alert));
    }

    static TestAlert of(TrialState trial, Alert alert) {
        ContactsSet contacts = requireNonNull(trial.contacts());
        Stream<String> webhooks =
                contacts.allWebhooks().stream().map(webhook -> WebhookSeals.nameOf(trial.id(), webhook.url()));
        List<Delivery> deliveries = Stream.concat(contacts.allEmails().stream(), webhooks)
                .distinct()
                .map(recipient -> alert.deliveries().stream()
                        .filter(receipt -> recipient.equals(receipt.recipient()))
                        .map(receipt -> new Delivery(recipient, receipt.outcome(), receipt.detail()))
                        .findFirst()
                        .orElseGet(() -> new Delivery(recipient, null, null)))
                .toList();
        return new TestAlert(alert.event().id(), alert.raised().recordedAt(), deliveries);
    }

    boolean hasEveryReceipt() {
        return deliveries.stream().allMatch(delivery -> delivery.status() != null);
    }
}
