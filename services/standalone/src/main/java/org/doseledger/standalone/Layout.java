package org.doseledger.standalone;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.doseledger.standalone.part.Broker;
import org.doseledger.standalone.part.Ports;
import org.doseledger.standalone.part.Postgres;
import org.doseledger.standalone.part.PrivateFiles;
import org.doseledger.standalone.part.Service;

/** The four programs of a stack, wired to each other and to the data folder. */
record Layout(Postgres postgres, Broker kafka, Service decision, Service notification) {
    static final String DECISION = "decision";
    static final String NOTIFICATION = "notification";
    static final String KAFKA = "kafka";
    static final String KAFKA_CLIENT_FILE = "kafka-client.properties";

    /** On a small machine the optimising compiler takes more processor time than the requests do, for minutes on end. */
    private static final String QUICK_COMPILER = "-XX:TieredStopAtLevel=1";

    /** Makes whatever secrets and settings the folder still lacks. */
    static Layout of(DataFolder folder, String host, int port) throws IOException {
        Map<String, String> settings = new TreeMap<>();
        settings.put("DOSELEDGER_MASTER_KEY", folder.masterKey());
        settings.put("DOSELEDGER_RANDOMISATION_KEY", folder.password("randomisation-key"));
        settings.put(
                "DOSELEDGER_PUBLIC_URL",
                setting("DOSELEDGER_PUBLIC_URL", Service.address(host, port).toString()));

        Postgres postgres = new Postgres(
                folder.postgres(),
                folder.resolve("runtime"),
                folder.port("postgres"),
                folder.password("postgres-superuser-password"),
                folder.password("postgres-password"));
        settings.put("DOSELEDGER_DB_URL", postgres.url());
        settings.put("DOSELEDGER_DB_USER", Postgres.USER);
        settings.put("DOSELEDGER_DB_PASSWORD", postgres.password());

        Broker.Node node = new Broker.Node(1, folder.port(KAFKA), folder.port("kafka-controller"));
        String bootstrap = Ports.LOOPBACK + ":" + node.port();
        String password = folder.password("kafka-password");
        String outsidePassword = folder.password("kafka-outside-password");
        Broker kafka = new Broker(
                KAFKA,
                folder.resolve(KAFKA),
                Broker.settings(node, List.of(node), password, outsidePassword),
                ownJar().toString());
        Path login = PrivateFiles.write(
                folder.resolve("secrets/kafka-services.properties"), Broker.login(Broker.SERVICE_USER, password));
        settings.put("DOSELEDGER_KAFKA_BOOTSTRAP", bootstrap);
        // The broker admits outside producers to topics of this name.
        settings.put("DOSELEDGER_KAFKA_PREFIX", "doseledger");
        settings.put("DOSELEDGER_KAFKA_PROPERTIES", login.toString());
        Map<String, String> outside = new TreeMap<>(Broker.login(Broker.OUTSIDE_USER, outsidePassword));
        outside.put("bootstrap.servers", bootstrap);
        PrivateFiles.write(folder.resolve(KAFKA_CLIENT_FILE), outside);

        settings.put("DOSELEDGER_CHECKPOINT_KEY_FILE", folder.checkpointKey().toString());
        settings.put(
                "DOSELEDGER_MAIL_DIR",
                Path.of(setting("DOSELEDGER_MAIL_DIR", folder.resolve("mail").toString()))
                        .toAbsolutePath()
                        .toString());
        // The services run in another folder than the caller.
        for (String use : List.of("SMTP", "WEBHOOK", "OIDC")) {
            String name = "DOSELEDGER_" + use + "_CA_FILE";
            String authorities = setting(name, "");
            if (!authorities.isEmpty()) {
                settings.put(name, Path.of(authorities).toAbsolutePath().toString());
            }
        }
        PrivateFiles.write(folder.resolve("secrets/services.properties"), settings);

        Map<String, String> withToken = new TreeMap<>(settings);
        folder.adminToken().ifPresent(token -> withToken.put("DOSELEDGER_ADMIN_TOKEN", token));
        return new Layout(
                postgres,
                kafka,
                new Service(DECISION, jarOf(DECISION), javaOptions(QUICK_COMPILER), host, port, withToken),
                new Service(
                        NOTIFICATION,
                        jarOf(NOTIFICATION),
                        javaOptions("-Xmx192m", QUICK_COMPILER),
                        Ports.LOOPBACK,
                        folder.port(NOTIFICATION),
                        settings));
    }

    static String setting(String name, String otherwise) {
        String value = System.getenv(name);
        return value == null || value.isBlank() ? otherwise : value.strip();
    }

    private static List<String> javaOptions(String... own) {
        return Stream.concat(
                        Arrays.stream(own),
                        Arrays.stream(setting("DOSELEDGER_JAVA_OPTIONS", "").split("\\s+")))
                .filter(option -> !option.isEmpty())
                .toList();
    }

    /** Beside this jar in a release archive, and in the service's own module in a checkout. */
    static Path jarOf(String service) {
        Path beside = ownJar().resolveSibling(service + "/quarkus-run.jar");
        return Files.exists(beside)
                ? beside
                : ownJar().resolveSibling("../../" + service + "/target/quarkus-app/quarkus-run.jar")
                        .normalize();
    }

    static Path ownJar() {
        try {
            return Path.of(Layout.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
