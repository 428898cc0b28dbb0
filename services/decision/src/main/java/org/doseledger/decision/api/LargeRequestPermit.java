package org.doseledger.decision.api;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.RequestScoped;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Work that needs much memory or time is done a few requests at once, so that it cannot crowd out decisions. */
@RequestScoped
public class LargeRequestPermit {
    private static final int AT_ONCE = 3;
    private static final Semaphore TURNS = new Semaphore(AT_ONCE, true);

    private volatile boolean held;

    /**
     * Waits for a turn, which lasts until the request ends.
     *
     * @throws Problem when none comes soon
     */
    public void take() {
        try {
            held = held || TURNS.tryAcquire(20, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (!held) {
            throw new Problem(429, "busy", "The limit is " + AT_ONCE + " large requests at once. Nothing was sent.");
        }
    }

    @PreDestroy
    void end() {
        if (held) {
            held = false;
            TURNS.release();
        }
    }
}
