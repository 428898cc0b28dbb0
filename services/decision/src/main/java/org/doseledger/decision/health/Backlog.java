package org.doseledger.decision.health;

import static java.util.Objects.requireNonNull;

import io.quarkus.logging.Log;
import io.quarkus.scheduler.Scheduled;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.doseledger.decision.ledger.IntakePosition;
import org.doseledger.decision.ledger.Positions;
import org.doseledger.decision.ledger.RelayPosition;
import org.doseledger.decision.ledger.Verdicts;
import org.doseledger.decision.settings.Settings;
import org.doseledger.formats.wire.Verdict;

/**
 * Watches every partition, not only this replica's, so that one which nobody consumes shows too. Time counts against a
 * partition until it is seen to move or to be empty; so an outage that hides it counts as a stall.
 */
@Singleton
final class Backlog {
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final Positions positions;
    private final Verdicts verdicts;
    private final Clock clock;
    private final KafkaConsumer<byte[], byte[]> consumer;
    /** Sees past a producer's open transaction, which holds up every record behind it. */
    private final KafkaConsumer<byte[], byte[]> uncommitted;

    private final List<TopicPartition> partitions;
    private final Map<Integer, Progress> progress = new ConcurrentHashMap<>();
    private volatile long undecided;
    private volatile long unrelayed;
    private volatile Instant oldestUnrelayed;
    private volatile boolean relayIsEmpty = true;

    Backlog(Settings settings, Positions positions, Verdicts verdicts, Clock clock) {
        this.positions = positions;
        this.verdicts = verdicts;
        this.clock = clock;
        Map<String, Object> client = settings.kafka().consumer();
        consumer = new KafkaConsumer<>(client);
        client.put("isolation.level", "read_uncommitted");
        uncommitted = new KafkaConsumer<>(client);
        partitions = IntStream.range(0, settings.topics().partitions())
                .mapToObj(number -> new TopicPartition(settings.topics().submissions(), number))
                .toList();
        partitions.forEach(partition -> progress.put(partition.partition(), new Progress(-1, clock.instant(), false)));
        oldestUnrelayed = clock.instant();
    }

    long undecided() {
        return undecided;
    }

    long unrelayed() {
        return unrelayed;
    }

    /** The longest that a partition has gone without being seen to move or to be empty. */
    Duration stalled() {
        return progress.values().stream()
                .filter(Progress::stuck)
                .map(each -> Duration.between(each.since(), clock.instant()))
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
    }

    /** The age of the oldest decision that is not on the events topic. */
    Duration relayLag() {
        return relayIsEmpty ? Duration.ZERO : Duration.between(oldestUnrelayed, clock.instant());
    }

    @Scheduled(every = "5s", delayed = "5s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    synchronized void look() {
        try {
            lookAtRelay();
            lookAtIntake();
        } catch (RuntimeException outage) {
            Log.debug("The backlog cannot be seen.", outage);
            progress.replaceAll((partition, was) -> new Progress(was.offset(), was.since(), true));
        }
    }

    @PreDestroy
    synchronized void close() {
        consumer.close();
        uncommitted.close();
    }

    private void lookAtRelay() {
        List<IntakePosition> decided = positions.intake();
        List<RelayPosition> behind = positions.relay().stream()
                .filter(each -> each.relayed() < decided.get(each.partition()).verdicts())
                .toList();
        unrelayed = behind.stream()
                .mapToLong(each -> decided.get(each.partition()).verdicts() - each.relayed())
                .sum();
        behind.stream()
                .flatMap(each -> verdicts.following(each.partition(), each.relayed(), 1).stream())
                .map(Verdict::decidedAt)
                .min(Comparator.naturalOrder())
                .ifPresent(oldest -> oldestUnrelayed = oldest);
        relayIsEmpty = behind.isEmpty();
    }

    private void lookAtIntake() {
        Map<TopicPartition, Long> ends = uncommitted.endOffsets(partitions, PATIENCE);
        List<IntakePosition> decided = positions.intake();
        long waiting = 0;
        for (TopicPartition partition : partitions) {
            long next = decided.get(partition.partition()).nextOffset();
            long end = requireNonNull(ends.get(partition));
            Progress was = requireNonNull(progress.get(partition.partition()));
            boolean moved = next != was.offset();
            boolean behind = next < end && (moved || holdsRecord(partition, next, end));
            waiting += behind ? end - next : 0;
            progress.put(
                    partition.partition(),
                    behind && !moved
                            ? new Progress(next, was.since(), true)
                            : new Progress(next, clock.instant(), false));
        }
        undecided = waiting;
    }

    /** A transactional producer's markers take up offsets, and are nothing to decide on. */
    private boolean holdsRecord(TopicPartition partition, long from, long end) {
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
        return !consumer.poll(PATIENCE).isEmpty() || consumer.position(partition, PATIENCE) < end;
    }

    private record Progress(long offset, Instant since, boolean stuck) {}
}
