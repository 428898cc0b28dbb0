package org.doseledger.validation.service;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Reader;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Kafka, PostgreSQL and both services, in a folder and on loopback ports of their own. They are run by a child process
 * that inherits none of the caller's settings, so that they can reach no real database, broker, mail server or proxy.
 * The child prints {@link #READY} and its address, and ends when its standard input does, however this process ends.
 */
public final class ThrowAwayService implements AutoCloseable {
    public static final String READY = "ready at ";

    /** What programs need to start at all, and to spell file names. */
    private static final Set<String> INHERITED = Set.of("PATH", "LD_LIBRARY_PATH", "LANG", "LC_ALL", "LC_CTYPE", "TZ");

    private static final Duration START_LIMIT = Duration.ofMinutes(5);
    private static final int POLL_MILLIS = 100;
    private static final int LOG_LINES = 200;

    private final List<String> command;
    private final Path folder;
    private final Path said;
    private volatile @Nullable Process process;
    private long startedNanos;
    private boolean closed;

    /** The command is given the data folder as its last argument. */
    public ThrowAwayService(List<String> command, Path scratch) {
        this.command = command;
        folder = scratch.resolve("data");
        said = scratch.resolve("service.log");
    }

    /** Waits until it is ready. */
    URI address() throws IOException, InterruptedException {
        Process child = requireNonNull(process, "The service was not started");
        while (true) {
            boolean alive = child.isAlive();
            String text = new String(Files.readAllBytes(said), StandardCharsets.UTF_8);
            Matcher ready = Pattern.compile(READY + "(\\S+)\n").matcher(text);
            if (alive && ready.find()) {
                return URI.create(ready.group(1));
            }
            if (!alive || System.nanoTime() - startedNanos > START_LIMIT.toNanos()) {
                // Its progress is of no use here, and the logs that it points to are attached to the report.
                String cause = text.replaceAll("(?m)^(Starting|See) .*$", "").strip();
                throw new IOException("The service " + (alive ? "was not ready. " : "is not running. ") + cause);
            }
            Thread.sleep(POLL_MILLIS);
        }
    }

    /** A file of its data folder. */
    Path file(String name) {
        return folder.resolve(name);
    }

    Properties properties(String name) throws IOException {
        Properties properties = new Properties();
        try (Reader text = Files.newBufferedReader(file(name))) {
            properties.load(text);
        }
        return properties;
    }

    /** The end of each part's log, by file name. They go with the folder, so a failed run keeps them in its report. */
    public Map<String, String> logs() throws IOException {
        Map<String, String> logs = new TreeMap<>();
        for (String part : List.of("postgres.log", "kafka.log", "decision.log", "notification.log")) {
            Path log = file("logs").resolve(part);
            if (Files.exists(log)) {
                List<String> lines = new String(Files.readAllBytes(log), StandardCharsets.UTF_8)
                        .lines()
                        .toList();
                logs.put(part, String.join("\n", lines.subList(Math.max(0, lines.size() - LOG_LINES), lines.size())));
            }
        }
        return logs;
    }

    /** Returns once every part has stopped. */
    @Override
    public synchronized void close() throws IOException {
        closed = true;
        if (process != null) {
            process.getOutputStream().close();
            process.onExit().join();
        }
    }

    /** Returns at once, so that other checks can run while it starts. */
    public synchronized void start() throws IOException {
        if (!closed) {
            List<String> whole = new ArrayList<>(command);
            whole.add(folder.toString());
            ProcessBuilder builder = new ProcessBuilder(whole)
                    .directory(requireNonNull(folder.getParent()).toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(said.toFile());
            builder.environment().keySet().retainAll(INHERITED);
            builder.environment().put("DOSELEDGER_WEBHOOK_HOSTS", Receiver.HOST);
            builder.environment().put("DOSELEDGER_WARM_UP_SECONDS", "0");
            // The services run in a folder under the data folder, so their temporary files go with it.
            builder.environment().put("DOSELEDGER_JAVA_OPTIONS", "-Djava.io.tmpdir=.");
            process = builder.start();
            startedNanos = System.nanoTime();
        }
    }
}
