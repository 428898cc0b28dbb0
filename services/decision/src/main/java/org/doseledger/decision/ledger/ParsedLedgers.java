package org.doseledger.decision.ledger;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.doseledger.decision.access.Caller;
import org.doseledger.engine.audit.History;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.formats.event.LedgerEvent;

/** Trials' whole ledgers, parsed, for looking into the past. Those in use are kept, and only their new events read. */
@Singleton
public final class ParsedLedgers {
    /** A parsed event takes about three times the length of its line, so this much takes a quarter of the heap. */
    private static final long MOST_CHARACTERS = Runtime.getRuntime().maxMemory() / 12;

    private final Trials trials;
    private final Lines lines;
    private final Cache<String, Loaded> cache = Caffeine.newBuilder()
            .maximumWeight(MOST_CHARACTERS)
            .weigher((String trial, Loaded loaded) -> (int) Math.min(Integer.MAX_VALUE, loaded.characters()))
            .expireAfterAccess(Duration.ofHours(1))
            .executor(Runnable::run)
            .build();

    ParsedLedgers(Trials trials, Lines lines) {
        this.trials = trials;
        this.lines = lines;
    }

    /**
     * Every event, from the first: event N is at index N - 1.
     *
     * @throws Refusal when the caller has none of the roles, or there is no such trial
     */
    public List<LedgerEvent> events(Caller caller, String trial, Set<Role> anyOf) {
        Head head = trials.head(caller, trial, anyOf);
        Loaded known = cache.getIfPresent(trial);
        return (known != null && known.head().equals(head) ? known : load(trial, head)).events();
    }

    /** The same, ready for questions. */
    public History history(Caller caller, String trial, Set<Role> anyOf) {
        return new History(
                events(caller, trial, anyOf).stream().map(LedgerEvent::entry).toList());
    }

    /** One at a time, so that many readers at once cannot each hold a copy. */
    private synchronized Loaded load(String trial, Head head) {
        Loaded known = cache.getIfPresent(trial);
        if (known == null || !lines.includes(trial, known.head())) {
            known = new Loaded(List.of(), Head.NONE, 0);
        } else if (known.head().seq() >= head.seq()) {
            return known;
        }
        List<LedgerEvent> events = new ArrayList<>(known.events());
        long[] characters = {known.characters()};
        lines.follow(trial, known.head(), head, event -> {
            characters[0] += event.line().length();
            if (characters[0] > MOST_CHARACTERS) {
                throw Refusal.conflict(
                        "ledger-too-large",
                        "This needs the whole ledger in memory, and the limit is " + (MOST_CHARACTERS >> 20)
                                + " MiB, a twelfth of the service's heap. Give the service a larger heap.");
            }
            events.add(event);
        });
        Loaded loaded = new Loaded(List.copyOf(events), head, characters[0]);
        cache.put(trial, loaded);
        return loaded;
    }

    private record Loaded(List<LedgerEvent> events, Head head, long characters) {}
}
