package org.doseledger.notification.topic;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.wire.CloudEvents;
import org.doseledger.formats.wire.KafkaSettings;
import org.doseledger.formats.wire.MasterKey;
import org.doseledger.formats.wire.Relayed;
import org.doseledger.notification.alerts.AlertBook;
import org.doseledger.notification.store.Database;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Reads this replica's share of the events topic into the {@link AlertBook}. It sends nothing itself. After any failure it
 * starts again from the bookmarks, so no record is skipped.
 */
public final class Follower implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Follower.class);
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration SAVE_INTERVAL = Duration.ofSeconds(1);
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final KafkaSettings kafka;
    private final Optional<String> instance;
    private final Database database;
    private final Runnable onNews;
    private final CloudEvents cloudEvents;
    private final String keysPrint;
    private final Map<TopicPartition, Reading> readings = new HashMap<>();
    private final AtomicLong unsignedRecords = new AtomicLong();
    private @Nullable Consumer<byte[], byte[]> consumer;
    private long savedAtNanos = System.nanoTime();
    private volatile boolean checkedTopics;

    /** Where one partition stands. */
    private static final class Reading {
        /** The record that must come first, as proof that this is still the same topic. */
        @Nullable
        Bookmark expected;

        @Nullable
        String skippedUnder;

        @Nullable
        ConsumerRecord<byte[], byte[]> unsaved;

        /** Where the database was last seen to stand. */
        long savedNext;

        long next;
        long endAtStart = Long.MAX_VALUE;

        boolean caughtUp() {
            return expected == null && next >= endAtStart;
        }
    }

    private record News(Relayed.Recorded event, int partition, boolean caughtUp) {}

    public Follower(KafkaSettings kafka, MasterKey key, Optional<String> instance, Database database, Runnable onNews) {
        this.kafka = kafka;
        this.instance = instance;
        this.database = database;
        this.onNews = onNews;
        this.cloudEvents = new CloudEvents(kafka.topics(), key);
        this.keysPrint =
                Chain.sha256(String.join(",", key.webhookSecrets("", "")).getBytes(StandardCharsets.UTF_8));
    }

    /**
     * Waits briefly for records, and applies them.
     *
     * @throws InvalidInput when a topic would lose records
     */
    public void follow() throws SQLException {
        try {
            if (consumer == null) {
                consumer = join();
            }
            step(consumer);
        } catch (SQLException | RuntimeException e) {
            close();
            throw e;
        }
    }

    public boolean hasCheckedTopics() {
        return checkedTopics;
    }

    public long unsignedRecords() {
        return unsignedRecords.get();
    }

    /** Leaves the group, so that another replica takes over at once. */
    @Override
    public synchronized void close() {
        Consumer<byte[], byte[]> open = consumer;
        consumer = null;
        if (open != null) {
            boolean interrupted = Thread.interrupted();
            try {
                open.close(CloseOptions.timeout(PATIENCE)
                        .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
            } finally {
                readings.clear();
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }
    }

    private Consumer<byte[], byte[]> join() throws SQLException {
        // A replica that cannot reach the database stays out of the group, and leaves its partitions to one that can.
        database.transact(Bookmark::all);
        // Only the first time: a topic that has gone since must be restored, and not quietly made anew.
        if (!checkedTopics) {
            Admin admin = Admin.create(kafka.connection());
            try {
                kafka.topics().prepare(admin);
                kafka.topics().risks(admin).forEach(LOG::warn);
            } finally {
                admin.close(Duration.ZERO);
            }
            checkedTopics = true;
        }
        Map<String, Object> settings = kafka.consumer();
        settings.put("group.id", kafka.topics().prefix() + ".notification");
        instance.ifPresent(name -> settings.put("group.instance.id", name));
        settings.put("session.timeout.ms", "10000");
        settings.put("heartbeat.interval.ms", "1000");
        settings.put("request.timeout.ms", "10000");
        settings.put("max.poll.interval.ms", "60000");
        settings.put("enable.auto.commit", "false");
        settings.put("auto.offset.reset", "none");
        Consumer<byte[], byte[]> joined = new KafkaConsumer<>(settings);
        joined.subscribe(List.of(kafka.topics().events()), new ConsumerRebalanceListener() {
            @Override
            public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
                partitions.forEach(readings::remove);
            }

            @Override
            public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
                try {
                    resume(joined, partitions);
                } catch (SQLException e) {
                    throw new IllegalStateException("The bookmarks cannot be read", e);
                }
            }
        });
        return joined;
    }

    private void resume(Consumer<byte[], byte[]> source, Collection<TopicPartition> partitions) throws SQLException {
        Map<Integer, Bookmark> bookmarks = database.transact(Bookmark::all);
        for (TopicPartition partition : partitions) {
            Bookmark bookmark = bookmarks.get(partition.partition());
            if (bookmark != null && bookmark.skippedUnder() != null && !keysPrint.equals(bookmark.skippedUnder())) {
                rewind(source, partition, "the master keys have changed since a record failed its signature");
                continue;
            }
            Reading reading = new Reading();
            if (bookmark != null) {
                reading.expected = bookmark;
                reading.skippedUnder = bookmark.skippedUnder();
                reading.next = bookmark.offset();
                reading.savedNext = bookmark.offset() + 1;
            }
            readings.put(partition, reading);
            source.seek(partition, reading.next);
        }
    }

    private void rewind(Consumer<byte[], byte[]> source, TopicPartition partition, String why) throws SQLException {
        LOG.warnf(
                "Reading %s again from its start, because %s. Nothing that was delivered is sent again.",
                partition, why);
        database.transact(transaction -> new AlertBook(transaction).rewind(partition.partition())
                + Bookmark.remove(transaction, partition.partition()));
        readings.put(partition, new Reading());
        source.seek(partition, 0);
    }

    private void step(Consumer<byte[], byte[]> source) throws SQLException {
        ConsumerRecords<byte[], byte[]> records;
        try {
            records = source.poll(POLL);
        } catch (OffsetOutOfRangeException e) {
            for (Map.Entry<TopicPartition, Long> lost :
                    e.offsetOutOfRangePartitions().entrySet()) {
                if (lost.getValue() == 0) {
                    throw new IllegalStateException(
                            "The first records of " + lost.getKey() + " have been deleted: restore the topic", e);
                }
                rewind(source, lost.getKey(), "it no longer reaches the bookmark");
            }
            return;
        }
        List<News> news = new ArrayList<>();
        for (TopicPartition partition : List.copyOf(readings.keySet())) {
            read(source, partition, records.records(partition), news);
        }
        if (!news.isEmpty() || System.nanoTime() - savedAtNanos > SAVE_INTERVAL.toNanos()) {
            save(news);
        }
    }

    private void read(
            Consumer<byte[], byte[]> source,
            TopicPartition partition,
            List<ConsumerRecord<byte[], byte[]>> records,
            List<News> news)
            throws SQLException {
        Reading reading = requireNonNull(readings.get(partition));
        if (reading.endAtStart == Long.MAX_VALUE) {
            source.currentLag(partition).ifPresent(lag -> reading.endAtStart = source.position(partition) + lag);
        }
        for (ConsumerRecord<byte[], byte[]> record : records) {
            if (reading.expected == null) {
                Optional<Relayed> message = cloudEvents.read(record);
                if (message.isEmpty()) {
                    skip(reading, record);
                } else if (message.get() instanceof Relayed.Recorded event && AlertBook.concerns(event)) {
                    news.add(new News(event, partition.partition(), reading.caughtUp()));
                }
                reading.unsaved = record;
            } else if (!reading.expected.marks(record)) {
                rewind(source, partition, "another record lies at the bookmark");
                return;
            }
            reading.expected = null;
            reading.next = record.offset() + 1;
        }
    }

    private void skip(Reading reading, ConsumerRecord<byte[], byte[]> record) {
        reading.skippedUnder = keysPrint;
        // Powers of two, since under a wrong key every record fails.
        if (Long.bitCount(unsignedRecords.incrementAndGet()) == 1) {
            LOG.errorf(
                    "Offset %d of partition %d is not signed with DOSELEDGER_MASTER_KEY, and is ignored (%d so far)."
                            + " Check that both services have the same keys.",
                    record.offset(), record.partition(), unsignedRecords.get());
        }
    }

    /** The events and the bookmarks behind them commit together. */
    private void save(List<News> news) throws SQLException {
        int[] complete = readings.entrySet().stream()
                .filter(reading -> reading.getValue().caughtUp())
                .mapToInt(reading -> reading.getKey().partition())
                .toArray();
        int released = database.transact(transaction -> {
            requireNotRestored(Bookmark.nextOffsets(transaction));
            AlertBook book = new AlertBook(transaction);
            for (News item : news) {
                book.apply(item.event(), item.partition(), item.caughtUp(), Instant.now());
            }
            for (Reading reading : readings.values()) {
                if (reading.unsaved != null) {
                    Bookmark.at(reading.unsaved, reading.skippedUnder).save(transaction);
                    reading.savedNext = reading.unsaved.offset() + 1;
                    reading.unsaved = null;
                }
            }
            return book.release(complete);
        });
        savedAtNanos = System.nanoTime();

        if (released > 0 || !news.isEmpty()) {
            onNews.run();
        }
    }

    /** Reading on from here would skip whatever a database that was put back under this process has lost. */
    private void requireNotRestored(Map<Integer, Long> stored) {
        readings.forEach((partition, reading) -> {
            if (stored.getOrDefault(partition.partition(), 0L) < reading.savedNext) {
                throw new IllegalStateException(
                        "The database has gone back, and " + partition + " is read again from its bookmark");
            }
        });
    }
}
