package org.doseledger.decision.relay;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import org.doseledger.decision.access.SourceCopies;
import org.doseledger.formats.wire.Relayed;

/** Keeps a copy of each source on the events topic, so that none is lost with the database. */
@Singleton
final class Sources {
    static final int PARTITION = 0;

    private final SourceCopies copies;

    Sources(SourceCopies copies) {
        this.copies = copies;
    }

    /** Sends those that were registered or revoked since the last time. */
    void send(Outlet outlet) {
        List<Relayed.Source> changed = copies.unrelayed();
        if (!changed.isEmpty()) {
            changed.forEach(source ->
                    outlet.send(source, Objects.requireNonNullElse(source.revokedAt(), source.createdAt()), PARTITION));
            outlet.flush();
            changed.forEach(copies::relayed);
        }
    }

    void sendAll(Outlet outlet) {
        copies.relayAgain();
        send(outlet);
    }

    void restore(Relayed.Source source) {
        copies.restore(source);
    }
}
