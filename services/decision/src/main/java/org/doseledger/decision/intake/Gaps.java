package org.doseledger.decision.intake;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.doseledger.decision.relay.LossWatch;
import org.doseledger.decision.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Looks into a gap between a partition's position and the next record delivered. It usually holds only a transactional
 * producer's markers. But a database that has fallen back to a standby leaves real records there, none of which may be
 * skipped, or decided again once its first decision is on the events topic.
 */
@Singleton
final class Gaps {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Settings settings;
    private final LossWatch watch;
    private @Nullable KafkaConsumer<byte[], byte[]> kept;

    Gaps(Settings settings, LossWatch watch) {
        this.watch = watch;
        this.settings = settings;
    }

    /** The first of the records from offset {@code from} that lie before the claim's; empty when there are none. */
    List<Claim> before(Claim claim, long from) {
        if (from >= claim.offset()) {
            return List.of();
        }
        KafkaConsumer<byte[], byte[]> consumer = consumer();
        TopicPartition partition = new TopicPartition(settings.topics().submissions(), claim.partition());
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
        List<ConsumerRecord<byte[], byte[]>> found = List.of();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (found.isEmpty() && consumer.position(partition) < claim.offset()) {
            if (System.nanoTime() - deadline > 0) {
                throw new KafkaException("Nothing could be read from offset " + from + " of " + partition);
            }
            found = consumer.poll(Duration.ofSeconds(1)).records(partition);
        }
        List<Claim> missed = found.stream()
                .filter(record -> record.offset() < claim.offset())
                .map(record -> Claim.of(record, settings.topics(), settings.masterKey()))
                .toList();
        if (!missed.isEmpty()) {
            watch.requireDatabaseNotBehind();
        }
        return missed;
    }

    /** It holds nothing that must be let go of, so it lasts as long as the process. */
    private KafkaConsumer<byte[], byte[]> consumer() {
        if (kept == null) {
            Map<String, Object> client = settings.kafka().consumer();
            client.put("fetch.max.wait.ms", "10");
            client.put("max.poll.records", "20");
            kept = new KafkaConsumer<>(client);
        }
        return kept;
    }
}
