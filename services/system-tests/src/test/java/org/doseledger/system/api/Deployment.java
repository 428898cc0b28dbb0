package org.doseledger.system.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.doseledger.standalone.part.Ports;
import org.doseledger.system.harness.Api;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.Launch;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Wait;

/** A decision service with a database and topics of its own, on the shared stack's PostgreSQL and Kafka. */
record Deployment(Stack stack, String database, String prefix, int partitions, Map<String, String> further) {
    Deployment(Stack stack, String database, String prefix, int partitions) {
        this(stack, database, prefix, partitions, Map.of());
    }

    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    static String freshName() {
        return "t" + UUID.randomUUID().toString().substring(0, 8);
    }

    static String emptyDatabase(Stack stack) throws SQLException {
        return emptyDatabase(stack, "UTF8");
    }

    static String emptyDatabase(Stack stack, String encoding) throws SQLException {
        String name = freshName();
        Map<String, String> settings = stack.settings();
        String password = Checkout.read(stack.data().resolve("secrets/postgres-superuser-password"))
                .strip();
        try (Connection server = DriverManager.getConnection(settings.get("DOSELEDGER_DB_URL"), "postgres", password)) {
            server.createStatement()
                    .execute("create database " + name + " owner " + settings.get("DOSELEDGER_DB_USER")
                            + " template template0 locale 'C' encoding '" + encoding + "'");
        }
        return name;
    }

    /** Runs the service's jar to its end. */
    Launch run(String... arguments) {
        Launch launch = launch("decision", Ports.free(), arguments);
        launch.exitCode();
        return launch;
    }

    void serve(Consumer<Api> use) {
        serve((api, service) -> use.accept(api));
    }

    void serve(BiConsumer<Api, Launch> use) {
        int port = Ports.free();
        try (Launch service = launch("decision", port)) {
            Wait.until(
                    "the service listens",
                    () -> service.out().contains("Listening on")
                            || !service.process().isAlive());
            assertThat(service.process().isAlive())
                    .as(service.out() + service.err())
                    .isTrue();
            use.accept(new Api(URI.create("http://127.0.0.1:" + port), adminToken()), service);
        }
    }

    Connection connect() throws SQLException {
        Map<String, String> settings = stack.settings();
        return DriverManager.getConnection(
                url(), settings.get("DOSELEDGER_DB_USER"), settings.get("DOSELEDGER_DB_PASSWORD"));
    }

    void sql(String statements) {
        try (Connection connection = connect()) {
            connection.createStatement().execute(statements);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private String adminToken() {
        return further.getOrDefault("DOSELEDGER_ADMIN_TOKEN", stack.admin().token());
    }

    private String url() {
        String shared = stack.settings().get("DOSELEDGER_DB_URL");
        return shared.substring(0, shared.lastIndexOf('/') + 1) + database;
    }

    Launch launch(String service, int port, String... arguments) {
        Map<String, String> settings = new HashMap<>(stack.settings());
        settings.putAll(further);
        settings.put("DOSELEDGER_DB_URL", url());
        settings.put("DOSELEDGER_KAFKA_PREFIX", prefix);
        settings.put("DOSELEDGER_KAFKA_PARTITIONS", String.valueOf(partitions));
        settings.put("DOSELEDGER_PORT", String.valueOf(port));
        settings.put("DOSELEDGER_INSTANCE", "only");
        settings.put("DOSELEDGER_ADMIN_TOKEN", adminToken());
        List<String> command = new ArrayList<>(List.of(
                JAVA,
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-jar",
                "services/" + service + "/target/quarkus-app/quarkus-run.jar"));
        command.addAll(List.of(arguments));
        return Launch.of(Checkout.ROOT, settings, command);
    }
}
