package org.doseledger.decision.relay;

import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.doseledger.decision.ledger.IntakePosition;
import org.doseledger.decision.ledger.Positions;
import org.doseledger.decision.ledger.RelayPosition;
import org.doseledger.decision.ledger.Verdicts;
import org.doseledger.decision.settings.Settings;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.wire.Relayed;
import org.doseledger.formats.wire.Topics;
import org.doseledger.formats.wire.Verdict;

/** Checks that the database and the topics belong together. Deciding on one that is behind would fork a ledger. */
@Singleton
public final class Copies {
    private static final int FIRST_WINDOW = 32;

    private final Settings settings;
    private final Positions positions;
    private final Verdicts verdicts;
    private final Sources sources;

    Copies(Settings settings, Positions positions, Verdicts verdicts, Sources sources) {
        this.sources = sources;
        this.settings = settings;
        this.positions = positions;
        this.verdicts = verdicts;
    }

    /**
     * Makes both ready for deciding. Other replicas may be at work meanwhile.
     *
     * @throws InvalidInput saying which restore is needed
     */
    public Topics.Ids requireInStep() {
        Topics.Ids ids = prepare();
        try (TopicReader reader = new TopicReader(settings)) {
            if (!topicHasAllThatWasRelayed(reader)) {
                throw new InvalidInput("The topic " + settings.topics().events()
                        + " lacks events that the database has relayed"
                        + (reader.forgeries() > 0 ? ", or DOSELEDGER_MASTER_KEY is not the key that signed them" : "")
                        + ". If this is the right Kafka and the right key, run restore-topic: see docs/restore.md.");
            }
            rewindWhereSubmissionsWereLost(reader, ids.submissions());
        }
        return ids;
    }

    /** Creates and checks the topics, and gives each partition its positions. */
    Topics.Ids prepare() {
        Topics.Ids ids;
        try (Admin admin = Admin.create(settings.kafka().connection())) {
            ids = settings.topics().prepare(admin);
            settings.topics().risks(admin).forEach(Log::warn);
        }
        positions.create(settings.topics().partitions(), ids.submissions());
        int known = positions.intake().size();
        if (known > settings.topics().partitions()) {
            throw new InvalidInput("The database was kept with " + known
                    + " partitions, and there cannot be fewer: make the topics anew with DOSELEDGER_KAFKA_PARTITIONS="
                    + known + ".");
        }
        return ids;
    }

    /**
     * Looks at the end of each partition of the events topic. A database that lacks no decision can lack only the
     * sources that come after the last one, and is given them.
     *
     * @throws InvalidInput when the topic has a decision that the database does not
     */
    boolean topicHasAllThatWasRelayed(TopicReader reader) {
        List<RelayPosition> relayed = positions.relay();
        List<Long> ends = reader.ends(settings.topics().events());
        boolean hasAll = true;
        boolean anyGenuine = false;
        List<Relayed.Source> recent = new ArrayList<>();
        for (RelayPosition position : relayed) {
            Optional<Verdict> last = lastVerdict(reader, position, ends.get(position.partition()), recent);
            last.ifPresent(this::requireInDatabase);
            hasAll &= last.map(Verdict::number).orElse(0L) >= position.relayed();
            anyGenuine |= last.isPresent();
        }
        if (!anyGenuine
                && reader.forgeries() > 0
                && positions.intake().stream().allMatch(position -> position.verdicts() == 0)) {
            throw new InvalidInput("The database is empty, and DOSELEDGER_MASTER_KEY signed none of the records of "
                    + settings.topics().events() + ". Check the key, and then run restore-database.");
        }
        recent.forEach(sources::restore);
        return hasAll;
    }

    /** A replica that was frozen may have sent old verdicts last, so this looks back until it finds a recent one. */
    private static Optional<Verdict> lastVerdict(
            TopicReader reader, RelayPosition position, long end, List<Relayed.Source> passed) {
        TreeMap<Long, Verdict> latest = new TreeMap<>();
        long to = end;
        for (long window = FIRST_WINDOW; to > 0 && latest.ceilingKey(position.relayed()) == null; window *= 4) {
            long from = Math.max(0, to - window);
            reader.read(position.partition(), from, to, message -> {
                if (message instanceof Relayed.Source source) {
                    passed.add(source);
                } else if (message instanceof Relayed.Decided decided
                        && decided.verdict().origin().partition() == position.partition()) {
                    latest.put(decided.verdict().number(), decided.verdict());
                    latest.headMap(latest.lastKey()).clear();
                }
            });
            to = from;
        }
        return latest.values().stream().findFirst();
    }

    private void requireInDatabase(Verdict verdict) {
        List<Verdict> stored = verdicts.following(verdict.origin().partition(), verdict.number() - 1, 1);
        if (stored.isEmpty()) {
            throw new InvalidInput("The database lacks decisions that the topic "
                    + settings.topics().events()
                    + " holds. If this is the right database, run restore-database: see docs/restore.md.");
        }
        if (!stored.get(0).equals(verdict)) {
            throw new InvalidInput("The database and the topic "
                    + settings.topics().events() + " hold different decisions, so they are of different deployments.");
        }
    }

    /** Reading a partition again from its start is safe, since a submission's id is decided once. */
    private void rewindWhereSubmissionsWereLost(TopicReader reader, String topicId) {
        List<IntakePosition> decided = positions.intake();
        List<Long> ends = reader.ends(settings.topics().submissions());
        for (IntakePosition was : decided) {
            if (!was.topicId().equals(topicId) || was.nextOffset() > ends.get(was.partition())) {
                Log.warnf(
                        "Partition %d of the submissions topic is not as it was left, and is read from its start.",
                        was.partition());
                positions.move(was, new IntakePosition(was.partition(), topicId, 0, was.verdicts(), was.unfinished()));
            }
        }
    }
}
