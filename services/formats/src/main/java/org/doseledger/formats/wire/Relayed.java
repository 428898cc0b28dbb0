package org.doseledger.formats.wire;

import java.time.Instant;
import java.util.List;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.formats.bundle.Checkpoint;
import org.doseledger.formats.event.LedgerEvent;
import org.jspecify.annotations.Nullable;

/** A message of the events topic. Each may come more than once. */
public sealed interface Relayed {
    /**
     * An event of a trial's ledger. The first copy of each comes in {@code seq} order.
     *
     * @param type such as {@code alert-raised}
     * @param line exactly as the ledger holds it
     * @param restored whether this is history, sent again to fill a lost topic, that nobody should be alerted to
     */
    record Recorded(String trial, long seq, String type, String line, boolean restored) implements Relayed {
        public LedgerEvent parse() {
            return LedgerEvent.parse(line);
        }
    }

    /** A verdict. It follows the last of the events that its submission added. */
    record Decided(Verdict verdict) implements Relayed {}

    /** A signed statement of where a trial's chain has got to. */
    record Sealed(Checkpoint checkpoint) implements Relayed {}

    /**
     * A source as it now stands, so that a database that is restored from an older backup knows it.
     *
     * @param trial null for every trial
     * @param tokenHash the SHA-256 of its token, from which the token cannot be had
     */
    record Source(
            int format,
            String id,
            String name,
            List<Role> roles,
            @Nullable String trial,
            @Nullable String site,
            String tokenHash,
            Instant createdAt,
            @Nullable Instant revokedAt)
            implements Relayed {
        public static final int FORMAT = 1;
    }
}
