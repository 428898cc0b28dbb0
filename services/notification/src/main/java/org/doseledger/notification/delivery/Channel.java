package org.doseledger.notification.delivery;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.jspecify.annotations.Nullable;

/** A way to reach a recipient. */
interface Channel {
    /**
     * Returns once the other side has taken the notice, or it is plain that it never will.
     *
     * @throws IOException saying why not yet, in words that may go into the ledger
     */
    Result send(Notice notice) throws IOException, InterruptedException;

    /** How a delivery ended, for its receipt. */
    record Result(DeliveryReported.Status status, @Nullable String detail) {
        static final Result SENT = new Result(DeliveryReported.Status.SENT, null);
    }

    /** A failure with which the other side said how long to stay away. */
    final class Busy extends IOException {
        private static final long serialVersionUID = 1L;

        private final Duration pause;

        Busy(String why, Duration pause) {
            super(why);
            this.pause = pause;
        }

        Duration pause() {
            return pause;
        }
    }

    /** The message at the bottom of a chain of causes, which is the one that names the fault. */
    static String rootCause(Throwable failure) {
        String words = failure.getClass().getSimpleName();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            words = Objects.requireNonNullElse(cause.getMessage(), words);
        }
        return words;
    }
}
