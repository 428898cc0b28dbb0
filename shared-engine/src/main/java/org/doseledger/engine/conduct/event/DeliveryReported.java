package org.doseledger.engine.conduct.event;

import org.jspecify.annotations.Nullable;

/**
 * The notification service's receipt for an alert.
 *
 * @param recipient an e-mail address or a webhook's URL; null when the receipt concerns the alert as a whole
 */
public record DeliveryReported(
        String alert,
        Status status,
        @Nullable String recipient,
        @Nullable String detail) implements Event, Request {
    public DeliveryReported {
        alert = Fields.text(alert, "alert");
        Fields.required(status, "status");
        recipient = Fields.optionalText(recipient, "recipient");
        detail = Fields.optionalText(detail, "detail");
    }

    @Override
    public EventType eventType() {
        return EventType.DELIVERY_REPORTED;
    }

    /** How far an alert has come. */
    public enum Status {
        SENT,
        FAILING,
        REMINDED,
        ESCALATED,
        NO_CONTACTS
    }
}
