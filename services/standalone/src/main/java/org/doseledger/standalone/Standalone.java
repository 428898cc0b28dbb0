package org.doseledger.standalone;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.doseledger.cli.Servers;
import org.doseledger.formats.InvalidInput;
import org.doseledger.standalone.demo.Demo;
import org.doseledger.standalone.part.CannotStart;
import org.doseledger.standalone.part.Part;
import org.doseledger.standalone.part.Ports;
import org.doseledger.standalone.part.Postgres;
import org.doseledger.standalone.part.Program;
import org.doseledger.standalone.part.Service;
import org.doseledger.validation.Installation;
import org.doseledger.validation.Validation;
import org.jspecify.annotations.Nullable;

/** Runs a stack from a data folder until the process is told to end. */
public final class Standalone implements Servers {
    @Override
    public int run(Path data, int port, boolean demo, PrintWriter out, PrintWriter err) {
        try (DataFolder folder = DataFolder.open(data)) {
            stopLeftovers(folder, err);
            String host = Layout.setting("DOSELEDGER_HOST", Ports.LOOPBACK);
            claim(host, port);
            supervise(folder, Layout.of(folder, host, port), demo, out, err);
            return 0;
        } catch (CannotStart e) {
            throw new InvalidInput(requireNonNull(e.getMessage()));
        } catch (IOException e) {
            throw new InvalidInput("The data folder " + data + " cannot be used: " + e);
        }
    }

    @Override
    public int restore(Path data, Copy lost, PrintWriter out, PrintWriter err) {
        if (!DataFolder.exists(data)) {
            throw new InvalidInput(data + " is not a DoseLedger data folder: name one with --data.");
        }
        try (DataFolder folder = DataFolder.open(data)) {
            stopLeftovers(folder, err);
            Layout layout = Layout.of(folder, Ports.LOOPBACK, Ports.free());
            Part decision = new Part(
                    new Task(layout.decision(), "restore-" + lost.name().toLowerCase(Locale.ROOT)), folder.logs());
            Supervisor stores = new Supervisor(
                    List.of(List.of(
                            new Part(layout.postgres(), folder.logs()), new Part(layout.kafka(), folder.logs()))),
                    err);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                decision.stop();
                stores.stop();
            }));
            try {
                stores.start();
                return decision.run(err::println) == 0 ? 0 : 1;
            } finally {
                stores.stop();
            }
        } catch (CannotStart e) {
            throw new InvalidInput(requireNonNull(e.getMessage()));
        } catch (IOException e) {
            throw new InvalidInput("The data folder " + data + " cannot be used: " + e);
        }
    }

    @Override
    public int validate(Path report, @Nullable Path design, PrintWriter out, PrintWriter err) {
        Path jar = Layout.ownJar();
        Installation installation = new Installation(
                jar,
                Stream.of(Layout.DECISION, Layout.NOTIFICATION)
                        .map(service -> requireNonNull(Layout.jarOf(service).getParent()))
                        .toList(),
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx128m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        jar.toString(),
                        ThrowAway.class.getName()));
        Path temporary = Path.of(Layout.setting("TMPDIR", System.getProperty("java.io.tmpdir")));
        return new Validation(installation, temporary, out, err).run(report, design);
    }

    /** The stores first, and then the services. */
    static Supervisor supervisor(Layout layout, Path logs, PrintWriter err) {
        return new Supervisor(
                List.of(
                        List.of(new Part(layout.postgres(), logs), new Part(layout.kafka(), logs)),
                        List.of(new Part(layout.decision(), logs), new Part(layout.notification(), logs))),
                err);
    }

    /** The decision service's program, given one job to do in place of serving. */
    private record Task(Service service, String job) implements Program {
        @Override
        public String name() {
            return service.name();
        }

        @Override
        public List<String> command() {
            return Stream.concat(service.command().stream(), Stream.of(job)).toList();
        }

        @Override
        public Map<String, String> environment() {
            return service.environment();
        }

        @Override
        public boolean ready() {
            return false;
        }
    }

    private static void supervise(DataFolder folder, Layout layout, boolean demo, PrintWriter out, PrintWriter err)
            throws IOException {
        Supervisor supervisor = supervisor(layout, folder.logs(), err);
        Thread onSignal = new Thread(() -> {
            err.println("Stopping...");
            supervisor.stop();
            err.println("Stopped.");
            // Being asked to stop, and stopping, is success; Java would report the signal instead.
            Runtime.getRuntime().halt(0);
        });
        Runtime.getRuntime().addShutdownHook(onSignal);
        try {
            supervisor.start();
            announce(folder, layout, demo ? loadDemo(folder, layout, err) : "", out);
            supervisor.watch();
        } catch (RuntimeException | IOException e) {
            if (!supervisor.stopping()) {
                supervisor.stop();
                Runtime.getRuntime().removeShutdownHook(onSignal);
                throw e;
            }
        }
        // The folder stays locked until the last part has stopped.
        try {
            onSignal.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void stopLeftovers(DataFolder folder, PrintWriter err) throws IOException {
        boolean any = false;
        for (String part : List.of(Layout.DECISION, Layout.NOTIFICATION, Layout.KAFKA)) {
            any |= Part.stopLeftover(part, folder.logs());
        }
        if (Postgres.stopLeftover(folder.postgres()) || any) {
            err.println("The last run was killed. What it left running has been stopped.");
        }
    }

    private static void claim(String host, int port) {
        try {
            Ports.tryToListen(host, port);
            Ports.take(port);
        } catch (IOException e) {
            throw new CannotStart(
                    String.valueOf(e.getMessage()).contains("in use")
                            ? "Port " + port
                                    + " is in use by another program: stop that one, or choose another with --port."
                            : "Cannot listen on port " + port + " of " + host + " (" + e.getMessage()
                                    + "): check --port and DOSELEDGER_HOST.");
        }
    }

    private static String loadDemo(DataFolder folder, Layout layout, PrintWriter err) throws IOException {
        String token = folder.adminToken()
                .orElseThrow(() -> new CannotStart(
                        "--demo needs the administrator's token in " + folder.adminTokenFile() + ", which is gone."));
        err.println("Loading the demonstration trials...");
        return Demo.load(
                layout.decision().address(),
                token,
                folder.resolve("demo-password"),
                Layout.setting("DOSELEDGER_SMTP_HOST", "").isEmpty());
    }

    private static void announce(DataFolder folder, Layout layout, String demoAccounts, PrintWriter out)
            throws IOException {
        Map<String, String> settings = layout.notification().settings();
        String smtp = Layout.setting("DOSELEDGER_SMTP_HOST", "");
        String webhookHosts = Layout.setting("DOSELEDGER_WEBHOOK_HOSTS", "");
        out.println();
        out.println("DoseLedger is ready at " + settings.get("DOSELEDGER_PUBLIC_URL"));
        if (!demoAccounts.isEmpty()) {
            out.println("  Demo      three trials with made-up data. Sign in " + demoAccounts);
        }
        if (folder.adminToken().isPresent()) {
            out.println("  Get in    with the administrator's token in " + folder.adminTokenFile());
        }
        out.println("  Mail      "
                + (smtp.isEmpty()
                        ? "no SMTP server is set, so mail is not sent but written as .eml files in "
                                + settings.get("DOSELEDGER_MAIL_DIR")
                        : "sent through " + smtp));
        out.println("  Webhooks  "
                + (webhookHosts.isEmpty()
                        ? "none until DOSELEDGER_WEBHOOK_HOSTS lists their hosts"
                        : "to " + webhookHosts));
        out.println("  Kafka     client settings in " + folder.resolve(Layout.KAFKA_CLIENT_FILE));
        out.println("  Logs      in " + folder.logs());
        out.println("Press Ctrl-C to stop.");
    }
}
