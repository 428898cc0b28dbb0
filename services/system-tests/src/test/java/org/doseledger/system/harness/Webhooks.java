package org.doseledger.system.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.http.HttpHeaders;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import org.doseledger.formats.wire.WebhookSeals;

/** A webhook receiver on loopback, with as many addresses as tests ask for. */
public final class Webhooks implements AutoCloseable {
    /** In place of a status: take the call and never answer. */
    public static final int HANG = 0;

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Map<String, Hook> hooks = new ConcurrentHashMap<>();

    public Webhooks() {
        try {
            server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext(
                "/", exchange -> hooks.get(exchange.getRequestURI().getPath()).receive(exchange));
        server.setExecutor(threads);
        server.start();
    }

    /** An address that no other test uses. It answers 204 until told otherwise. */
    public Hook newHook() {
        String path = "/" + UUID.randomUUID();
        Hook hook = new Hook("http://127.0.0.1:" + server.getAddress().getPort() + path);
        hooks.put(path, hook);
        return hook;
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    /** One address. */
    public static final class Hook {
        private final String url;
        private final List<Call> calls = new CopyOnWriteArrayList<>();
        private volatile int status = 204;
        private volatile String location;
        private volatile String retryAfter;

        private Hook(String url) {
            this.url = url;
        }

        public String url() {
            return url;
        }

        /** What the trial's ledger calls it. */
        public String nameIn(Trial trial) {
            return WebhookSeals.nameOf(trial.id(), url);
        }

        public Hook busyFor(int seconds) {
            retryAfter = Integer.toString(seconds);
            return answer(429);
        }

        /** As an item of a trial's {@code webhooks}. */
        public Map<String, String> contact() {
            return Map.of("url", url);
        }

        public Hook answer(int newStatus) {
            status = newStatus;
            return this;
        }

        public Hook redirectTo(Hook other) {
            location = other.url;
            return answer(307);
        }

        /** Every call, however it was answered. */
        public List<Call> calls() {
            return List.copyOf(calls);
        }

        /** The calls that were answered with success. */
        public List<Call> taken() {
            return calls.stream().filter(call -> call.answered() / 100 == 2).toList();
        }

        /** Waits for a call that was taken and passes the test. */
        public Call await(Predicate<Call> test) {
            return Wait.until("a webhook", () -> taken().stream().filter(test).findFirst(), Optional::isPresent)
                    .orElseThrow();
        }

        private void receive(HttpExchange exchange) throws IOException {
            int answer = status;
            String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            HttpHeaders headers = HttpHeaders.of(exchange.getRequestHeaders(), (name, value) -> true);
            calls.add(new Call(headers, body, Client.JSON.readTree(body), answer, System.nanoTime()));
            if (answer != HANG) {
                if (answer == 429) {
                    exchange.getResponseHeaders().add("Retry-After", retryAfter);
                }
                if (location != null) {
                    exchange.getResponseHeaders().add("Location", location);
                }
                exchange.sendResponseHeaders(answer, -1);
                exchange.close();
            }
        }
    }

    /** One call as it came, at a time by {@link System#nanoTime}. */
    public record Call(HttpHeaders headers, String body, JsonNode json, int answered, long nanos) {
        public String id() {
            return headers.firstValue("webhook-id").orElseThrow();
        }

        public String kind() {
            return json.path("kind").asText();
        }

        public String alert() {
            return json.path("data").path("id").asText();
        }

        /** By the Standard Webhooks library. */
        public boolean signedWith(String secret) {
            try {
                Map<String, List<String>> lowerCase = new HashMap<>();
                headers.map().forEach((name, values) -> lowerCase.put(name.toLowerCase(Locale.ROOT), values));
                new Webhook(secret).verify(body, lowerCase);
                return true;
            } catch (WebhookVerificationException | EmptyWebhookSecretException e) {
                return false;
            }
        }
    }
}
