package org.doseledger.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One run of the {@code doseledger} script. Closing it ends it. */
public final class Launch implements AutoCloseable {
    private final Process process;
    private final Path out;
    private final Path err;
    private final Thread reaper = new Thread(this::end);

    private Launch(Process process, Path out, Path err) {
        this.process = process;
        this.out = out;
        this.err = err;
        Runtime.getRuntime().addShutdownHook(reaper);
    }

    /** Runs the checkout's script on what was last built. */
    public static Launch of(Map<String, String> environment, String... arguments) {
        List<String> command =
                new ArrayList<>(List.of(Checkout.ROOT.resolve("doseledger").toString()));
        command.addAll(List.of(arguments));
        return of(Checkout.ROOT, environment, command);
    }

    public static Launch of(Path folder, Map<String, String> environment, List<String> command) {
        try {
            Path output = Checkout.scratch("launch");
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectOutput(output.resolve("out").toFile())
                    .redirectError(output.resolve("err").toFile());
            builder.environment().keySet().removeIf(name -> name.startsWith("DOSELEDGER_"));
            builder.environment().put("DOSELEDGER_SKIP_BUILD", "1");
            // No process lives long enough here to repay the optimising compiler.
            builder.environment().put("DOSELEDGER_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1");
            builder.environment().put("DOSELEDGER_WARM_UP_SECONDS", "0");
            builder.environment().putAll(environment);
            return new Launch(builder.start(), output.resolve("out"), output.resolve("err"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Launch up(Path data, int port, Map<String, String> environment) {
        return of(environment, "up", "--data", data.toString(), "--port", Integer.toString(port));
    }

    /** Waits until {@code up} says that it is ready. */
    public Launch ready() {
        Wait.until("the stack is ready", () -> out().contains("Press Ctrl-C") || !process.isAlive());
        assertThat(process.isAlive())
                .as("doseledger up is running. It said:%n%s", err())
                .isTrue();
        return this;
    }

    /** Waits until it ends. */
    public int exitCode() {
        Wait.until("the command ends", () -> !process.isAlive());
        return process.exitValue();
    }

    public ProcessHandle process() {
        return process.toHandle();
    }

    public String out() {
        return Checkout.read(out);
    }

    public String err() {
        return Checkout.read(err);
    }

    @Override
    public void close() {
        end();
    }

    private void end() {
        process.destroy();
        process.onExit().join();
    }
}
