package org.doseledger.decision.page.overview;

import java.time.Instant;
import java.util.Comparator;
import java.util.Objects;
import org.doseledger.decision.review.Status;
import org.jspecify.annotations.Nullable;

/**
 * Something that waits for the visitor.
 *
 * @param since when it began to wait; null where that is not one moment
 */
record Task(
        Urgency urgency,
        String kind,
        String trial,
        String text,
        String link,
        @Nullable Instant since) {
    /** Among equals, what has waited longest comes first. */
    static final Comparator<Task> URGENT_FIRST = Comparator.comparing(Task::urgency)
            .thenComparing(task -> Objects.requireNonNullElse(task.since, Instant.MAX));

    /** From the most urgent. */
    enum Urgency {
        /** A patient could be given a dose that they must not have. */
        PATIENT_AT_RISK,
        ARM_HALTED,
        SAFETY,
        /** Others have done their part, and wait for the visitor's. */
        HOLDS_OTHERS_UP,
        DUE,
        ROUTINE
    }

    public Status status() {
        return switch (urgency) {
            case PATIENT_AT_RISK, ARM_HALTED, SAFETY -> Status.danger(kind);
            case HOLDS_OTHERS_UP, DUE -> Status.waiting(kind);
            case ROUTINE -> Status.quiet(kind);
        };
    }
}
