package org.doseledger.decision.relay;

import jakarta.inject.Singleton;
import java.security.KeyPair;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.doseledger.decision.ledger.IntakePosition;
import org.doseledger.decision.ledger.Ledger;
import org.doseledger.decision.ledger.Positions;
import org.doseledger.decision.ledger.RelayPosition;
import org.doseledger.decision.ledger.StoredEvent;
import org.doseledger.decision.ledger.Verdicts;
import org.doseledger.decision.settings.Settings;
import org.doseledger.formats.bundle.Checkpoint;
import org.doseledger.formats.wire.Relayed;
import org.doseledger.formats.wire.Verdict;

/**
 * Sends what the ledger holds and the topic does not. Each partition's verdicts go in order, each after its events, to
 * the same partition of the events topic. Two replicas that both do so only repeat each other.
 */
@Singleton
final class Outbox {
    private static final int VERDICTS_AT_ONCE = 500;
    private static final int EVENTS_AT_ONCE = 500;

    private final Positions positions;
    private final Verdicts verdicts;
    private final Ledger ledger;

    private final KeyPair keys;
    private final QuickSigner signer;
    private final Clock clock;

    Outbox(Positions positions, Verdicts verdicts, Ledger ledger, Settings settings, Clock clock) {
        this.positions = positions;
        this.verdicts = verdicts;
        this.ledger = ledger;

        this.keys = settings.checkpointKeys();
        this.signer = new QuickSigner(keys);
        this.clock = clock;
    }

    /** Sends the next verdicts of these partitions, and says whether more are waiting. */
    boolean send(Outlet outlet, IntPredicate partitions) {
        List<IntakePosition> decided = positions.intake();
        Map<Integer, Long> reached = new HashMap<>();
        boolean more = false;
        for (RelayPosition position : positions.relay()) {
            long last = decided.get(position.partition()).verdicts();
            if (position.relayed() < last && partitions.test(position.partition())) {
                long sent = send(outlet, position);
                reached.put(position.partition(), sent);
                more |= sent < last;
            }
        }
        if (!reached.isEmpty()) {
            outlet.flush();
            positions.relayed(reached);
        }
        return more;
    }

    /** Sends a checkpoint of each trial that has moved since its last. */
    void seal(Outlet outlet, IntPredicate partitions) {
        for (RelayPosition position : positions.relay()) {
            if (position.sealed() < position.relayed() && partitions.test(position.partition())) {
                Instant now = clock.instant();
                verdicts.headsReached(position.partition(), position.sealed(), position.relayed())
                        .forEach((trial, head) -> outlet.send(
                                new Relayed.Sealed(
                                        Checkpoint.sign(trial, head.seq(), head.hash(), now, keys.getPublic(), signer)),
                                now,
                                position.partition()));
                outlet.flush();
                positions.sealed(position.partition(), position.relayed());
            }
        }
    }

    private long send(Outlet outlet, RelayPosition position) {
        List<Verdict> run = new ArrayList<>();
        long count = 0;
        for (Verdict verdict : verdicts.following(position.partition(), position.relayed(), VERDICTS_AT_ONCE)) {
            if (count < EVENTS_AT_ONCE) {
                run.add(verdict);
                count += eventCount(verdict);
            }
        }
        List<StoredEvent> stored = ledger.eventsOf(run);
        if (run.isEmpty() || stored.size() != count) {
            throw new IllegalStateException("The database lacks what follows verdict " + position.relayed()
                    + " of partition " + position.partition());
        }
        Iterator<StoredEvent> events = stored.iterator();
        for (Verdict verdict : run) {
            for (long left = eventCount(verdict); left > 0; left--) {
                StoredEvent event = events.next();
                boolean restored = verdict.number() <= position.history();
                outlet.send(
                        new Relayed.Recorded(event.trial(), event.seq(), event.type(), event.line(), restored),
                        event.recordedAt(),
                        position.partition());
            }
            outlet.send(new Relayed.Decided(verdict), verdict.decidedAt(), position.partition());
        }
        return position.relayed() + run.size();
    }

    private static long eventCount(Verdict verdict) {
        return verdict.events() == null
                ? 0
                : verdict.events().last() - verdict.events().first() + 1;
    }
}
