package org.doseledger.benchmarks;

import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.Request;

/** REST submissions at a steady rate. Each is timed from when it was due, so a pause counts against all that it delays. */
final class ServiceLatency {
    private static final Duration AT_FIRST = Duration.ofSeconds(20);
    private static final int TRIALS = 20;
    private static final int PATIENTS = 30;
    private static final Pattern PATIENT = Pattern.compile("A0-\\d+");

    private final Map<String, Long> dltDue = new ConcurrentHashMap<>();
    private final List<Long> toVerdict = Collections.synchronizedList(new ArrayList<>());
    private final List<Long> toVerdictAtFirst = Collections.synchronizedList(new ArrayList<>());
    private final List<Long> toWebhook = Collections.synchronizedList(new ArrayList<>());

    private ServiceLatency() {}

    static String measure(RunningService service, int perSecond) throws Exception {
        ServiceLatency run = new ServiceLatency();
        System.setProperty("sun.net.httpserver.nodelay", "true");
        HttpServer hooks = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        hooks.createContext("/", exchange -> {
            run.received(
                    exchange.getRequestURI().getPath().substring(1),
                    new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            exchange.sendResponseHeaders(200, 2);
            exchange.getResponseBody().write("{}".getBytes(StandardCharsets.UTF_8));
            exchange.close();
        });
        hooks.start();
        try {
            service.warmClientOn(
                    URI.create("http://127.0.0.1:" + hooks.getAddress().getPort() + "/client"));
            List<String> trials = Workload.freshIds(TRIALS);
            for (String trial : trials) {
                service.submit(trial, Workload.opening(trial, 1, PATIENTS)).join();
                service.setWebhook(
                        trial, "http://127.0.0.1:" + hooks.getAddress().getPort() + "/" + trial);
            }
            run.send(service, trials, perSecond);
            for (int look = 0; look < 600 && !run.dltDue.isEmpty(); look++) {
                Thread.sleep(100);
            }
        } finally {
            hooks.stop(0);
        }
        if (!run.dltDue.isEmpty()) {
            throw new IllegalStateException("No webhook came for " + run.dltDue.keySet());
        }
        return "REST to verdict at " + perSecond + " a second, in the first 20 s: " + percentiles(run.toVerdictAtFirst)
                + "\nAfter that: " + percentiles(run.toVerdict) + "\nDLT to webhook received: "
                + percentiles(run.toWebhook);
    }

    private void send(RunningService service, List<String> trials, int perSecond) {
        List<Request> reports = Workload.reports(0, PATIENTS);
        Map<String, CompletableFuture<Void>> latest = new HashMap<>();
        long began = System.nanoTime();
        long next = began;
        // Each trial is a few reports behind the one before, so that their DLTs do not all come together.
        for (int round = 0; round < reports.size() + trials.size(); round++) {
            for (int number = Math.max(0, round - reports.size() + 1);
                    number <= round && number < trials.size();
                    number++) {
                String trial = trials.get(number);
                Request report = reports.get(round - number);
                long due = next;
                next += TimeUnit.SECONDS.toNanos(1) / perSecond;
                LockSupport.parkNanos(due - System.nanoTime());
                if (report instanceof DltReported dlt) {
                    dltDue.put(trial + " " + dlt.patient(), due);
                }
                latest.put(
                        trial,
                        latest.getOrDefault(trial, CompletableFuture.allOf())
                                .thenCompose(done -> service.submit(trial, report))
                                .thenAccept(answer -> (due - began < AT_FIRST.toNanos() ? toVerdictAtFirst : toVerdict)
                                        .add(System.nanoTime() - due)));
            }
        }
        latest.values().forEach(CompletableFuture::join);
    }

    private void received(String trial, String body) {
        Matcher patient = PATIENT.matcher(body);
        Long due = body.contains("\"kind\":\"dlt\"") && patient.find()
                ? dltDue.remove(trial + " " + patient.group())
                : null;
        if (due != null) {
            toWebhook.add(System.nanoTime() - due);
        }
    }

    private static String percentiles(List<Long> nanos) {
        double[] millis =
                nanos.stream().mapToDouble(each -> each / 1e6).sorted().toArray();
        return String.format(
                Locale.ROOT,
                "median %.0f ms, p99 %.0f ms, worst %.0f ms, of %d",
                millis[millis.length / 2],
                millis[(int) Math.ceil(0.99 * millis.length) - 1],
                millis[millis.length - 1],
                millis.length);
    }
}
