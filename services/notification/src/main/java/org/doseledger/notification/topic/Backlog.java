package org.doseledger.notification.topic;

import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.doseledger.formats.wire.KafkaSettings;
import org.doseledger.notification.alerts.Owed;
import org.doseledger.notification.store.Database;
import org.jspecify.annotations.Nullable;

/**
 * Measures what is unread and what is undelivered, over all replicas. It compares the topic with the database and asks no
 * consumer, so it also sees a partition that nobody is reading.
 */
public final class Backlog implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final KafkaSettings kafka;
    private final Database database;
    private final Map<Integer, Progress> progress = new HashMap<>();
    private volatile @Nullable Admin admin;
    private volatile Owed owed = Owed.NOTHING;
    private volatile long unreadRecords;
    private volatile long movedAtNanos = System.nanoTime();

    /** When a partition was last seen to move, or to have nothing waiting. */
    private record Progress(long next, long atNanos) {}

    public Backlog(KafkaSettings kafka, Database database) {
        this.kafka = kafka;
        this.database = database;
    }

    /** Measures what is owed, and what is unread if the topic is known to be there. */
    public void measure(boolean topicExists) throws SQLException, InterruptedException, ExecutionException {
        owed = database.transact(Owed::measure);
        if (!topicExists) {
            return;
        }
        Map<Integer, Long> found = ends(PATIENCE);
        Map<Integer, Long> read = database.transact(Bookmark::nextOffsets);
        long now = System.nanoTime();
        long unread = 0;
        long longestNanos = 0;
        for (var end : found.entrySet()) {
            int partition = end.getKey();
            long next = read.getOrDefault(partition, 0L);
            long waiting = Math.max(0, end.getValue() - next);
            Progress before = progress.get(partition);
            Progress current =
                    before == null || before.next() != next || waiting == 0 ? new Progress(next, now) : before;
            progress.put(partition, current);
            unread += waiting;
            longestNanos = Math.max(longestNanos, now - current.atNanos());
        }
        unreadRecords = unread;
        movedAtNanos = now - longestNanos;
    }

    /** The offset that each partition's next record will have. */
    Map<Integer, Long> ends(Duration patience) throws InterruptedException, ExecutionException {
        Map<TopicPartition, OffsetSpec> latest = IntStream.range(
                        0, kafka.topics().partitions())
                .boxed()
                .collect(Collectors.toMap(
                        partition -> new TopicPartition(kafka.topics().events(), partition),
                        partition -> OffsetSpec.latest()));
        return admin()
                .listOffsets(latest, new ListOffsetsOptions().timeoutMs((int) patience.toMillis()))
                .all()
                .get()
                .entrySet()
                .stream()
                .collect(Collectors.toMap(
                        end -> end.getKey().partition(), end -> end.getValue().offset()));
    }

    private synchronized Admin admin() {
        Admin open = Objects.requireNonNullElseGet(admin, () -> Admin.create(kafka.connection()));
        admin = open;
        return open;
    }

    public Owed owed() {
        return owed;
    }

    public long unreadRecords() {
        return unreadRecords;
    }

    /** It also grows while Kafka or the database cannot be asked, since nothing is being read then. */
    public long stalledSeconds() {
        return Duration.ofNanos(System.nanoTime() - movedAtNanos).toSeconds();
    }

    @Override
    public void close() {
        Admin open = admin;
        if (open != null) {
            open.close(Duration.ZERO);
        }
    }
}
