package org.doseledger.decision.relay;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import org.doseledger.decision.ledger.Ledger;
import org.doseledger.decision.ledger.Positions;
import org.doseledger.decision.settings.Settings;

/** Sends the whole ledger to the events topic again. It can be run twice, or cut short and run again. */
@Singleton
public final class TopicRestore {
    private final Settings settings;
    private final Copies copies;
    private final Positions positions;
    private final Outbox outbox;
    private final Ledger ledger;
    private final Sources sources;

    TopicRestore(Settings settings, Copies copies, Positions positions, Outbox outbox, Ledger ledger, Sources sources) {
        this.sources = sources;
        this.settings = settings;
        this.copies = copies;
        this.positions = positions;
        this.outbox = outbox;
        this.ledger = ledger;
    }

    /** Gives a line for each trial, with its last event and hash. */
    public List<String> run() {
        copies.prepare();
        try (TopicReader reader = new TopicReader(settings)) {
            copies.topicHasAllThatWasRelayed(reader);
        }
        positions.rewindRelay();
        try (Outlet outlet = new Outlet(settings)) {
            sources.sendAll(outlet);
            boolean more = true;
            while (more) {
                more = outbox.send(outlet, partition -> true);
            }
            outbox.seal(outlet, partition -> true);
        }
        List<String> report = new ArrayList<>();
        ledger.trials().forEach(trial -> report.add(ledger.head(trial).describe(trial)));
        report.add("The topic " + settings.topics().events() + " holds these " + report.size() + " trials.");
        return report;
    }
}
