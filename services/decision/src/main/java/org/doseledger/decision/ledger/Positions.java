package org.doseledger.decision.ledger;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.doseledger.engine.edition.Edition;
import org.hibernate.Session;
import org.hibernate.query.MutationQuery;

/** Where the intake and the relay stand in each partition. */
@ApplicationScoped
@Transactional
public class Positions {
    private final Session session;

    Positions(Session session) {
        this.session = session;
    }

    /** Gives each partition that has none a position at its start. */
    public void create(int partitions, String topicId) {
        change(
                "insert into intake_position select p, ?2, 0, 0 from generate_series(0, ?1 - 1) p on conflict do nothing",
                partitions,
                topicId);
        change(
                "insert into relay_position select p, 0, 0, 0 from generate_series(0, ?1 - 1) p on conflict do nothing",
                partitions);
    }

    /** In order of partition. */
    public List<IntakePosition> intake() {
        return session
                .createNativeQuery(
                        "select partition, topic_id, next_offset, verdicts, unfinished, unfinished_at, unfinished_engine from intake_position order by 1",
                        Object[].class)
                .getResultList()
                .stream()
                .map(row -> new IntakePosition(
                        (Integer) row[0],
                        (String) row[1],
                        (Long) row[2],
                        (Long) row[3],
                        row[4] == null
                                ? null
                                : new IntakePosition.Unfinished(
                                        (String) row[4],
                                        (Instant) row[5],
                                        Edition.of((String) row[6]).orElse(Edition.V1_0))))
                .toList();
    }

    /** In order of partition. */
    public List<RelayPosition> relay() {
        return session
                .createNativeQuery(
                        "select partition, relayed, sealed, history from relay_position order by 1", Object[].class)
                .getResultList()
                .stream()
                .map(row -> new RelayPosition((Integer) row[0], (Long) row[1], (Long) row[2], (Long) row[3]))
                .toList();
    }

    /** Moves a position, unless someone else has. The row stays locked until the transaction ends. */
    public boolean move(IntakePosition from, IntakePosition to) {
        Optional<IntakePosition.Unfinished> unfinished = Optional.ofNullable(to.unfinished());
        return session.createNativeMutationQuery("""
                        update intake_position set topic_id = ?1, next_offset = ?2, verdicts = ?3, unfinished = ?4, unfinished_at = ?5,
                            unfinished_engine = ?10
                        where partition = ?6 and topic_id = ?7 and next_offset = ?8 and verdicts = ?9""")
                        .setParameter(1, to.topicId())
                        .setParameter(2, to.nextOffset())
                        .setParameter(3, to.verdicts())
                        .setParameter(
                                4,
                                unfinished
                                        .map(IntakePosition.Unfinished::submission)
                                        .orElse(null),
                                String.class)
                        .setParameter(
                                5, unfinished.map(IntakePosition.Unfinished::at).orElse(null), Instant.class)
                        .setParameter(
                                10, unfinished.map(it -> it.edition().version()).orElse(null), String.class)
                        .setParameter(6, from.partition())
                        .setParameter(7, from.topicId())
                        .setParameter(8, from.nextOffset())
                        .setParameter(9, from.verdicts())
                        .executeUpdate()
                == 1;
    }

    /** Losing this note only sends some messages twice, so it does not wait for the disk. */
    public void relayed(Map<Integer, Long> numbers) {
        change("set local synchronous_commit = off");
        new TreeMap<>(numbers)
                .forEach((partition, number) -> change(
                        "update relay_position set relayed = ?2 where partition = ?1 and relayed < ?2",
                        partition,
                        number));
    }

    public void sealed(int partition, long number) {
        change("update relay_position set sealed = ?2 where partition = ?1 and sealed < ?2", partition, number);
    }

    /** Has everything sent again, and what was sent before marked as history. */
    public void rewindRelay() {
        change("update relay_position set history = greatest(history, relayed), relayed = 0, sealed = 0");
    }

    private void change(String sql, Object... values) {
        MutationQuery query = session.createNativeMutationQuery(sql);
        for (int i = 0; i < values.length; i++) {
            query.setParameter(i + 1, values[i]);
        }
        query.executeUpdate();
    }
}
