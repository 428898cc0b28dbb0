package org.doseledger.decision.intake;

import static java.util.Objects.requireNonNull;

import io.quarkus.logging.Log;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.doseledger.decision.access.Credentials;
import org.doseledger.decision.ledger.Decisions;
import org.doseledger.decision.ledger.Head;
import org.doseledger.decision.ledger.Ledger;
import org.doseledger.decision.ledger.Outages;
import org.doseledger.decision.ledger.Positions;
import org.doseledger.decision.ledger.Repertoire;
import org.doseledger.decision.ledger.States;
import org.doseledger.decision.ledger.Verdicts;
import org.doseledger.decision.relay.LossWatch;
import org.doseledger.decision.settings.Settings;
import org.doseledger.formats.wire.Envelope;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/**
 * Consumes the submissions topic. Decisions are worked out with no lock held, and committed only if their partitions
 * still stand where they stood; so a consumer that was frozen or replaced can write nothing stale.
 */
@Singleton
final class Intake {
    // One commit covers many decisions, but keeps none waiting long and none in memory long.
    private static final long LONGEST_BATCH_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final int LARGEST_BATCH = 4 << 20;

    private final Settings settings;
    private final Clock clock;
    private final Ledger ledger;
    private final Positions positions;
    private final Verdicts verdicts;
    private final States states;
    private final Credentials credentials;
    private final Judge judge;
    private final Gaps gaps;
    private final Outages outages;
    private final Repertoire repertoire;
    private final LossWatch watch;
    /** The number of the last verdict that this process committed in each partition. */
    private final Map<Integer, Long> lastCommitted = new HashMap<>();

    private final Event<Decisions> committed;

    Intake(
            Settings settings,
            Clock clock,
            Ledger ledger,
            Positions positions,
            Verdicts verdicts,
            States states,
            Credentials credentials,
            Judge judge,
            Gaps gaps,
            Outages outages,
            Repertoire repertoire,
            LossWatch watch,
            Event<Decisions> committed) {
        this.settings = settings;
        this.clock = clock;
        this.ledger = ledger;
        this.positions = positions;
        this.verdicts = verdicts;
        this.states = states;
        this.credentials = credentials;
        this.judge = judge;
        this.gaps = gaps;
        this.outages = outages;
        this.repertoire = repertoire;
        this.watch = watch;
        this.committed = committed;
    }

    @Incoming("submissions")
    @Blocking("intake")
    void accept(ConsumerRecords<byte[], byte[]> records) {
        List<Claim> claims = new ArrayList<>();
        long bytes = 0;
        try {
            for (ConsumerRecord<byte[], byte[]> record : records) {
                if (record.partition() < settings.topics().partitions()) {
                    claims.add(Claim.of(record, settings.topics(), settings.masterKey()));
                    bytes += record.serializedValueSize();
                }
                if (bytes > LARGEST_BATCH) {
                    decideAll(claims);
                    bytes = 0;
                }
            }
            decideAll(claims);
        } catch (CancellationException stopping) {
            Log.debug("What was not committed is left for the next consumer.");
        }
    }

    /** Empties the list. */
    void decideAll(List<Claim> claims) {
        while (!claims.isEmpty()) {
            claims.subList(0, outages.outlast("Deciding", () -> decideSome(claims)))
                    .clear();
        }
    }

    /** Commits the first of the claims, and says how many. */
    private synchronized int decideSome(List<Claim> claims) {
        // Positions are read first: whatever is committed after that moves them, and so fails this commit.
        Decisions decisions = new Decisions(positions.intake());
        if (lastCommitted.entrySet().stream()
                .anyMatch(last -> decisions.position(last.getKey()).verdicts() < last.getValue())) {
            watch.requireDatabaseNotBehind();
            lastCommitted.clear();
        }
        List<Envelope> signed =
                claims.stream().flatMap(claim -> claim.signed().stream()).toList();
        Map<String, Head> heads =
                ledger.heads(signed.stream().map(Envelope::trial).distinct().toList());
        Batch batch = new Batch(
                decisions,
                trial -> states.at(trial, requireNonNull(heads.get(trial))),
                verdicts.withIds(
                        signed.stream().map(Envelope::submission).distinct().toList()),
                new Authors(credentials),
                judge,
                repertoire);
        long began = System.nanoTime();
        int taken = 0;
        do {
            Claim claim = claims.get(taken);
            if (!claim.early()
                    && claims.addAll(
                            taken,
                            gaps.before(
                                    claim, decisions.position(claim.partition()).nextOffset()))) {
                // The batch has not looked these up, so they begin the next.
                break;
            }
            batch.decide(claim, clock.instant());
            taken++;
        } while (taken < claims.size()
                && decisions.characters() < LARGEST_BATCH
                && System.nanoTime() - began < LONGEST_BATCH_NANOS);
        if (decisions.isEmpty()) {
            return taken;
        }
        try {
            ledger.append(decisions);
        } catch (Ledger.Overtaken e) {
            Log.info(e.getMessage());
            return 0;
        }
        batch.changed().forEach(states::keep);
        decisions
                .verdicts()
                .forEach(verdict -> lastCommitted.put(verdict.origin().partition(), verdict.number()));
        committed.fire(decisions);
        return taken;
    }
}
