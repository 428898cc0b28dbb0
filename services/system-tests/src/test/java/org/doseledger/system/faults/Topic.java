package org.doseledger.system.faults;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.doseledger.formats.wire.KafkaSettings;

/** Reads a topic from its start, and keeps what it has read. */
final class Topic implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final List<TopicPartition> partitions;
    private final KafkaSettings kafka;
    private final List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();

    Topic(KafkaSettings kafka, String name) {
        this.kafka = kafka;
        consumer = new KafkaConsumer<>(kafka.consumer());
        partitions = IntStream.range(0, kafka.topics().partitions())
                .mapToObj(number -> new TopicPartition(name, number))
                .toList();
        consumer.assign(partitions);
    }

    /** Each partition's end, as {@code partition:offset}. Empty ones are left out. */
    Set<String> ends() {
        return consumer.endOffsets(partitions, PATIENCE).entrySet().stream()
                .filter(end -> end.getValue() > 0)
                .map(end -> end.getKey().partition() + ":" + end.getValue())
                .collect(Collectors.toSet());
    }

    boolean hasNoOpenTransaction() {
        Map<String, Object> client = kafka.consumer();
        client.put("isolation.level", "read_uncommitted");
        try (KafkaConsumer<byte[], byte[]> uncommitted = new KafkaConsumer<>(client)) {
            return uncommitted.endOffsets(partitions, PATIENCE).equals(consumer.endOffsets(partitions, PATIENCE));
        }
    }

    /** Whatever can be had within a moment, which may be nothing during a fault. */
    List<ConsumerRecord<byte[], byte[]>> soFar() {
        for (var more = consumer.poll(Duration.ofSeconds(1)); !more.isEmpty(); more = consumer.poll(Duration.ZERO)) {
            more.forEach(records::add);
        }
        return records;
    }

    List<ConsumerRecord<byte[], byte[]>> all() {
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions, PATIENCE);
        while (partitions.stream()
                .anyMatch(partition -> consumer.position(partition, PATIENCE) < ends.get(partition))) {
            consumer.poll(Duration.ofSeconds(1)).forEach(records::add);
        }
        return records;
    }

    @Override
    public void close() {
        consumer.close();
    }
}
