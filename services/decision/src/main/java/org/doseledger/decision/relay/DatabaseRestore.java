package org.doseledger.decision.relay;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.doseledger.decision.ledger.Decisions;
import org.doseledger.decision.ledger.Head;
import org.doseledger.decision.ledger.IntakePosition;
import org.doseledger.decision.ledger.Ledger;
import org.doseledger.decision.ledger.Listing;
import org.doseledger.decision.ledger.Listings;
import org.doseledger.decision.ledger.Positions;
import org.doseledger.decision.ledger.States;
import org.doseledger.decision.settings.Settings;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.wire.Relayed;
import org.doseledger.formats.wire.Verdict;
import org.jspecify.annotations.Nullable;

/** Fills the database from the events topic: an empty one, or one from a backup that is behind. */
@Singleton
public final class DatabaseRestore {
    private static final int LARGEST_COMMIT = 4 << 20;

    private final Settings settings;
    private final Copies copies;
    private final Positions positions;
    private final Ledger ledger;
    private final States states;
    private final Listings listings;
    private final Sources sources;

    DatabaseRestore(
            Settings settings,
            Copies copies,
            Positions positions,
            Ledger ledger,
            States states,
            Listings listings,
            Sources sources) {
        this.sources = sources;
        this.settings = settings;
        this.copies = copies;
        this.positions = positions;
        this.ledger = ledger;
        this.states = states;
        this.listings = listings;
    }

    /** Gives a line for each trial, with its last event and hash. It can be cut short and run again. */
    public List<String> run() {
        copies.prepare();
        long forgeries;
        try (TopicReader reader = new TopicReader(settings)) {
            List<Long> ends = reader.ends(settings.topics().events());
            for (int partition = 0; partition < ends.size(); partition++) {
                Copy copy = new Copy(partition);
                reader.read(partition, 0, ends.get(partition), copy::take);
                copy.finish();
            }
            forgeries = reader.forgeries();
            copies.topicHasAllThatWasRelayed(reader);
        }
        List<String> report = new ArrayList<>();
        for (String trial : ledger.trials()) {
            Head head = ledger.head(trial);
            listings.put(Listing.of(states.at(trial, head).state()));
            report.add(head.describe(trial));
        }
        report.add("The database holds these " + report.size() + " trials, and every chain is whole."
                + (forgeries == 0
                        ? ""
                        : " Records that the master key did not sign were passed over: " + forgeries + "."));
        return report;
    }

    private record Place(String trial, long seq) {}

    /** One partition. Events are held until their verdict comes, so that no decision is restored in part. */
    private final class Copy {
        private final int partition;
        private final Map<Place, Relayed.Recorded> held = new HashMap<>();
        private Decisions decisions = new Decisions(positions.intake());
        private long latestSeen;

        Copy(int partition) {
            this.partition = partition;
        }

        void take(Relayed message) {
            if (message instanceof Relayed.Recorded event) {
                held.put(new Place(event.trial(), event.seq()), event);
            } else if (message instanceof Relayed.Source source) {
                sources.restore(source);
            } else if (message instanceof Relayed.Decided decided
                    && decided.verdict().origin().partition() == partition) {
                take(decided.verdict());
            }
        }

        private void take(Verdict verdict) {
            latestSeen = Math.max(latestSeen, verdict.number());
            List<Relayed.@Nullable Recorded> events = new ArrayList<>();
            if (verdict.events() != null) {
                for (long seq = verdict.events().first();
                        seq <= verdict.events().last();
                        seq++) {
                    events.add(held.remove(new Place(requireNonNull(verdict.trial()), seq)));
                }
            }
            // Anything else is a repeat, or follows a gap that a later copy may fill.
            if (verdict.number() == decisions.position(partition).verdicts() + 1 && !events.contains(null)) {
                decisions.add(
                        verdict, events.stream().map(Relayed.Recorded::parse).toList());
                if (decisions.characters() > LARGEST_COMMIT
                        || decisions.verdicts().size() >= 2000) {
                    commit();
                }
            }
        }

        void finish() {
            commit();
            IntakePosition reached = decisions.position(partition);
            if (reached.verdicts() < latestSeen) {
                throw new InvalidInput(
                        "Partition " + partition + " of the events topic lacks decision " + (reached.verdicts() + 1)
                                + ", or an earlier master key signed it. List every earlier key in DOSELEDGER_MASTER_KEY.");
            }
            positions.relayed(Map.of(partition, latestSeen));
            held.values().stream()
                    .filter(event -> event.seq() == ledger.head(event.trial()).seq() + 1)
                    .map(Relayed.Recorded::parse)
                    .findFirst()
                    .ifPresent(event -> positions.move(
                            reached,
                            new IntakePosition(
                                    partition,
                                    reached.topicId(),
                                    reached.nextOffset(),
                                    reached.verdicts(),
                                    new IntakePosition.Unfinished(
                                            event.submission(),
                                            event.entry().recordedAt(),
                                            event.entry().edition()))));
        }

        private void commit() {
            ledger.append(decisions);
            decisions = new Decisions(positions.intake());
        }
    }
}
