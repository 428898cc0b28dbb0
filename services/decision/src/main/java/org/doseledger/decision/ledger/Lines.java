package org.doseledger.decision.ledger;

import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.util.Collections;
import java.util.Iterator;
import java.util.function.Consumer;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.event.LedgerEvent;
import org.doseledger.formats.event.Link;

/** Reads a trial's lines a page at a time, so that a long ledger is never in memory whole. */
@Singleton
public final class Lines {
    /** The code of the refusal to use a ledger whose chain does not hold. */
    public static final String BROKEN = "ledger-broken";

    private static final int PAGE = 100;

    private final Ledger ledger;

    Lines(Ledger ledger) {
        this.ledger = ledger;
    }

    /** The lines that follow event {@code after}, as far as event {@code last}. */
    public Iterable<StoredEvent> between(String trial, long after, long last) {
        return () -> new Iterator<>() {
            private long read = after;
            private Iterator<StoredEvent> page = Collections.emptyIterator();

            @Override
            public boolean hasNext() {
                while (!page.hasNext() && read < last) {
                    page = ledger.read(trial, read + 1, Math.min(last, read + PAGE))
                            .iterator();
                    read += PAGE;
                }
                return page.hasNext();
            }

            @Override
            public StoredEvent next() {
                return hasNext()
                        ? page.next()
                        : Collections.<StoredEvent>emptyIterator().next();
            }
        };
    }

    /**
     * Parses the events from one head to a later one. No dose may rest on a line that was changed behind our back.
     *
     * @throws Refusal when they do not form a chain between the two
     */
    void follow(String trial, Head from, Head to, Consumer<LedgerEvent> each) {
        String previous = from.hash();
        for (StoredEvent stored : between(trial, from.seq(), to.seq())) {
            LedgerEvent event = parse(stored);
            if (!event.previous().equals(previous) || !Chain.isIntact(event)) {
                throw broken(trial, stored.seq());
            }
            Link.of(event).needsUpgrade().ifPresent(advice -> {
                throw new IllegalArgumentException(advice);
            });
            each.accept(event);
            previous = event.hash();
        }
        if (!previous.equals(to.hash())) {
            throw broken(trial, to.seq());
        }
    }

    /** Whether the ledger still runs through that head, as it may not after a restore. */
    boolean includes(String trial, Head head) {
        return ledger.read(trial, head.seq(), head.seq()).stream()
                .anyMatch(event -> event.hash().equals(head.hash()));
    }

    /** A line that has its hash and still cannot be read is a later version's, and waits for that version. */
    private static LedgerEvent parse(StoredEvent stored) {
        try {
            return LedgerEvent.parse(stored.line());
        } catch (IllegalArgumentException e) {
            throw Link.read(stored.line())
                            .filter(link -> link.hash().equals(stored.hash()) && link.intact())
                            .isPresent()
                    ? e
                    : broken(stored.trial(), stored.seq());
        }
    }

    private static Refusal broken(String trial, long seq) {
        String message = "The chain of trial " + trial + " is broken at event " + seq
                + ". Nothing can be decided on it until the database is restored.";
        Log.error(message);
        return Refusal.conflict(BROKEN, message);
    }
}
