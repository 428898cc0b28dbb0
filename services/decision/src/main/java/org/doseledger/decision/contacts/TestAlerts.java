package org.doseledger.decision.contacts;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Set;
import org.doseledger.decision.access.Caller;
import org.doseledger.decision.ledger.Outages;
import org.doseledger.decision.ledger.Trials;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.conduct.state.TrialState;

/** Waits for a test alert's receipts, so that whoever sent it sees at once what became of it. */
@Singleton
public final class TestAlerts {
    private static final Duration PATIENCE = Duration.ofSeconds(8);
    private static final long LOOK_MILLIS = 100;

    private final Trials trials;
    private final Outages outages;

    TestAlerts(Trials trials, Outages outages) {
        this.trials = trials;
        this.outages = outages;
    }

    /** The alert that event {@code seq} raised, once each contact has a receipt or a few seconds have passed. */
    public TestAlert await(Caller admin, String trial, long seq) {
        long began = System.nanoTime();
        while (true) {
            TrialState state = trials.state(admin, trial, Set.of(Role.ADMIN));
            TestAlert test = TestAlert.of(
                    state,
                    state.alerts().stream()
                            .filter(alert -> alert.raised().cause() == seq
                                    && alert.event().kind() == AlertRaised.Kind.TEST)
                            .findFirst()
                            .orElseThrow());
            if (test.hasEveryReceipt() || System.nanoTime() - began > PATIENCE.toNanos()) {
                return test;
            }
            outages.pause(LOOK_MILLIS);
        }
    }
}
