package org.doseledger.system.faults;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.doseledger.formats.wire.Envelope;
import org.doseledger.formats.wire.KafkaSettings;
import org.doseledger.formats.wire.Topics;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.Wait;

/** A registered source that writes straight to Kafka: good records, and every kind of bad one. */
final class Outsider implements AutoCloseable {
    /** Where each bad record went, as {@code partition:offset}. */
    final List<String> badRecords = new CopyOnWriteArrayList<>();

    private final Set<String> abortedIn = ConcurrentHashMap.newKeySet();
    private final Topics topics;
    private final KafkaProducer<byte[], byte[]> producer;
    private final Map<String, Object> settings;
    private final Topic submissions;
    private final String source;
    private final String key;

    Outsider(Cluster cluster) {
        KafkaSettings kafka = cluster.deployment.kafka();
        topics = kafka.topics();
        settings = kafka.producer();
        settings.put("max.block.ms", "120000");
        settings.put("delivery.timeout.ms", "300000");
        producer = new KafkaProducer<>(settings);
        submissions = new Topic(kafka, topics.submissions());
        JsonNode registered = cluster.api
                .admin()
                .post("/api/sources", Map.of("name", "data capture", "roles", List.of("site")))
                .ok();
        source = registered.path("id").asText();
        key = registered.path("key").asText();
    }

    /** Returns once Kafka has acknowledged it. */
    void submit(String trial, JsonNode body) {
        send(new Envelope(UUID.randomUUID().toString(), trial, source, null, body).toRecord(topics, key));
    }

    /** Sends records of the topic again, byte for byte. */
    void duplicate(int count, int choice) {
        List<ConsumerRecord<byte[], byte[]>> earlier =
                Wait.until("a record to copy", submissions::soFar, read -> !read.isEmpty());
        List<ConsumerRecord<byte[], byte[]>> signed = earlier.stream()
                .filter(record -> !badRecords.contains(record.partition() + ":" + record.offset()))
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(signed, new Random(choice));
        signed.stream().limit(count).forEach(this::sendAgain);
    }

    void duplicateAllOf(String trial) {
        byte[] trialKey = trial.getBytes(StandardCharsets.UTF_8);
        submissions.all().stream()
                .filter(record -> Arrays.equals(record.key(), trialKey))
                .forEach(this::sendAgain);
    }

    /** A well-formed enrolment, with no signature or with a wrong one. */
    void unsigned(String trial, int choice) {
        JsonNode body = Client.JSON.valueToTree(
                Map.of("type", "patient-enrolled", "patient", "UNSIGNED", "date", "2024-01-01"));
        ProducerRecord<byte[], byte[]> forged =
                new Envelope(UUID.randomUUID().toString(), trial, source, null, body).toRecord(topics, "wrong");
        sendBad(choice % 2 == 0 ? forged : raw(trial, forged.value()));
    }

    /** It holds a well-signed enrolment, which must never reach the ledger. */
    void leaveTransactionOpen(String trial, Duration lasts) throws InterruptedException {
        Map<String, Object> client = new HashMap<>(settings);
        client.put("transactional.id", "careless");
        client.put("transaction.timeout.ms", "300000");
        JsonNode body =
                Client.JSON.valueToTree(Map.of("type", "patient-enrolled", "patient", "ABORTED", "date", "2020-01-06"));
        try (KafkaProducer<byte[], byte[]> careless = new KafkaProducer<>(client)) {
            careless.initTransactions();
            careless.beginTransaction();
            careless.send(new Envelope(UUID.randomUUID().toString(), trial, source, null, body).toRecord(topics, key))
                    .get();
            Thread.sleep(lasts.toMillis());
            careless.abortTransaction();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        }
        abortedIn.add(trial);
    }

    /** A transaction's marker is nothing to decide on, so the audit needs a record behind it to see the partition's end. */
    void followMarkers() {
        for (String trial : abortedIn) {
            Wait.until("the transaction's marker is written", submissions::hasNoOpenTransaction);
            unsigned(trial, 0);
        }
        abortedIn.clear();
    }

    void oversized(String trial) {
        sendBad(raw(
                trial,
                ("{\"padding\":\"" + "x".repeat(2 * Envelope.MAX_BYTES) + "\"}").getBytes(StandardCharsets.UTF_8)));
    }

    void unreadable(String trial, int choice) {
        byte[] noise = new byte[256];
        new Random(choice).nextBytes(noise);
        byte[][] values = {
            noise,
            null,
            "{\"format\":1,\"id\":".getBytes(StandardCharsets.UTF_8),
            "[".repeat(5000).getBytes(StandardCharsets.UTF_8)
        };
        sendBad(raw(trial, values[choice % values.length]));
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        submissions.close();
    }

    private ProducerRecord<byte[], byte[]> raw(String trial, byte[] value) {
        return new ProducerRecord<>(topics.submissions(), trial.getBytes(StandardCharsets.UTF_8), value);
    }

    private void sendAgain(ConsumerRecord<byte[], byte[]> record) {
        send(new ProducerRecord<>(record.topic(), record.partition(), record.key(), record.value(), record.headers()));
    }

    private void sendBad(ProducerRecord<byte[], byte[]> record) {
        RecordMetadata place = send(record);
        badRecords.add(place.partition() + ":" + place.offset());
    }

    private RecordMetadata send(ProducerRecord<byte[], byte[]> record) {
        try {
            return producer.send(record).get();
        } catch (InterruptedException | ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }
}
