package org.doseledger.decision.page.past;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import org.doseledger.decision.access.Caller;
import org.doseledger.decision.ledger.ParsedLedgers;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.formats.event.LedgerEvent;

/** Keeps the chronicles of the trials being looked at, and brings each up to date when it is next asked for. */
@ApplicationScoped
public class Chronicles {
    private static final int MOST_TRIALS = 8;

    /** Soft, because the ledger's own cache is what bounds the memory that events take. */
    private final Cache<String, Chronicle> cache = Caffeine.newBuilder()
            .maximumSize(MOST_TRIALS)
            .softValues()
            .expireAfterAccess(Duration.ofMinutes(10))
            .executor(Runnable::run)
            .build();

    private final ParsedLedgers ledgers;

    Chronicles(ParsedLedgers ledgers) {
        this.ledgers = ledgers;
    }

    public Chronicle of(Caller caller, String trial) {
        List<LedgerEvent> events = ledgers.events(caller, trial, EnumSet.allOf(Role.class));
        return requireNonNull(cache.asMap()
                .compute(
                        trial,
                        (id, known) -> Objects.requireNonNullElse(known, Chronicle.EMPTY)
                                .of(events)));
    }
}
