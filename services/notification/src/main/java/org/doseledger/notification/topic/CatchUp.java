package org.doseledger.notification.topic;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.apache.kafka.common.KafkaException;
import org.doseledger.notification.store.Database;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Says which partitions must be read further before anything of their trials is sent. A database that was restored owes
 * alerts that have long been delivered, until it has read their receipts. So after each start, and whenever the
 * bookmarks are seen to go back, a partition is <em>behind</em> until some replica has read what the topic then held.
 *
 * <p>When reading does not get on, open safety alerts go out all the same: a second copy is better than silence.
 */
public final class CatchUp {
    private static final Logger LOG = Logger.getLogger(CatchUp.class);
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Duration LOOK_FOR_THE_ENDS = Duration.ofSeconds(1);

    private final Database database;
    private final Backlog backlog;
    private final int partitions;
    private Map<Integer, Long> read = Map.of();
    private @Nullable Map<Integer, Long> ends;
    private boolean waiting = true;
    private boolean warned;
    private long movedAtNanos = System.nanoTime();

    public CatchUp(Database database, Backlog backlog, int partitions) {
        this.database = database;
        this.backlog = backlog;
        this.partitions = partitions;
    }

    /**
     * The partitions that are behind.
     *
     * @param stuck whether their open safety alerts have waited long enough
     */
    public record Behind(List<Integer> partitions, boolean stuck) {
        public int[] array() {
            return partitions.stream().mapToInt(Integer::intValue).toArray();
        }
    }

    public synchronized Behind behind() throws SQLException, InterruptedException {
        Map<Integer, Long> before = read;
        Map<Integer, Long> now = database.transact(Bookmark::nextOffsets);
        read = now;
        if (before.entrySet().stream().anyMatch(was -> now.getOrDefault(was.getKey(), 0L) < was.getValue())) {
            waiting = true;
            ends = null;
            movedAtNanos = System.nanoTime();
        }
        if (!waiting) {
            return new Behind(List.of(), false);
        }
        Map<Integer, Long> known = ends();
        List<Integer> behind = IntStream.range(0, partitions)
                .filter(partition ->
                        known == null || now.getOrDefault(partition, 0L) < known.getOrDefault(partition, 0L))
                .boxed()
                .toList();
        if (behind.stream().anyMatch(partition -> !Objects.equals(now.get(partition), before.get(partition)))) {
            movedAtNanos = System.nanoTime();
        }
        waiting = !behind.isEmpty();
        boolean stuck = waiting && System.nanoTime() - movedAtNanos > PATIENCE.toNanos();
        if (stuck && !warned) {
            LOG.warn("The events topic cannot be read to its end. Until it can, only open safety alerts are sent.");
            // The topic may be shorter than it was.
            ends = null;
        }
        warned = stuck;
        return new Behind(behind, stuck);
    }

    private @Nullable Map<Integer, Long> ends() throws InterruptedException {
        if (ends == null) {
            try {
                ends = backlog.ends(LOOK_FOR_THE_ENDS);
            } catch (ExecutionException | KafkaException outage) {
                LOG.debug("The topic's ends cannot be seen yet", outage);
            }
        }
        return ends;
    }
}
