package org.doseledger.decision.ledger;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.doseledger.formats.wire.Topics;
import org.doseledger.formats.wire.Verdict;

/** Appends to the ledger and reads its lines. It checks no roles. */
@ApplicationScoped
public class Ledger {
    private final Sql sql;
    private final Verdicts verdicts;
    private final Positions positions;
    private final Listings listings;

    Ledger(Sql sql, Verdicts verdicts, Positions positions, Listings listings) {
        this.sql = sql;
        this.verdicts = verdicts;
        this.positions = positions;
        this.listings = listings;
    }

    /**
     * Commits decisions, all or none.
     *
     * @throws Overtaken when another consumer has moved one of the partitions since they were decided
     */
    @Transactional
    public void append(Decisions decisions) {
        // In order of partition, so that two consumers cannot each hold a lock that the other wants.
        for (IntakePosition to : decisions.reached()) {
            if (!positions.move(decisions.start(to.partition()), to)) {
                throw new Overtaken(to.partition());
            }
        }
        decisions.listings().forEach(listings::put);
        sql.batch(
                "insert into ledger_event (trial, seq, type, recorded_at, hash, line) values (?, ?, ?, ?, ?, ?)",
                decisions.events(),
                event -> Arrays.asList(
                        event.trial(),
                        event.seq(),
                        event.entry().type(),
                        event.entry().recordedAt(),
                        event.hash(),
                        event.line()));
        verdicts.add(decisions.verdicts());
    }

    /** Every trial's id, in order. */
    public List<String> trials() {
        return sql.list("select trial from ledger_event where seq = 1 order by 1", row -> row.getString(1));
    }

    /** A trial that was never opened has {@link Head#NONE}. */
    public Map<String, Head> heads(Collection<String> trials) {
        Map<String, Head> heads = new HashMap<>();
        trials.forEach(trial -> heads.put(trial, Head.NONE));
        sql.list("""
                select t.id, e.seq, e.hash from unnest(?) t(id)
                cross join lateral (select seq, hash from ledger_event where trial = t.id order by seq desc limit 1) e""", Ledger::headOfTrial, (Object) trials.toArray(String[]::new))
                .forEach(head -> heads.put(head.getKey(), head.getValue()));
        return heads;
    }

    public Head head(String trial) {
        return Topics.isTrialId(trial) ? requireNonNull(heads(List.of(trial)).get(trial)) : Head.NONE;
    }

    /** The events from {@code first} to {@code last} that exist, in order. */
    public List<StoredEvent> read(String trial, long first, long last) {
        return sql.list(
                "select * from ledger_event where trial = ? and seq between ? and ? order by seq",
                Ledger::stored,
                trial,
                first,
                last);
    }

    /** The events of all these verdicts, in the verdicts' order. */
    public List<StoredEvent> eventsOf(List<Verdict> decided) {
        List<Verdict> adding =
                decided.stream().filter(verdict -> verdict.events() != null).toList();
        List<Verdict.Span> spans =
                adding.stream().map(verdict -> requireNonNull(verdict.events())).toList();
        return sql.list(
                """
                select e.* from unnest(?, ?, ?) with ordinality v(trial, first, last, place)
                cross join lateral (
                    select * from ledger_event where trial = v.trial and seq between v.first and v.last offset 0) e
                order by v.place, e.seq""",
                Ledger::stored,
                adding.stream().map(Verdict::trial).toArray(String[]::new),
                spans.stream().mapToLong(Verdict.Span::first).toArray(),
                spans.stream().mapToLong(Verdict.Span::last).toArray());
    }

    /** From a row of a trial's id, an event's number and its hash. */
    static Map.Entry<String, Head> headOfTrial(ResultSet row) throws SQLException {
        return Map.entry(row.getString(1), new Head(row.getLong(2), row.getString(3)));
    }

    private static StoredEvent stored(ResultSet row) throws SQLException {
        return new StoredEvent(
                row.getString("trial"),
                row.getLong("seq"),
                row.getString("type"),
                Sql.instant(row, "recorded_at"),
                row.getString("hash"),
                row.getString("line"));
    }

    /** Another consumer got there first. Nothing was written. */
    public static final class Overtaken extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Overtaken(int partition) {
            super("Another consumer has moved partition " + partition);
        }
    }
}
