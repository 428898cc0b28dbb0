package org.doseledger.decision.intake;

import io.quarkus.logging.Log;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.doseledger.decision.ledger.Decisions;
import org.doseledger.decision.ledger.OwnPartitions;
import org.doseledger.decision.ledger.Verdicts;
import org.doseledger.decision.settings.Settings;
import org.doseledger.formats.wire.Topics;
import org.doseledger.formats.wire.Verdict;

/** Waits for verdicts: this replica's are handed over as they commit, and another's are found in the database. */
@Singleton
final class Waiters {
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final long FIRST_LOOK_MILLIS = 10;
    private static final long LONGEST_GAP_MILLIS = 250;

    private final Verdicts verdicts;
    private final OwnPartitions own;
    private final Topics topics;
    private final Map<Submission, CompletableFuture<Verdict>> waiting = new ConcurrentHashMap<>();

    Waiters(Verdicts verdicts, OwnPartitions own, Settings settings) {
        this.verdicts = verdicts;
        this.own = own;
        this.topics = settings.topics();
    }

    /** Sends, and gives the verdict unless it is late. Once something is sent, nothing is thrown. */
    Optional<Verdict> await(Submission submission, Runnable send) {
        CompletableFuture<Verdict> verdict = waiting.computeIfAbsent(submission, id -> new CompletableFuture<>());
        try {
            send.run();
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            long gap = own.contains(topics.partitionOf(submission.trial())) ? LONGEST_GAP_MILLIS : FIRST_LOOK_MILLIS;
            while (System.nanoTime() - deadline < 0) {
                try {
                    return Optional.of(verdict.get(gap, TimeUnit.MILLISECONDS));
                } catch (TimeoutException | ExecutionException notYet) {
                    look(submission).ifPresent(verdict::complete);
                    gap = Math.min(LONGEST_GAP_MILLIS, gap + gap / 4);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            waiting.remove(submission, verdict);
        }
        return verdict.isDone() ? Optional.of(verdict.join()) : Optional.empty();
    }

    void committed(@Observes Decisions decisions) {
        for (Verdict verdict : decisions.verdicts()) {
            // A verdict on a reused id answers only the later body, and the waiter may have sent the earlier.
            if (verdict.author() != null && !Submissions.isIdReused(verdict)) {
                Optional.ofNullable(waiting.get(Submission.of(verdict))).ifPresent(waiter -> waiter.complete(verdict));
            }
        }
    }

    private Optional<Verdict> look(Submission submission) {
        try {
            return verdicts.of(submission.trial(), submission.id()).filter(verdict -> verdict.digest() != null);
        } catch (RuntimeException outage) {
            Log.debug("The database cannot say yet.", outage);
            return Optional.empty();
        }
    }
}
