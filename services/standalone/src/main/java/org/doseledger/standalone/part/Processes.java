package org.doseledger.standalone.part;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** What the JDK lacks for looking after other processes. */
final class Processes {
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private Processes() {}

    /** The command that starts this same Java, with a heap that holds at most so much. */
    static List<String> java(int heapMebibytes) {
        return new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // A heap or a metaspace that must grow first has a full collection, which stops everything.
                "-XX:InitialRAMPercentage=25",
                "-Xmn48m",
                "-XX:MetaspaceSize=256m",
                "-Xmx" + heapMebibytes + "m",
                "-XX:+UseSerialGC",
                // What a warm-up has run some dozens of times is then compiled.
                "-XX:CompileThresholdScaling=0.25",
                "-XX:+ExitOnOutOfMemoryError"));
    }

    /**
     * Puts a command in a process group of its own. A terminal sends Ctrl-C to a whole group, and the services would
     * hang if the broker stopped before them.
     */
    static List<String> detached(List<String> command) {
        List<String> whole = new ArrayList<>();
        if (installed("setsid")) {
            whole.add("setsid");
        } else if (installed("perl")) {
            whole.addAll(List.of("perl", "-e", "setpgrp; exec { $ARGV[0] } @ARGV", "--"));
        }
        whole.addAll(command);
        return whole;
    }

    /** Unlike {@link ProcessHandle#isAlive}, false for a dead process that nobody has reaped. */
    static boolean running(ProcessHandle process) {
        try {
            String stat = Files.readString(Path.of("/proc", Long.toString(process.pid()), "stat"));
            return process.isAlive() && stat.charAt(stat.lastIndexOf(')') + 2) != 'Z';
        } catch (IOException noProcFileSystem) {
            return process.isAlive();
        }
    }

    /** Sends a signal such as {@code TERM}. A process that has already ended is left alone. */
    static void signal(ProcessHandle process, String signal) {
        if (process.isAlive()) {
            succeeds(List.of("sh", "-c", "kill -s " + signal + " " + process.pid()));
        }
    }

    /** Asks a process to end, and kills it when it does not. */
    static void end(ProcessHandle process, String signal) {
        List<ProcessHandle> children = process.children().toList();
        signal(process, signal);
        signal(process, "CONT");
        if (!await(() -> !running(process), PATIENCE)) {
            process.destroyForcibly();
            children.forEach(ProcessHandle::destroyForcibly);
            await(() -> !running(process), PATIENCE);
        }
    }

    static boolean succeeds(List<String> command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return process.onExit().join().exitValue() == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }

    /** Whether the condition came to hold within the limit. */
    static boolean await(BooleanSupplier condition, Duration limit) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > limit.toNanos()) {
                return false;
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
        return true;
    }

    private static boolean installed(String program) {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }
}
