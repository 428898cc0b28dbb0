package org.doseledger.decision.intake;

import static java.util.Objects.requireNonNull;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.control.ActivateRequestContext;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.doseledger.decision.access.Credentials;
import org.doseledger.decision.ledger.Decisions;
import org.doseledger.decision.ledger.Folded;
import org.doseledger.decision.ledger.Ledger;
import org.doseledger.decision.ledger.Positions;
import org.doseledger.decision.ledger.Repertoire;
import org.doseledger.decision.ledger.StoredEvent;
import org.doseledger.decision.ledger.Verdicts;
import org.doseledger.decision.settings.Settings;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.conduct.event.TrialOpened;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.wire.CloudEvents;
import org.doseledger.formats.wire.Envelope;
import org.doseledger.formats.wire.Relayed;
import org.doseledger.formats.wire.Verdict;

/**
 * Takes made-up submissions through the intake's own code, from a signed record to the records that would be relayed.
 * Nothing is sent to Kafka, and every transaction is rolled back.
 */
@Singleton
public class Rehearsal {
    private static final Actor AUTHOR = new Actor("rehearsal", "Rehearsal", Set.of(Role.SITE, Role.STATISTICIAN), null);
    private static final LocalDate FIRST_DAY = LocalDate.of(2020, 1, 6);
    private static final int PATIENTS = 18;
    private static final int PATIENTS_FOR_EACH_DLT = 5;
    private static final int DAYS_APART = 60;

    private final Settings settings;
    private final Ledger ledger;
    private final Positions positions;
    private final Verdicts verdicts;
    private final Credentials credentials;
    private final Judge judge;
    private final Repertoire repertoire;
    private final Clock clock;

    Rehearsal(
            Settings settings,
            Ledger ledger,
            Positions positions,
            Verdicts verdicts,
            Credentials credentials,
            Judge judge,
            Repertoire repertoire,
            Clock clock) {
        this.settings = settings;
        this.ledger = ledger;
        this.positions = positions;
        this.verdicts = verdicts;
        this.credentials = credentials;
        this.judge = judge;
        this.repertoire = repertoire;
        this.clock = clock;
    }

    /**
     * Plays one trial, for as long as {@code goOn} says so.
     *
     * @return how many of its submissions were accepted
     */
    @ActivateRequestContext
    public int play(BooleanSupplier goOn) {
        String trial = "rehearsal-" + UUID.randomUUID();
        Folded state = Folded.NONE;
        int accepted = 0;
        for (Request request : script(trial)) {
            if (!goOn.getAsBoolean()) {
                break;
            }
            Folded after = submit(trial, state, request);
            accepted += after.equals(state) ? 0 : 1;
            state = after;
        }
        return accepted;
    }

    private Folded submit(String trial, Folded state, Request request) {
        Envelope envelope =
                new Envelope(UUID.randomUUID().toString(), trial, Envelope.DECISION, AUTHOR, EventJson.write(request));
        ProducerRecord<byte[], byte[]> sent =
                envelope.toRecord(settings.topics(), settings.masterKey().sourceKey(Envelope.DECISION));
        Decisions decisions = new Decisions(positions.intake());
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>(
                sent.topic(),
                sent.partition(),
                decisions.position(sent.partition()).nextOffset(),
                sent.key(),
                sent.value());
        sent.headers().forEach(record.headers()::add);
        ledger.head(trial);
        Batch batch = new Batch(
                decisions,
                id -> state,
                verdicts.withIds(List.of(envelope.submission())),
                new Authors(credentials),
                judge,
                repertoire);
        batch.decide(Claim.of(record, settings.topics(), settings.masterKey()), clock.instant());
        storeAndUndo(decisions, sent.partition());
        return batch.changed().getOrDefault(trial, state);
    }

    private void storeAndUndo(Decisions decisions, int partition) {
        CloudEvents format = new CloudEvents(settings.topics(), settings.masterKey());
        QuarkusTransaction.begin();
        try {
            ledger.append(decisions);
            positions.relay();
            List<Verdict> stored =
                    verdicts.following(partition, decisions.position(partition).verdicts() - 1, 1);
            for (StoredEvent event : ledger.eventsOf(stored)) {
                format.write(
                        new Relayed.Recorded(event.trial(), event.seq(), event.type(), event.line(), false),
                        event.recordedAt(),
                        partition);
            }
            stored.forEach(verdict -> format.write(new Relayed.Decided(verdict), verdict.decidedAt(), partition));
        } finally {
            QuarkusTransaction.rollback();
        }
    }

    private static List<Request> script(String trial) {
        List<Request> script = new ArrayList<>();
        try (InputStream example = requireNonNull(Rehearsal.class.getResourceAsStream("/examples/design.yaml"))) {
            script.add(new TrialOpened(
                    DesignFiles.fromJson(DesignFiles.toJson(DesignFiles.read(example.readAllBytes()))
                            .put("trial", trial)
                            .put("approval", "automatic")),
                    true));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (int number = 1; number <= PATIENTS; number++) {
            String patient = "P" + number;
            LocalDate start = FIRST_DAY.plusDays((long) DAYS_APART * number);
            script.add(PatientEnrolled.Submission.of(patient, start, null));
            script.add(new FollowUpRecorded(patient, start.plusWeeks(4)));
            script.add(
                    number % PATIENTS_FOR_EACH_DLT == 0
                            ? new DltReported(patient, start.plusWeeks(5), null, null)
                            : new FollowUpRecorded(patient, start.plusWeeks(8)));
        }
        return script;
    }
}
