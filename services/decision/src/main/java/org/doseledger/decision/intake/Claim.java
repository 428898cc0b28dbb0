package org.doseledger.decision.intake;

import io.quarkus.logging.Log;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.formats.wire.Envelope;
import org.doseledger.formats.wire.MasterKey;
import org.doseledger.formats.wire.Topics;
import org.jspecify.annotations.Nullable;

/**
 * A record of the submissions topic, and what it proves of itself.
 *
 * @param envelope null when it could not be read
 * @param fault why it cannot be taken for anyone's submission; null when it is signed and in its place
 * @param early whether it is decided ahead of records that an open transaction holds up
 */
record Claim(
        int partition,
        long offset,
        @Nullable String trial,
        @Nullable Envelope envelope,
        @Nullable Refusal fault,
        boolean early) {
    private Claim(
            int partition, long offset, @Nullable String trial, @Nullable Envelope envelope, @Nullable Refusal fault) {
        this(partition, offset, trial, envelope, fault, false);
    }

    static Claim of(ConsumerRecord<byte[], byte[]> record, Topics topics, MasterKey key) {
        String keyed = record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8);
        try {
            Envelope envelope = Envelope.read(record);
            return new Claim(
                    record.partition(),
                    record.offset(),
                    envelope.trial(),
                    envelope,
                    fault(record, envelope, topics, key));
        } catch (Refusal unreadable) {
            return new Claim(
                    record.partition(), record.offset(), Topics.isTrialId(keyed) ? keyed : null, null, unreadable);
        } catch (RuntimeException e) {
            Log.errorf(e, "Reading offset %d of partition %d failed.", record.offset(), record.partition());
            return new Claim(
                    record.partition(),
                    record.offset(),
                    null,
                    null,
                    Refusal.malformed("unreadable", "The record could not be read."));
        }
    }

    Claim ahead() {
        return new Claim(partition, offset, trial, envelope, fault, true);
    }

    /** The envelope, if it is signed and in its place. */
    Optional<Envelope> signed() {
        return fault == null ? Optional.ofNullable(envelope) : Optional.empty();
    }

    private static @Nullable Refusal fault(
            ConsumerRecord<byte[], byte[]> record, Envelope envelope, Topics topics, MasterKey key) {
        if (!envelope.isSignedBySource(record, key)) {
            return new Refusal(
                    Refusal.Kind.FORBIDDEN,
                    "bad-signature",
                    "The doseledger-signature header is missing, or is not the signature of this value by "
                            + envelope.source() + ".");
        }
        int home = topics.partitionOf(envelope.trial());
        return record.partition() == home
                ? null
                : Refusal.malformed(
                        "wrong-partition",
                        "Trial " + envelope.trial() + " belongs on partition " + home + ", not " + record.partition()
                                + ". Key the record by the trial's id, partition by murmur2, and send it again.");
    }
}
