package org.doseledger.decision;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.apache.kafka.common.KafkaException;
import org.doseledger.decision.access.Credentials;
import org.doseledger.decision.health.WarmUp;
import org.doseledger.decision.intake.Bypass;
import org.doseledger.decision.intake.Resealing;
import org.doseledger.decision.ledger.Repertoire;
import org.doseledger.decision.ledger.Trials;
import org.doseledger.decision.relay.Copies;
import org.doseledger.decision.relay.LossWatch;
import org.doseledger.decision.relay.Relay;
import org.doseledger.decision.settings.Halt;
import org.doseledger.formats.InvalidInput;
import org.eclipse.microprofile.health.Readiness;

/** What must be so before the first submission is decided. */
@Singleton
final class Startup {
    private final Copies copies;
    private final LossWatch watch;
    private final Trials trials;
    private final Credentials credentials;
    private final Relay relay;
    private final Repertoire repertoire;
    private final Bypass bypass;
    private final Resealing resealing;
    private final WarmUp warmUp;

    Startup(
            Copies copies,
            LossWatch watch,
            Trials trials,
            Credentials credentials,
            Relay relay,
            Repertoire repertoire,
            Bypass bypass,
            Resealing resealing,
            @Readiness WarmUp warmUp) {
        this.warmUp = warmUp;
        this.copies = copies;
        this.watch = watch;
        this.trials = trials;
        this.credentials = credentials;
        this.relay = relay;
        this.repertoire = repertoire;
        this.bypass = bypass;
        this.resealing = resealing;
    }

    /** The priority puts this before the consumer's start. */
    void start(@Observes @Priority(1) StartupEvent event) {
        try {
            repertoire.requireFit();
            if (Main.restoring()) {
                return;
            }
            watch.begin(copies.requireInStep());
        } catch (InvalidInput e) {
            Halt.because(e.getMessage());
        } catch (KafkaException e) {
            Halt.because("Kafka cannot be used: " + e.getMessage());
        }
        trials.listUnlisted();
        credentials.storeConfiguredAdministrator();
        relay.start();
        bypass.start();
        resealing.submit();
        warmUp.start();
    }
}
