package org.doseledger.decision.ledger;

import io.quarkus.logging.Log;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Tries work again, in place, until it succeeds or the service stops. Nothing behind it may go first. */
@Singleton
public final class Outages {
    private static final long FIRST_WAIT_MILLIS = 50;
    private static final long LONGEST_WAIT_MILLIS = 2000;
    private static final int LOG_EVERY = 15;

    private final CountDownLatch stopping = new CountDownLatch(1);

    /**
     * Gives the work's result.
     *
     * @throws CancellationException when the service stops first
     */
    public <T> T outlast(String what, Supplier<T> work) {
        long waitMillis = FIRST_WAIT_MILLIS;
        for (long failures = 0; !isStopping(); failures++) {
            try {
                T result = work.get();
                if (failures > 0) {
                    Log.infof("%s succeeded after %d failures.", what, failures);
                }
                return result;
            } catch (RuntimeException e) {
                if (failures % LOG_EVERY == 0 && !isStopping()) {
                    Log.warnf(
                            failures == 0 ? e : null, "%s failed, and is being tried again: %s", what, e.getMessage());
                }
            }
            pause(waitMillis);
            waitMillis = Math.min(LONGEST_WAIT_MILLIS, 2 * waitMillis);
        }
        throw new CancellationException("The service is stopping");
    }

    /** Starts lasting work on a thread of its own, and starts it again whenever it fails. */
    public Thread keepRunning(String what, Runnable work) {
        Thread thread = new Thread(
                () -> {
                    try {
                        outlast(what, () -> {
                            work.run();
                            return true;
                        });
                    } catch (CancellationException stopped) {
                        Log.debugf("%s has stopped.", what);
                    }
                },
                what);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    public boolean isStopping() {
        return stopping.getCount() == 0;
    }

    void stop(@Observes @Priority(1) ShutdownEvent event) {
        stopping.countDown();
    }

    /**
     * Waits.
     *
     * @throws CancellationException when the service stops first
     */
    public void pause(long millis) {
        try {
            if (stopping.await(millis, TimeUnit.MILLISECONDS)) {
                throw new CancellationException("The service is stopping");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The service is stopping");
        }
    }
}
