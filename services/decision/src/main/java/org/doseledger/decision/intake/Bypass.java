package org.doseledger.decision.intake;

import static java.util.Objects.requireNonNull;

import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.doseledger.decision.ledger.Outages;
import org.doseledger.decision.ledger.OwnPartitions;
import org.doseledger.decision.ledger.Positions;
import org.doseledger.decision.settings.Settings;
import org.doseledger.engine.conduct.event.IntakeStalled;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.wire.Envelope;

/**
 * Gets the services' own submissions past a transaction that an outside producer has left open. Until that ends, Kafka
 * gives the intake nothing that lies behind it, for up to 15 minutes.
 *
 * <p>The services use no transactions, so what they signed can never be aborted, and is decided here. When the intake
 * comes to it, it is a repeat. Outside producers' records must wait, since a reader cannot tell which of them belong to
 * a transaction; their trials get a safety alert.
 */
@Singleton
public final class Bypass {
    private static final long LOOK_MILLIS = 500;
    private static final long LOOK_WHILE_HELD_MILLIS = 50;
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final Duration ALERT_AFTER = Duration.ofSeconds(15);

    private final Settings settings;
    private final OwnPartitions own;
    private final Positions positions;
    private final Intake intake;
    private final Publisher publisher;
    private final Outages outages;
    private final Map<Integer, Hold> holds = new ConcurrentHashMap<>();

    /** One open transaction, and how far the records behind it have been read. */
    private static final class Hold {
        final long offset;
        final long sinceNanos = System.nanoTime();
        final Set<String> waitingTrials = new HashSet<>();
        final Set<String> alertedTrials = new HashSet<>();
        long next;

        Hold(long offset) {
            this.offset = offset;
            next = offset;
        }

        Duration age() {
            return Duration.ofNanos(System.nanoTime() - sinceNanos);
        }
    }

    Bypass(
            Settings settings,
            OwnPartitions own,
            Positions positions,
            Intake intake,
            Publisher publisher,
            Outages outages) {
        this.settings = settings;
        this.own = own;
        this.positions = positions;
        this.intake = intake;
        this.publisher = publisher;
        this.outages = outages;
    }

    public void start() {
        outages.keepRunning("Looking for open transactions", () -> {
            try (Consumer<byte[], byte[]> committed = consumer("read_committed");
                    Consumer<byte[], byte[]> all = consumer("read_uncommitted")) {
                while (!outages.isStopping()) {
                    outages.pause(holds.isEmpty() ? LOOK_MILLIS : LOOK_WHILE_HELD_MILLIS);
                    look(committed, all);
                }
            }
        });
    }

    /** The age of the oldest open transaction on this replica's partitions, since it was first seen. */
    public Duration longestHold() {
        return holds.values().stream()
                .map(Hold::age)
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
    }

    private void look(Consumer<byte[], byte[]> committed, Consumer<byte[], byte[]> all) {
        List<TopicPartition> partitions = IntStream.range(0, settings.topics().partitions())
                .filter(own::contains)
                .mapToObj(number -> new TopicPartition(settings.topics().submissions(), number))
                .toList();
        holds.keySet().removeIf(partition -> !own.contains(partition));
        // In this order, a record that arrives between the two cannot look as if it were held.
        Map<TopicPartition, Long> ends = all.endOffsets(partitions, PATIENCE);
        committed.endOffsets(partitions, PATIENCE).forEach((partition, stable) -> {
            long end = requireNonNull(ends.get(partition));
            Hold hold = holds.get(partition.partition());
            if (stable >= end) {
                holds.remove(partition.partition());
            } else if (hold == null || hold.offset != stable) {
                holds.put(partition.partition(), new Hold(stable));
            } else {
                if (hold.next < end && isDecidedUpTo(committed, partition, stable)) {
                    decideBehind(all, partition, hold);
                }
                alert(partition, hold);
            }
        });
    }

    /** Nothing may go ahead of a record that can be decided in its turn. */
    private boolean isDecidedUpTo(Consumer<byte[], byte[]> committed, TopicPartition partition, long offset) {
        long next = positions.intake().get(partition.partition()).nextOffset();
        if (next >= offset) {
            return true;
        }
        // What lies between may be only the markers of earlier transactions, or their aborted records.
        return read(committed, partition, next).isEmpty() && committed.position(partition, PATIENCE) >= offset;
    }

    private void decideBehind(Consumer<byte[], byte[]> all, TopicPartition partition, Hold hold) {
        List<Claim> ours = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : read(all, partition, hold.next)) {
            Claim claim = Claim.of(record, settings.topics(), settings.masterKey());
            claim.signed().ifPresent(envelope -> {
                if (Set.of(Envelope.DECISION, Envelope.NOTIFICATION).contains(envelope.source())) {
                    ours.add(claim.ahead());
                } else {
                    hold.waitingTrials.add(envelope.trial());
                }
            });
        }
        long reached = all.position(partition, PATIENCE);
        intake.decideAll(ours);
        hold.next = reached;
    }

    /** The id is the same on every replica, so a trial gets one alert for one transaction. */
    private void alert(TopicPartition partition, Hold hold) {
        if (hold.age().compareTo(ALERT_AFTER) < 0) {
            return;
        }
        for (String trial : hold.waitingTrials) {
            if (!hold.alertedTrials.contains(trial)) {
                Log.errorf(
                        "An open transaction at offset %d of %s holds up submissions to trial %s: see docs/runbook.md.",
                        hold.offset, partition, trial);
                publisher.send(new Envelope(
                        "stall:" + partition.partition() + ":" + hold.offset,
                        trial,
                        Envelope.DECISION,
                        null,
                        EventJson.write(new IntakeStalled(partition.partition(), hold.offset))));
                hold.alertedTrials.add(trial);
            }
        }
    }

    private static List<ConsumerRecord<byte[], byte[]>> read(
            Consumer<byte[], byte[]> consumer, TopicPartition partition, long from) {
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
        return consumer.poll(Duration.ofMillis(LOOK_MILLIS)).records(partition);
    }

    private Consumer<byte[], byte[]> consumer(String isolation) {
        Map<String, Object> client = settings.kafka().consumer();
        client.put("isolation.level", isolation);
        client.put("fetch.max.wait.ms", "10");
        return new KafkaConsumer<>(client);
    }
}
