package org.doseledger.decision.intake;

import io.quarkus.logging.Log;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.doseledger.decision.ledger.IntakePosition;
import org.doseledger.decision.ledger.Outages;
import org.doseledger.decision.ledger.OwnPartitions;
import org.doseledger.decision.ledger.Positions;
import org.doseledger.decision.relay.LossWatch;
import org.doseledger.decision.settings.Settings;

/** Starts each partition that this replica is given from the database's position, never from the group's. */
@Singleton
@Identifier("intake-assignment")
final class Assignment implements KafkaConsumerRebalanceListener {
    private final Positions positions;
    private final OwnPartitions own;
    private final Outages outages;
    private final LossWatch watch;

    Assignment(Positions positions, OwnPartitions own, Outages outages, LossWatch watch) {
        this.positions = positions;
        this.own = own;
        this.outages = outages;
        this.watch = watch;
    }

    @Produces
    @Singleton
    @Identifier("intake-client")
    static Map<String, Object> client(Settings settings) {
        Map<String, Object> client = settings.kafka().consumer();
        client.put("topic", settings.topics().submissions());
        client.put("group.id", settings.topics().prefix() + ".decision");
        // A replica that comes back under its name has its partitions at once; one that does not loses them soon.
        client.put("group.instance.id", settings.instance());
        client.put("session.timeout.ms", "10000");
        client.put("heartbeat.interval.ms", "1000");
        // The group's offsets serve only Kafka's own tools.
        client.put("enable.auto.commit", "true");
        return client;
    }

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        if (partitions.isEmpty()) {
            return;
        }
        List<IntakePosition> known = outages.outlast("Reading the intake's positions", () -> {
            List<IntakePosition> stored = positions.intake();
            watch.requireDatabaseNotBehind();
            return stored;
        });
        for (TopicPartition partition : partitions) {
            if (partition.partition() < known.size()) {
                consumer.seek(partition, known.get(partition.partition()).nextOffset());
                own.add(partition.partition());
            } else {
                Log.errorf(
                        "%s was added while the service ran. Its records wait for a restart: see docs/scaling.md.",
                        partition);
            }
        }
    }

    @Override
    public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        partitions.forEach(partition -> own.remove(partition.partition()));
    }
}
