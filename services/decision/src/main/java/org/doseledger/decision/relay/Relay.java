package org.doseledger.decision.relay;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.doseledger.decision.ledger.Decisions;
import org.doseledger.decision.ledger.Outages;
import org.doseledger.decision.ledger.OwnPartitions;
import org.doseledger.decision.settings.Settings;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.jspecify.annotations.Nullable;

/**
 * Empties the outbox for this replica's partitions: after each commit, and each second regardless. Commits that follow
 * closely share one turn, unless one raises an alert. Checkpoints have a
 * thread of their own, so that no alert waits for them.
 */
@Singleton
public final class Relay {
    private static final long SOURCES_EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private static final long LEAST_GAP_MILLIS = 100;

    private final Outbox outbox;
    private final OwnPartitions own;
    private final Outages outages;
    private final Settings settings;
    private final Semaphore news = new Semaphore(0);
    private final Semaphore urgent = new Semaphore(0);
    private final Sources sources;
    private volatile @Nullable Thread sender;
    private long sourcesDueNanos = System.nanoTime();

    Relay(Outbox outbox, OwnPartitions own, Outages outages, Settings settings, Sources sources) {
        this.sources = sources;
        this.outbox = outbox;
        this.own = own;
        this.outages = outages;
        this.settings = settings;
    }

    public void start() {
        sender = outages.keepRunning("Relaying", () -> repeat(this::send));
        outages.keepRunning("Sending checkpoints", () -> repeat(this::seal));
    }

    void committed(@Observes Decisions decisions) {
        if (decisions.events().stream().anyMatch(event -> event.entry().event() instanceof AlertRaised)) {
            urgent.release();
        }
        news.release();
    }

    /** What is under way gets a moment to finish. The rest stays in the outbox. */
    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        urgent.release();
        news.release();
        Thread started = sender;
        if (started != null) {
            started.join(2000);
        }
    }

    private void send(Outlet outlet) {
        urgent.drainPermits();
        news.drainPermits();
        if (own.contains(Sources.PARTITION) && System.nanoTime() - sourcesDueNanos > 0) {
            sources.send(outlet);
            sourcesDueNanos = System.nanoTime() + SOURCES_EVERY_NANOS;
        }
        try {
            if (!outbox.send(outlet, own::contains) && !urgent.tryAcquire(LEAST_GAP_MILLIS, TimeUnit.MILLISECONDS)) {
                news.tryAcquire(1, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The service is stopping");
        }
    }

    private void seal(Outlet outlet) {
        outages.pause(settings.checkpointEvery().toMillis());
        outbox.seal(outlet, own::contains);
    }

    /** Repeats a step until the service stops, with a new producer after each failure. */
    private void repeat(Consumer<Outlet> step) {
        try (Outlet outlet = new Outlet(settings)) {
            while (!outages.isStopping()) {
                step.accept(outlet);
            }
        }
    }
}
