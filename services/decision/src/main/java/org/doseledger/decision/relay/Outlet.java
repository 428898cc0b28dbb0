package org.doseledger.decision.relay;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.doseledger.decision.settings.Settings;
import org.doseledger.formats.wire.CloudEvents;
import org.doseledger.formats.wire.Relayed;

/** A producer for the events topic that stops at its first failure, so that nothing can overtake what was not sent. */
final class Outlet implements AutoCloseable {
    private final KafkaProducer<byte[], byte[]> producer;
    private final CloudEvents format;
    private final AtomicReference<Exception> failure = new AtomicReference<>();

    Outlet(Settings settings) {
        Map<String, Object> client = settings.kafka().producer();
        // Every run of messages ends in a flush, which does not wait for this.
        client.put("linger.ms", "100");
        producer = new KafkaProducer<>(client);
        format = new CloudEvents(settings.topics(), settings.masterKey());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
    void send(Relayed message, Instant time, int partition) {
        producer.send(format.write(message, time, partition), (sent, fault) -> {
            if (fault != null && failure.compareAndSet(null, fault)) {
                close();
            }
        });
        requireNoFailure();
    }

    /** Returns once Kafka has everything that was sent, however long that takes. */
    void flush() {
        producer.flush();
        requireNoFailure();
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private void requireNoFailure() {
        Exception fault = failure.get();
        if (fault != null) {
            throw new KafkaException("The events topic did not take a message: " + fault.getMessage(), fault);
        }
    }
}
