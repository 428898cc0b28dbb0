package org.doseledger.decision.ledger;

import jakarta.inject.Singleton;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.List;
import java.util.stream.StreamSupport;
import org.doseledger.decision.access.AccessLog;
import org.doseledger.decision.access.Caller;
import org.doseledger.decision.settings.Settings;
import org.doseledger.formats.bundle.AuditBundle;
import org.doseledger.formats.bundle.Verification;
import org.doseledger.formats.bundle.Verifier;
import org.doseledger.formats.event.LedgerEvent;

/** What an inspector asks for: the signed bundle, and a check of the ledger where it lies. */
@Singleton
public final class Exports {
    private final Trials trials;
    private final ParsedLedgers ledgers;
    private final Lines lines;
    private final AccessLog log;
    private final Settings settings;
    private final Clock clock;

    Exports(Trials trials, ParsedLedgers ledgers, Lines lines, AccessLog log, Settings settings, Clock clock) {
        this.trials = trials;
        this.ledgers = ledgers;
        this.lines = lines;
        this.log = log;
        this.settings = settings;
        this.clock = clock;
    }

    /** The audit bundle, as a zip. The access log notes who took it. */
    public byte[] bundle(Caller caller, String trial) {
        List<LedgerEvent> events = ledgers.events(caller, trial, Caller.OVERSEERS);
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        try {
            AuditBundle.write(events, settings.checkpointKeys(), clock.instant(), zip);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        log.append(caller.id(), caller.name(), "bundle-exported", "Events 1 to " + events.size(), trial);
        return zip.toByteArray();
    }

    /** Checks the chain and replays every decision, from the database and past every cache. */
    public Verification verify(Caller caller, String trial) {
        return verify(trial, trials.head(caller, trial, Caller.OVERSEERS));
    }

    /** The same, for the service's own use. */
    public Verification verify(String trial, Head head) {
        Iterable<StoredEvent> stored = lines.between(trial, 0, head.seq());
        return new Verifier()
                .verify(() -> StreamSupport.stream(stored.spliterator(), false)
                        .map(StoredEvent::line)
                        .iterator());
    }
}
