package org.doseledger.decision.ledger;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.doseledger.engine.edition.Edition;

/** Where the intake and the relay stand in each partition. */
@ApplicationScoped
public class Positions {
    private final Sql sql;

    Positions(Sql sql) {
        this.sql = sql;
    }

    /** Gives each partition that has none a position at its start. */
    @Transactional
    public void create(int partitions, String topicId) {
        sql.update(
                "insert into intake_position select p, ?, 0, 0 from generate_series(0, ? - 1) p on conflict do nothing",
                topicId,
                partitions);
        sql.update(
                "insert into relay_position select p, 0, 0, 0 from generate_series(0, ? - 1) p on conflict do nothing",
                partitions);
    }

    /** In order of partition. */
    public List<IntakePosition> intake() {
        return sql.list(
                "select partition, topic_id, next_offset, verdicts, unfinished, unfinished_at, unfinished_engine from intake_position order by 1",
                row -> new IntakePosition(
                        row.getInt(1),
                        row.getString(2),
                        row.getLong(3),
                        row.getLong(4),
                        row.getString(5) == null
                                ? null
                                : new IntakePosition.Unfinished(
                                        row.getString(5),
                                        Sql.instant(row, "unfinished_at"),
                                        Edition.of(row.getString(7)).orElse(Edition.V1_0))));
    }

    /** In order of partition. */
    public List<RelayPosition> relay() {
        return sql.list(
                "select partition, relayed, sealed, history from relay_position order by 1",
                row -> new RelayPosition(row.getInt(1), row.getLong(2), row.getLong(3), row.getLong(4)));
    }

    /** Moves a position, unless someone else has. The row stays locked until the caller's transaction ends. */
    public boolean move(IntakePosition from, IntakePosition to) {
        IntakePosition.Unfinished unfinished = to.unfinished();
        return sql.update(
                        """
                update intake_position
                set topic_id = ?, next_offset = ?, verdicts = ?, unfinished = ?, unfinished_at = ?, unfinished_engine = ?
                where partition = ? and topic_id = ? and next_offset = ? and verdicts = ?""",
                        to.topicId(),
                        to.nextOffset(),
                        to.verdicts(),
                        unfinished == null ? null : unfinished.submission(),
                        unfinished == null ? null : unfinished.at(),
                        unfinished == null ? null : unfinished.edition().version(),
                        from.partition(),
                        from.topicId(),
                        from.nextOffset(),
                        from.verdicts())
                == 1;
    }

    /** Losing this note only sends some messages twice, so it does not wait for the disk. */
    @Transactional
    public void relayed(Map<Integer, Long> numbers) {
        sql.update("set local synchronous_commit = off");
        sql.batch(
                "update relay_position set relayed = greatest(relayed, ?) where partition = ?",
                List.copyOf(new TreeMap<>(numbers).entrySet()),
                number -> Arrays.asList(number.getValue(), number.getKey()));
    }

    public void sealed(int partition, long number) {
        sql.update("update relay_position set sealed = greatest(sealed, ?) where partition = ?", number, partition);
    }

    /** Has everything sent again, and what was sent before marked as history. */
    public void rewindRelay() {
        sql.update("update relay_position set history = greatest(history, relayed), relayed = 0, sealed = 0");
    }
}
