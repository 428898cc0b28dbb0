package org.doseledger.decision.health;

import io.quarkus.logging.Log;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.doseledger.formats.wire.KafkaSettings;

/** Warms up Kafka's client and broker, by sending blank records through a scratch topic. It makes none itself. */
final class KafkaEcho {
    private static final int RECORDS = 300;
    private static final int RECORD_BYTES = 300;
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private KafkaEcho() {}

    static void run(KafkaSettings kafka, BooleanSupplier goOn) {
        String topic = kafka.topics().prefix() + ".warm-up";
        Admin admin = Admin.create(kafka.connection());
        try {
            if (admin.listTopics()
                    .names()
                    .get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                    .contains(topic)) {
                Log.infof("Sent %d blank records through %s.", echo(kafka, new TopicPartition(topic, 0), goOn), topic);
            }
        } catch (ExecutionException | TimeoutException | KafkaException e) {
            Log.infof("Kafka was not warmed up: %s", e.toString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private static int echo(KafkaSettings kafka, TopicPartition scratch, BooleanSupplier goOn)
            throws ExecutionException, InterruptedException, TimeoutException {
        KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(kafka.producer());
        try (KafkaConsumer<byte[], byte[]> consumer = new KafkaConsumer<>(kafka.consumer())) {
            consumer.assign(List.of(scratch));
            int sent = 0;
            for (; sent < RECORDS && goOn.getAsBoolean(); sent++) {
                ProducerRecord<byte[], byte[]> blank =
                        new ProducerRecord<>(scratch.topic(), scratch.partition(), new byte[1], new byte[RECORD_BYTES]);
                blank.headers().add("blank", new byte[1]);
                long offset = producer.send(blank)
                        .get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                        .offset();
                if (sent == 0) {
                    consumer.seek(scratch, offset);
                }
                consumer.poll(PATIENCE);
            }
            return sent;
        } finally {
            producer.close(Duration.ZERO);
        }
    }
}
