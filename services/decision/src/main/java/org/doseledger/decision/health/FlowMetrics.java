package org.doseledger.decision.health;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.logging.Log;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.function.ToDoubleFunction;
import org.doseledger.decision.intake.Bypass;
import org.doseledger.decision.intake.Judge;
import org.doseledger.decision.ledger.Decisions;
import org.doseledger.formats.wire.Verdict;

/** The figures that Prometheus alerts on. */
@Singleton
final class FlowMetrics {
    private final MeterRegistry registry;
    private final Instance<Backlog> backlog;
    private final Counter accepted;
    private final Counter refused;
    private final Counter unproven;
    private final Counter failed;

    FlowMetrics(MeterRegistry registry, Instance<Backlog> backlog) {
        this.registry = registry;
        this.backlog = backlog;
        accepted = counter("accepted");
        refused = counter("refused");
        unproven = counter("unproven");
        failed = counter("failed");
    }

    void start(@Observes StartupEvent event, Bypass bypass) {
        Gauge.builder(
                        "doseledger.intake.open.transaction.seconds",
                        () -> bypass.longestHold().toSeconds())
                .description("How long a producer's open transaction has held up one of this replica's partitions")
                .register(registry);
        gauge("doseledger.intake.lag.records", "Submissions not yet decided", Backlog::undecided);
        gauge(
                "doseledger.intake.stalled.seconds",
                "How long a partition with work has not moved",
                each -> each.stalled().toSeconds());
        gauge("doseledger.relay.lag.decisions", "Decisions not yet on the events topic", Backlog::unrelayed);
        gauge(
                "doseledger.relay.lag.seconds",
                "The age of the oldest decision not yet relayed",
                each -> each.relayLag().toSeconds());
    }

    void committed(@Observes Decisions decisions) {
        for (Verdict verdict : decisions.verdicts()) {
            Verdict.Rejection rejection = verdict.rejection();
            if (rejection == null) {
                accepted.increment();
            } else if (verdict.author() == null) {
                unproven.increment();
                Log.warnf(
                        "Offset %d of partition %d was refused: %s",
                        verdict.origin().offset(), verdict.origin().partition(), rejection.message());
            } else {
                (Judge.isFailure(rejection.code()) ? failed : refused).increment();
            }
        }
    }

    private Counter counter(String verdict) {
        return Counter.builder("doseledger.submissions")
                .description("Submissions that this replica decided")
                .tag("verdict", verdict)
                .register(registry);
    }

    private void gauge(String name, String description, ToDoubleFunction<Backlog> figure) {
        Gauge.builder(name, () -> figure.applyAsDouble(backlog.get()))
                .description(description)
                .register(registry);
    }
}
