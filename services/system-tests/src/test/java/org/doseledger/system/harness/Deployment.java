package org.doseledger.system.harness;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.doseledger.formats.wire.KafkaSettings;
import org.doseledger.formats.wire.Topics;
import org.doseledger.standalone.part.Broker;
import org.doseledger.standalone.part.Part;
import org.doseledger.standalone.part.Ports;
import org.doseledger.standalone.part.Postgres;
import org.doseledger.standalone.part.PrivateFiles;
import org.doseledger.standalone.part.Program;
import org.doseledger.standalone.part.Service;

/** Parts that a test puts together itself, as production does: no supervisor, and the services by settings alone. */
public final class Deployment implements AutoCloseable {
    public final Path folder;
    public final Postgres postgres;
    public final String adminToken = UUID.randomUUID().toString();
    public final String kafkaPassword = UUID.randomUUID().toString();

    /** What services made from now on are given. */
    public final Map<String, String> settings = new HashMap<>();

    public final PublicKey checkpointKey;

    private final List<Part> parts = new CopyOnWriteArrayList<>();

    public Deployment(String name) throws IOException, GeneralSecurityException {
        folder = Checkout.scratch(name);
        postgres = new Postgres(
                folder.resolve("postgres"),
                folder.resolveSibling("runtime"),
                Ports.free(),
                UUID.randomUUID().toString(),
                UUID.randomUUID().toString());
        KeyPair keys = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
        checkpointKey = keys.getPublic();
        settings.put(
                "DOSELEDGER_CHECKPOINT_KEY_FILE",
                pem("checkpoint.pem", "PRIVATE KEY", keys.getPrivate().getEncoded())
                        .toString());
        settings.put("DOSELEDGER_MASTER_KEY", newMasterKey());
        settings.put("DOSELEDGER_RANDOMISATION_KEY", UUID.randomUUID().toString());
        settings.put("DOSELEDGER_ADMIN_TOKEN", adminToken);
        settings.put("DOSELEDGER_PUBLIC_URL", "http://127.0.0.1");
        settings.put("DOSELEDGER_WEBHOOK_HOSTS", "127.0.0.1");
        settings.put("DOSELEDGER_WARM_UP_SECONDS", "0");
        settings.put("DOSELEDGER_DB_URL", postgres.url());
        settings.put("DOSELEDGER_DB_USER", Postgres.USER);
        settings.put("DOSELEDGER_DB_PASSWORD", postgres.password());
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    public static String newMasterKey() {
        return Base64.getEncoder().encodeToString(UUID.randomUUID().toString().getBytes(StandardCharsets.UTF_8));
    }

    /** Starts them together, and waits until all are ready. */
    public static void start(List<Part> together) {
        together.forEach(Part::start);
        together.forEach(Part::awaitReady);
    }

    /** Not yet started. It is killed when this closes. */
    public Part part(Program program) {
        Part part = new Part(program, folder.resolve("logs"));
        parts.add(part);
        return part;
    }

    public Part broker(Broker.Node node, List<Broker.Node> cluster, Map<String, String> changes) {
        Map<String, String> broker =
                Broker.settings(node, cluster, kafkaPassword, UUID.randomUUID().toString());
        broker.putAll(changes);
        String name = "kafka-" + node.id();
        String jar = Checkout.ROOT
                .resolve("services/standalone/target/doseledger-standalone.jar")
                .toString();
        return part(new Broker(name, folder.resolve(name), broker, jar));
    }

    public void connectKafka(String bootstrap, Map<String, String> client) throws IOException {
        settings.put("DOSELEDGER_KAFKA_BOOTSTRAP", bootstrap);
        settings.put(
                "DOSELEDGER_KAFKA_PROPERTIES",
                PrivateFiles.write(folder.resolve("kafka.properties"), client).toString());
    }

    public KafkaSettings kafka() {
        return KafkaSettings.fromEnvironment(settings);
    }

    /** A topic of one copy, made as an operator would: fit for the services, but for these changes. */
    public void createTopic(String name, int partitions, Map<String, String> changes)
            throws ExecutionException, InterruptedException {
        Map<String, String> topic = new HashMap<>(
                Map.of("retention.ms", "-1", "max.message.bytes", String.valueOf(Topics.MAX_RECORD_BYTES)));
        topic.putAll(changes);
        try (Admin admin = Admin.create(kafka().connection())) {
            admin.createTopics(List.of(new NewTopic(name, partitions, (short) 1).configs(topic)))
                    .all()
                    .get();
        }
    }

    /** A replica of {@code decision} or {@code notification}, under the present settings with these changes. */
    public Service service(String module, String replica, Map<String, String> changes) {
        Map<String, String> own = new HashMap<>(settings);
        own.putAll(changes);
        Path jar = Checkout.ROOT.resolve("services/" + module + "/target/quarkus-app/quarkus-run.jar");
        return new Service(
                module + "-" + replica, jar, List.of("-XX:TieredStopAtLevel=1"), Ports.LOOPBACK, Ports.free(), own);
    }

    public Path pem(String name, String label, byte[] der) throws IOException {
        return PrivateFiles.write(
                folder.resolve(name),
                "-----BEGIN " + label + "-----\n"
                        + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der) + "\n-----END " + label
                        + "-----\n");
    }

    /** Runs SQL under the services' role, and gives the first column of whatever rows it has. */
    public List<String> sql(String statements) throws SQLException {
        try (Connection connection = DriverManager.getConnection(postgres.url(), Postgres.USER, postgres.password());
                Statement statement = connection.createStatement()) {
            List<String> values = new ArrayList<>();
            if (statement.execute(statements)) {
                for (ResultSet rows = statement.getResultSet(); rows.next(); ) {
                    values.add(rows.getString(1));
                }
            }
            return values;
        }
    }

    /** Kills rather than stops, which is quicker; but PostgreSQL must end its own children. */
    @Override
    public void close() {
        parts.stream().filter(part -> !part.name().equals(postgres.name())).forEach(part -> part.signal("KILL"));
        parts.forEach(Part::stop);
        Checkout.discardStores(folder);
    }
}
