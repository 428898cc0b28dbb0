package org.doseledger.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Runs a few lines of R that use one package. */
final class RScript {
    private static final int LONGEST_MINUTES = 5;
    private static final int NOT_INSTALLED = 3;

    private RScript() {}

    /** What they print; empty when R or the package is not installed. */
    static Optional<String> run(String needed, String lines) throws IOException, InterruptedException {
        Path script = Files.createTempFile("doseledger", ".R");
        Path printed = Files.createTempFile("doseledger", ".txt");
        try {
            Files.writeString(
                    script,
                    "if (!requireNamespace('" + needed + "', quietly = TRUE)) quit(status = " + NOT_INSTALLED
                            + ")\nset.seed(1)\n" + lines + "\n");
            Process process;
            try {
                process = new ProcessBuilder("Rscript", script.toString())
                        .redirectOutput(printed.toFile())
                        .redirectError(ProcessBuilder.Redirect.INHERIT)
                        .start();
            } catch (IOException noR) {
                return Optional.empty();
            }
            if (!process.waitFor(LONGEST_MINUTES, TimeUnit.MINUTES)) {
                process.destroyForcibly();
                throw new IOException(needed + " took over " + LONGEST_MINUTES + " minutes");
            }
            if (process.exitValue() != 0 && process.exitValue() != NOT_INSTALLED) {
                throw new IOException(needed + " failed with status " + process.exitValue());
            }
            return process.exitValue() == 0
                    ? Optional.of(Files.readString(printed).strip())
                    : Optional.empty();
        } finally {
            Files.delete(script);
            Files.delete(printed);
        }
    }

    static String vector(List<? extends Number> values) {
        return values.stream().map(String::valueOf).collect(Collectors.joining(", ", "c(", ")"));
    }
}
