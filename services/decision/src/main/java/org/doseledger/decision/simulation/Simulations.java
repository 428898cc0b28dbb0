package org.doseledger.decision.simulation;

import io.quarkus.logging.Log;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.doseledger.decision.account.Account;
import org.doseledger.decision.ledger.Decisions;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.simulation.Progress;
import org.doseledger.engine.simulation.ScenarioResult;
import org.doseledger.formats.InvalidInput;

/** Runs simulations one at a time, on one thread that stands aside while submissions are being decided. */
@ApplicationScoped
public class Simulations {
    private static final int MOST_ACTIVE = 4;
    private static final long REPORT_EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    /** So that a simulation still ends, and still notices a cancellation, under submissions that never pause. */
    private static final int MOST_PAUSES = 25;

    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> new Thread(work, "simulation"));

    private volatile long busyUntil = System.nanoTime();

    private volatile boolean hasRun;
    private final Jobs jobs;

    Simulations(Jobs jobs) {
        this.jobs = jobs;
    }

    /**
     * Asking again under the same id changes nothing.
     *
     * @throws InvalidInput for mistakes in the scenarios
     * @throws Refusal when it is too large, or too many are waiting
     */
    public synchronized void start(UUID id, Account owner, SimulationRequest request) {
        if (jobs.find(owner, id).isPresent()) {
            return;
        }
        admit(request);
        if (jobs.activeHere() >= MOST_ACTIVE) {
            throw Refusal.conflict(
                    "too-many-simulations",
                    MOST_ACTIVE
                            + " simulations are running or waiting, which is the limit. Cancel one, or try again soon.");
        }
        jobs.add(id, owner, request);
        thread.execute(() -> run(id, request));
    }

    void standAside(@Observes Decisions committed) {
        busyUntil = System.nanoTime() + QUIET_NANOS;
    }

    /** For a short simulation that a request runs itself. */
    public Progress standingAside() {
        return (done, total) -> {
            waitForQuiet();
            return true;
        };
    }

    private void waitForQuiet() {
        for (int pauses = 0; pauses < MOST_PAUSES && System.nanoTime() - busyUntil < 0; pauses++) {
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    /** Keeps hold of this process's jobs, and takes over one whose process has ended. */
    @Scheduled(every = "5s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void tend() {
        try {
            jobs.touch();
            if (!thread.isShutdown() && jobs.activeHere() < MOST_ACTIVE) {
                jobs.adopt().ifPresent(job -> thread.execute(() -> run(UUID.fromString(job.id()), job.request())));
            }
        } catch (RuntimeException outage) {
            Log.debug("The simulations could not be looked after", outage);
        }
    }

    void stop(@Observes ShutdownEvent event) {
        thread.shutdown();
        if (!hasRun) {
            return;
        }
        try {
            jobs.release();
        } catch (RuntimeException outage) {
            Log.debug("The simulations could not be released, and will be taken over when they fall silent", outage);
        }
    }

    /** The simulator makes its checks before its first trial, so a run that is cancelled at once makes them all. */
    private static void admit(SimulationRequest request) {
        try {
            request.run((done, total) -> false);
        } catch (CancellationException admitted) {
            Log.debug("A simulation was admitted");
        } catch (IllegalArgumentException e) {
            throw Refusal.malformed("invalid-simulation", String.valueOf(e.getMessage()));
        }
    }

    private void run(UUID id, SimulationRequest request) {
        hasRun = true;
        try {
            if (!thread.isShutdown() && jobs.advance(id, 0)) {
                long began = System.nanoTime();
                List<ScenarioResult> results = request.run(new Watcher(id));
                jobs.end(id, Job.State.DONE, Job.store(results, (System.nanoTime() - began) / 1e9));
            }
        } catch (CancellationException cancelled) {
            Log.debugf("Simulation %s was cancelled", id);
        } catch (RuntimeException e) {
            if (!thread.isShutdown()) {
                Log.errorf(e, "Simulation %s failed", id);
                jobs.end(id, Job.State.INTERRUPTED, null);
            }
        }
    }

    private final class Watcher implements Progress {
        private final UUID id;
        private long reportedAt = System.nanoTime();

        Watcher(UUID id) {
            this.id = id;
        }

        @Override
        public boolean advanced(long done, long total) {
            waitForQuiet();
            if (thread.isShutdown()) {
                return false;
            } else if (System.nanoTime() - reportedAt < REPORT_EVERY_NANOS) {
                return true;
            }
            reportedAt = System.nanoTime();
            return jobs.advance(id, (int) (100 * done / total));
        }
    }
}
