package org.doseledger.decision.review;

import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.jspecify.annotations.Nullable;

/** A receipt for an alert, in words. */
public record DeliveryLine(Status status, String detail) {
    /** A null outcome stands for no receipt yet. */
    public static DeliveryLine of(
            DeliveryReported.@Nullable Status outcome, @Nullable String recipient, @Nullable String detail) {
        Status status = outcome == null
                ? Status.quiet("No receipt of delivery yet")
                : switch (outcome) {
                    case SENT -> Status.good("Sent");
                    case FAILING -> Status.danger("Not delivered, retrying");
                    case REMINDED -> Status.waiting("Repeated");
                    case ESCALATED -> Status.danger("Escalated");
                    case NO_CONTACTS -> Status.danger("Sent to nobody");
                    case NOT_EMAILED -> Status.danger("Not sent, only written to a file");
                    case GONE -> Status.danger("Not delivered, given up");
                };
        return new DeliveryLine(
                status, Stream.of(recipient, detail).filter(Objects::nonNull).collect(Collectors.joining(": ")));
    }
}
