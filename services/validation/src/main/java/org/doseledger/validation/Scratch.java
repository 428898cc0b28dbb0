package org.doseledger.validation;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.doseledger.formats.InvalidInput;
import org.doseledger.validation.check.CaseFiles;
import org.doseledger.validation.service.ThrowAwayService;

/** The temporary folder of one run, and the service in it. Both go when the run ends, also by a signal. */
final class Scratch implements AutoCloseable {
    private static final int TRIES = 5;

    final Path folder;
    final ThrowAwayService service;
    private final Thread onSignal;
    private final PrintWriter err;
    private boolean interrupted;

    Scratch(Path parent, List<String> stack, PrintWriter err) {
        this.err = err;
        try {
            folder = Files.createTempDirectory(parent, "doseledger-validation-").toRealPath();
        } catch (IOException e) {
            throw new InvalidInput("Cannot make a temporary folder in " + parent + ": set TMPDIR to another.");
        }
        service = new ThrowAwayService(stack, folder);
        onSignal = new Thread(this::interrupt);
        Runtime.getRuntime().addShutdownHook(onSignal);
    }

    synchronized CaseFiles cases() throws IOException {
        return CaseFiles.unpack(folder.resolve("cases"));
    }

    /** Does a step unless a signal has come. Checks that a signal broke are then neither shown nor reported as failures. */
    synchronized void unlessInterrupted(Runnable step) {
        if (!interrupted) {
            step.run();
        }
    }

    @Override
    public synchronized void close() {
        remove();
        try {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        } catch (IllegalStateException alreadyEnding) {
            return;
        }
    }

    private synchronized void interrupt() {
        interrupted = true;
        err.println("Interrupted. Stopping the throw-away service...");
        remove();
    }

    private void remove() {
        try {
            service.close();
            // A check that is still running may write a file while the folder is being emptied.
            for (int tries = 0; tries < TRIES && Files.exists(folder); tries++) {
                try (Stream<Path> paths = Files.walk(folder)) {
                    paths.sorted(Comparator.reverseOrder())
                            .forEach(path -> path.toFile().delete());
                }
            }
        } catch (IOException | UncheckedIOException e) {
            err.println("Cleaning up failed: " + e);
        }
        if (Files.exists(folder)) {
            err.println("Could not remove " + folder + ". It holds only made-up data, and can be deleted.");
        }
    }
}
