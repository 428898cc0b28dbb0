package org.doseledger.decision.intake;

import io.quarkus.logging.Log;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.doseledger.decision.settings.Settings;
import org.doseledger.formats.wire.Envelope;
import org.doseledger.formats.wire.Topics;

/** Signs submissions as this service, and sends them. */
@Singleton
final class Publisher {
    private final Topics topics;
    private final String key;
    private final KafkaProducer<byte[], byte[]> producer;

    Publisher(Settings settings) {
        topics = settings.topics();
        key = settings.masterKey().sourceKey(Envelope.DECISION);
        producer = new KafkaProducer<>(settings.kafka().producer());
    }

    /**
     * Hands a submission to the producer, which keeps trying for as long as this process lives.
     *
     * @throws NotSent when the producer would not take it
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
    void send(Envelope envelope) {
        // The producer calls back on the sending thread only for a record that it never queued.
        Thread sender = Thread.currentThread();
        AtomicReference<Exception> notQueued = new AtomicReference<>();
        try {
            producer.send(envelope.toRecord(topics, key), (sent, failure) -> {
                if (failure != null && Thread.currentThread().equals(sender)) {
                    notQueued.set(failure);
                } else if (failure != null) {
                    Log.errorf(failure, "Submission %s may not have reached Kafka.", envelope.submission());
                }
            });
        } catch (KafkaException | IllegalStateException e) {
            throw new NotSent(e);
        }
        Exception failure = notQueued.get();
        if (failure != null) {
            throw new NotSent(failure);
        }
    }

    @PreDestroy
    void close() {
        producer.close(Duration.ofSeconds(5));
    }
}
