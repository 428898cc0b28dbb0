package org.doseledger.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ServiceLoader;
import org.doseledger.formats.InvalidInput;
import org.jspecify.annotations.Nullable;

/**
 * What {@code doseledger up}, {@code restore} and {@code validate} run. It is found as a service, so that the commands
 * that need no server are built and started without Kafka and PostgreSQL.
 */
public interface Servers {
    /**
     * Runs until the process is told to end.
     *
     * @return the exit code
     */
    int run(Path data, int port, boolean demo, PrintWriter out, PrintWriter err);

    /**
     * Fills one of the two copies of a stopped stack's trials from the other.
     *
     * @return the exit code
     */
    int restore(Path data, Copy lost, PrintWriter out, PrintWriter err);

    /**
     * Checks the installation, on a stack of its own, and writes the report.
     *
     * @return the exit code
     */
    int validate(Path report, @Nullable Path design, PrintWriter out, PrintWriter err);

    /** A place where every trial is kept. */
    enum Copy {
        DATABASE,
        TOPIC
    }

    static Servers find() {
        return ServiceLoader.load(Servers.class)
                .findFirst()
                .orElseThrow(() -> new InvalidInput("This jar holds no servers: use the doseledger script."));
    }
}
