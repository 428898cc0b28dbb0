package org.doseledger.decision.relay;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.doseledger.decision.settings.Settings;
import org.doseledger.formats.wire.CloudEvents;
import org.doseledger.formats.wire.Relayed;
import org.doseledger.formats.wire.Topics;

/** Reads stretches of the events topic, outside any consumer group. */
final class TopicReader implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final CloudEvents format;
    private final Topics topics;
    private long forgeries;

    TopicReader(Settings settings) {
        Map<String, Object> client = settings.kafka().consumer();
        // The broker holds a fetch at a partition's end for this long, and the next partition's waits behind it.
        client.put("fetch.max.wait.ms", "10");
        consumer = new KafkaConsumer<>(client);
        format = new CloudEvents(settings.topics(), settings.masterKey());
        topics = settings.topics();
    }

    /** The offset that each partition's next record will have, in order of partition. */
    List<Long> ends(String topic) {
        List<TopicPartition> all = IntStream.range(0, topics.partitions())
                .mapToObj(number -> new TopicPartition(topic, number))
                .toList();
        Map<TopicPartition, Long> ends = consumer.endOffsets(all);
        return all.stream().map(ends::get).toList();
    }

    /** Passes on each genuine message from offset {@code from} up to, but not including, {@code end}. */
    void read(int partition, long from, long end, Consumer<Relayed> each) {
        TopicPartition place = new TopicPartition(topics.events(), partition);
        consumer.assign(List.of(place));
        consumer.seek(place, from);
        long heardAt = System.nanoTime();
        while (consumer.position(place) < end) {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ofMillis(200));
            for (ConsumerRecord<byte[], byte[]> record : records) {
                if (record.offset() < end) {
                    format.read(record).ifPresentOrElse(each, () -> forgeries++);
                }
                heardAt = System.nanoTime();
            }
            if (System.nanoTime() - heardAt > PATIENCE.toNanos()) {
                throw new KafkaException("Reading " + place + " has stalled.");
            }
        }
    }

    /** How many records were passed over because the master key did not sign them. */
    long forgeries() {
        return forgeries;
    }

    @Override
    public void close() {
        consumer.close();
    }
}
