package org.doseledger.decision.imports;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import org.doseledger.decision.access.Caller;
import org.doseledger.decision.ledger.ParsedLedgers;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.DataImported;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.event.LedgerEvent;
import org.doseledger.formats.imports.ImportPlan;
import org.doseledger.formats.imports.Upload;

/** Tries an import on a trial as it now stands. */
@Singleton
public final class Planner {
    private final ParsedLedgers ledgers;
    private final Clock clock;

    Planner(ParsedLedgers ledgers, Clock clock) {
        this.ledgers = ledgers;
        this.clock = clock;
    }

    /**
     * Records nothing.
     *
     * @throws InvalidInput when the files cannot be imported
     * @throws Refusal when the caller may not import, or there is no such trial
     */
    public ImportPlan plan(Caller caller, String trial, Upload upload) {
        Actor author = caller.authorOf(trial, DataImported.Submission.class);
        List<Entry> ledger = ledgers.events(caller, trial, author.roles()).stream()
                .map(LedgerEvent::entry)
                .toList();
        return new ImportPlan(ledger, upload, author, clock.instant());
    }
}
