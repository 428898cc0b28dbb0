package org.doseledger.decision.health;

import io.smallrye.health.api.HealthGroup;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.doseledger.decision.intake.Bypass;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;

/** Down when decisions or their relay have stalled. It is apart from readiness, since the ledger can still be read. */
@Singleton
@HealthGroup("flow")
final class FlowCheck implements HealthCheck {
    private static final Duration TOO_LONG = Duration.ofSeconds(30);

    private final Backlog backlog;
    private final Bypass bypass;

    FlowCheck(Backlog backlog, Bypass bypass) {
        this.bypass = bypass;
        this.backlog = backlog;
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("Submissions are decided and relayed")
                .status(backlog.stalled().compareTo(TOO_LONG) < 0
                        && backlog.relayLag().compareTo(TOO_LONG) < 0)
                .withData("undecided", backlog.undecided())
                .withData("stalledSeconds", backlog.stalled().toSeconds())
                .withData("openTransactionSeconds", bypass.longestHold().toSeconds())
                .withData("unrelayed", backlog.unrelayed())
                .withData("relayLagSeconds", backlog.relayLag().toSeconds())
                .build();
    }
}
