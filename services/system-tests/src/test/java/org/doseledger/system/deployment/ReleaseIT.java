package org.doseledger.system.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.StringSerializer;
import org.doseledger.standalone.part.Broker;
import org.doseledger.standalone.part.Ports;
import org.doseledger.standalone.part.PrivateFiles;
import org.doseledger.system.harness.Api;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.Launch;
import org.doseledger.system.harness.Manual;
import org.doseledger.system.harness.Toxic;
import org.doseledger.system.harness.Trial;
import org.doseledger.system.harness.Wait;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The life of one installation, from the release archive. Each step goes on from the last, since a start is slow. */
@EnabledOnOs(OS.LINUX)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ReleaseIT {
    private static final String CHAIR = "chair@example.org";

    /** The manual's steps: the backup, and what to do on losing the database, Kafka or everything. */
    private static final List<String> RESTORING = Manual.page("docs/restore.md").commands();

    private final int port = Ports.free();
    private final List<Trial> trials = new ArrayList<>();
    private Installation installation;
    private Path data;
    private Launch up;
    private Api api;

    @BeforeAll
    void install(@TempDir Path folder) throws Exception {
        installation = new Installation(folder);
        data = installation.home.resolve("doseledger-data");
        up = installation.run("up", "--demo", "--port", Integer.toString(port)).ready();
        api = Api.of(data, port);
    }

    @AfterAll
    void end() {
        up.close();
    }

    @Test
    @Order(1)
    void itSaysWhereToGoAndWritesMailAsFiles() throws IOException {
        assertThat(up.out())
                .contains(
                        "http://127.0.0.1:" + port,
                        data.resolve("admin-token").toString(),
                        ".eml files in " + data.resolve("mail"));
        for (String secret :
                List.of("admin-token", "secrets/master-key", "secrets/checkpoint-key.pem", "kafka-client.properties")) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(data.resolve(secret))))
                    .isEqualTo("rw-------");
        }

        String alert = alertedTrial();

        assertThat(mail()).anyMatch(name -> name.startsWith(alert + "-") && name.endsWith(".eml"));
    }

    @Test
    @Order(1)
    void theDemoHasThreeMadeUpTrialsPartWayThroughWithAnOpenConcernAndAnOpenSafetyAlert() throws IOException {
        Client auditor = api.as("auditor");
        Function<String, JsonNode> recommendation = arm ->
                auditor.get("/api/trials/DEMO-" + arm + "/recommendation").ok();

        assertThat(up.out())
                .contains(
                        "demo-committee",
                        Files.readString(data.resolve("demo-password")).strip());
        assertThat(auditor.get("/api/trials").ok().path("trials"))
                .filteredOn(trial -> trial.path("madeUp").asBoolean())
                .hasSize(3);
        assertThat(Stream.of("ADEPT-DDR/arms/AZD6738", "CONCORDE/arms/A", "CONCORDE/arms/B")
                        .map(arm -> recommendation.apply(arm).path("action").asText()))
                .containsExactly("enrol", "enrol", "hold-for-safety");
        assertThat(recommendation
                        .apply("BREAST-49/arms/ENT-CAP")
                        .path("population")
                        .asText())
                .isEqualTo("B");
        assertThat(auditor.get("/api/trials/DEMO-ADEPT-DDR/concerns").ok().findValuesAsText("kind"))
                .containsExactly("dlt-suspected");
        assertThat(auditor.get("/api/trials/DEMO-CONCORDE/alerts").ok().path("alerts"))
                .filteredOn(alert -> alert.path("kind").asText().equals("safety-rule")
                        && !alert.path("acknowledged").asBoolean())
                .hasSize(1);
    }

    @Test
    @Order(2)
    void aFolderInUseGetsOneSentence() {
        LauncherIT.assertRefused(
                installation.run("up", "--port", Integer.toString(Ports.free())), "is in use by another DoseLedger");
    }

    @Test
    @Order(3)
    void theBrokerAndTheDatabaseDemandCredentialsAndSync() throws Exception {
        Map<String, String> settings = PrivateFiles.read(data.resolve("secrets/services.properties"));
        String url = settings.get("DOSELEDGER_DB_URL");
        assertThatThrownBy(() -> DriverManager.getConnection(url, "postgres", "postgres"))
                .hasMessageContaining("password authentication failed");
        try (var database = DriverManager.getConnection(url, "doseledger", settings.get("DOSELEDGER_DB_PASSWORD"));
                var row = database.createStatement()
                        .executeQuery("select current_setting('fsync') || current_setting('synchronous_commit')")) {
            row.next();
            assertThat(row.getString(1)).isEqualTo("onon");
        }

        Map<String, Object> client = new HashMap<>(PrivateFiles.read(data.resolve("kafka-client.properties")));
        try (var outsider = new KafkaProducer<>(client, new StringSerializer(), new StringSerializer())) {
            assertThat(outsider.send(new ProducerRecord<>("doseledger.submissions", "T", "{}"))
                            .get()
                            .hasOffset())
                    .isTrue();
            assertThatThrownBy(() -> outsider.send(new ProducerRecord<>("doseledger.events", "T", "{}"))
                            .get())
                    .hasCauseInstanceOf(TopicAuthorizationException.class);
        }
        client.putAll(Broker.login(Broker.SERVICE_USER, "wrong"));
        try (Admin stranger = Admin.create(client)) {
            assertThatThrownBy(() -> stranger.listTopics().names().get())
                    .hasCauseInstanceOf(SaslAuthenticationException.class);
        }
    }

    @Test
    @Order(4)
    void ctrlCStopsTheServicesFirstAndLeavesNoProcess() throws Exception {
        List<ProcessHandle> all = up.process().descendants().toList();
        List<ProcessHandle> services = List.of(part("decision"), part("notification"));
        List<ProcessHandle> stores = List.of(part("kafka"), part("postgres"));

        installation.shell("kill -INT -- -" + up.process().pid());

        Wait.until("a store has stopped", () -> !stores.stream().allMatch(ProcessHandle::isAlive));
        assertThat(services).noneMatch(ProcessHandle::isAlive);
        assertThat(up.exitCode()).isZero();
        assertThat(all).noneMatch(ProcessHandle::isAlive);
        assertThat(Checkout.read(data.resolve("logs/decision.log"))).contains("stopped in");
    }

    @Test
    @Order(5)
    void aBackupRunsFromAnotherFolderWithAllItsData() throws Exception {
        assertThat(RESTORING).as("the blocks that this class follows").hasSize(4);
        installation.follow(RESTORING.get(0));
        installation.follow(RESTORING.get(3));
        data = installation.home.resolve("restored");

        start();

        assertIntact();
    }

    @Test
    @Order(6)
    void partsThatDieAreStartedAgain() {
        List<String> parts = List.of("postgres", "kafka", "notification");
        parts.forEach(name -> part(name).destroyForcibly());

        Wait.until(
                "all are started again",
                () -> parts.stream().allMatch(name -> up.err().contains(name + " has died")));
        Wait.until(
                "the database is back",
                () -> api.as("auditor").get(trials.get(0).path("/alerts")).status() == 200);
        Client site = api.as("site").with("Idempotency-Key", "probe");
        Map<String, String> visit = Map.of(
                "type",
                "follow-up-recorded",
                "patient",
                "P01",
                "date",
                Toxic.START.plusDays(21).toString());
        Wait.until(
                "the broker is back",
                () -> site.post(trials.get(0).path("/events"), visit).status() == 201);

        alertedTrial();
    }

    @Test
    @Order(7)
    void itRecoversFromKillNine() {
        List<ProcessHandle> orphans = up.process().children().toList();
        up.process().destroyForcibly();
        up.exitCode();

        start();

        assertThat(orphans)
                .hasSize(4)
                .allSatisfy(orphan -> assertThat(orphan.info().command()).isEmpty());
        assertThat(up.err()).contains("The last run was killed");
        assertIntact();
    }

    @Test
    @Order(8)
    void eitherCopyRestoresTheOtherAndNoOldAlertIsSentAgain() throws Exception {
        List<List<JsonNode>> ledgers = trials.stream().map(Trial::events).toList();
        up.close();
        installation.shell("rm restored/mail/*");
        installation.follow(RESTORING.get(1).replace("doseledger-data", "restored"));
        installation.follow(RESTORING.get(2).replace("doseledger-data", "restored"));

        start();

        for (int index = 0; index < ledgers.size(); index++) {
            assertThat(trials.get(index).events()).startsWith(ledgers.get(index).toArray(JsonNode[]::new));
        }
        alertedTrial();
        Map<String, String> settings = PrivateFiles.read(data.resolve("secrets/services.properties"));
        try (var connection = DriverManager.getConnection(
                settings.get("DOSELEDGER_DB_URL"), "doseledger", settings.get("DOSELEDGER_DB_PASSWORD"))) {
            Wait.until(
                    "all history has been read, and nothing is owed",
                    () -> !connection.createStatement().executeQuery("""
                    select 1 from decision.trial left join notification.trial known using (id) where known.id is null or held_since is not null
                    union select 1 from notification.delivery where due_at is not null""").next());
        }
        assertThat(mail())
                .isNotEmpty()
                .allMatch(name -> name.startsWith(trials.get(2).id()));
    }

    private void start() {
        up = installation
                .run("up", "--data", data.getFileName().toString(), "--port", Integer.toString(port))
                .ready();
    }

    /** Gives its safety alert, once every alert of it has been written to a file. */
    private String alertedTrial() {
        Trial trial = api.open(Toxic.DESIGN);
        trials.add(trial);
        trial.setContacts(Map.of("emails", List.of(CHAIR)));
        String alert = Toxic.fireSafetyRule(trial);
        Toxic.awaitAll(trial, "not-emailed", CHAIR);
        return alert;
    }

    private void assertIntact() {
        assertThat(trials).isNotEmpty().allSatisfy(trial -> {
            assertThat(trial.events("dlt-reported")).hasSize(2);
            assertThat(trial.recommendation("ENT-CAP").path("action").asText()).isEqualTo("hold-for-safety");
        });
    }

    private ProcessHandle part(String name) {
        String pid = Checkout.read(data.resolve("logs/" + name + ".pid"))
                .lines()
                .findFirst()
                .orElseThrow();
        return ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
    }

    private List<String> mail() {
        return List.of(data.resolve("mail").toFile().list());
    }
}
