package org.doseledger.engine.conduct.event;

import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.jspecify.annotations.Nullable;

/**
 * The notification service's receipt for an alert.
 *
 * @param recipient an e-mail address or a webhook's name; null when the receipt concerns the alert as a whole
 * @param escalation whether it tells of the alert's escalation to this recipient, who may have had the alert already
 */
public record DeliveryReported(
        String alert,
        Status status,
        @Nullable String recipient,
        @Nullable String detail,
        @Since(Edition.V1_1) boolean escalation)
        implements Event, Request {
    /** How a receipt for a mail that only went to a file begins. Release 1.0.0 gave those the status {@code sent}. */
    private static final String NO_SERVER = "No SMTP server is set";

    public DeliveryReported(String alert, Status status, @Nullable String recipient, @Nullable String detail) {
        this(alert, status, recipient, detail, false);
    }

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

    /** The status, whichever release reported it. */
    public Status outcome() {
        return status == Status.SENT && detail != null && detail.startsWith(NO_SERVER) ? Status.NOT_EMAILED : status;
    }

    /** How far an alert has come. */
    public enum Status {
        SENT,
        FAILING,
        REMINDED,
        ESCALATED,
        NO_CONTACTS,
        /** It was written to a file, for want of a mail server. Nobody was told. */
        @Since(Edition.V1_1)
        NOT_EMAILED,
        /** The webhook says that it exists no more, and is not tried again. */
        @Since(Edition.V1_1)
        GONE
    }
}
