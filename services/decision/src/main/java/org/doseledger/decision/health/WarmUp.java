package org.doseledger.decision.health;

import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;
import org.doseledger.decision.intake.Rehearsal;
import org.doseledger.decision.ledger.Ledger;
import org.doseledger.decision.ledger.Outages;
import org.doseledger.decision.settings.Settings;
import org.doseledger.formats.wire.KafkaSettings;
import org.eclipse.microprofile.config.ConfigProvider;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/**
 * Keeps the service unready for a few seconds, while it rehearses. Java runs code slowly until it has run it often, and
 * a quiet trials unit would never get that far by itself.
 */
@Singleton
@Readiness
public final class WarmUp implements HealthCheck {
    private static final int PATIENCE_MILLIS = 2_000;

    private final Duration length;
    private final KafkaSettings kafka;
    private final Rehearsal rehearsal;
    private final Outages outages;
    private volatile long endsAtNanos;

    WarmUp(Settings settings, Rehearsal rehearsal, Outages outages) {
        this.length = settings.warmUp();
        this.kafka = settings.kafka();
        this.rehearsal = rehearsal;
        this.outages = outages;
        endsAtNanos = System.nanoTime();
    }

    public void start() {
        if (!length.isZero()) {
            endsAtNanos = System.nanoTime() + length.toNanos();
            outages.keepRunning("Warming up", this::rehearse);
            outages.keepRunning("Warming up HTTP", this::knock);
            outages.keepRunning("Warming up Kafka", () -> KafkaEcho.run(kafka, this::isUnderWay));
        }
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("Warmed up").status(!isUnderWay()).build();
    }

    private boolean isUnderWay() {
        return System.nanoTime() - endsAtNanos < 0 && !outages.isStopping();
    }

    private void rehearse() {
        int accepted = 0;
        while (isUnderWay()) {
            try {
                accepted += rehearsal.play(this::isUnderWay);
            } catch (Ledger.Overtaken realWork) {
                Log.debug("A real decision came first.", realWork);
            }
        }
        Log.infof("Warmed up on %d made-up submissions, none of which was kept.", accepted);
    }

    /** Calls this process with a token that nobody has, which goes as far as looking for it, and is then turned away. */
    private void knock() {
        String host = ConfigProvider.getConfig().getValue("quarkus.http.host", String.class);
        int port = ConfigProvider.getConfig().getValue("quarkus.http.port", Integer.class);
        while (isUnderWay()) {
            try {
                HttpURLConnection call = (HttpURLConnection) new URI(
                                "http",
                                null,
                                host.matches("0\\.0\\.0\\.0|::") ? "localhost" : host,
                                port,
                                "/api/trials/warm-up/events",
                                null,
                                null)
                        .toURL()
                        .openConnection(Proxy.NO_PROXY);
                call.setConnectTimeout(PATIENCE_MILLIS);
                call.setReadTimeout(PATIENCE_MILLIS);
                call.setRequestProperty("Authorization", "Bearer none");
                call.setDoOutput(true);
                call.getOutputStream().write("{}".getBytes(StandardCharsets.UTF_8));
                call.getResponseCode();
                try (InputStream answer =
                        Objects.requireNonNullElseGet(call.getErrorStream(), InputStream::nullInputStream)) {
                    answer.transferTo(OutputStream.nullOutputStream());
                }
            } catch (IOException | URISyntaxException notYetListening) {
                Log.trace("The service does not answer yet.", notYetListening);
            }
            outages.pause(2);
        }
    }
}
