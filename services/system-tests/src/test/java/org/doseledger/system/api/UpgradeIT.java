package org.doseledger.system.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.standalone.part.Ports;
import org.doseledger.standalone.part.PrivateFiles;
import org.doseledger.system.harness.Api;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.Launch;
import org.doseledger.system.harness.Mailbox;
import org.doseledger.system.harness.Toxic;
import org.doseledger.system.harness.Trial;
import org.doseledger.system.harness.Wait;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * An earlier release's own {@code up} writes a data folder, and this one's goes on with it. It runs when
 * {@code -Ddoseledger.release=DIR} names a built checkout of that release. With {@code -Ddoseledger.freeze=VERSION} it
 * also keeps what the release's notification service stored, for {@link FrozenFolderIT}.
 */
@EnabledIfSystemProperty(named = "doseledger.release", matches = ".+")
class UpgradeIT {
    static final String CHAIR = "chair-of-an-older-trial@example.org";

    private final Path release = Path.of(System.getProperty("doseledger.release"));
    private final Path data = Checkout.scratch("upgrade");
    private final int port = Ports.free();
    private Trial running;
    private Trial misdosed;
    private JsonNode source;
    private List<JsonNode> ledger;

    @Test
    void aNewDltGoesThroughKafkaToARecommendationAndAnAlertAndTheWholeLedgerVerifies() throws Exception {
        writeWithTheRelease();
        try (Mailbox mail = new Mailbox(Ports.free(), "smtp");
                Launch up =
                        Launch.up(data, port, withOnePartition(mail.settings())).ready();
                Kafka kafka = kafka()) {
            Api api = Api.of(data, port);
            Trial trial = new Trial(api, running.id(), "");
            mail.await(
                    CHAIR,
                    owed -> owed.header("DoseLedger-Kind").equals("dlt")
                            && owed.text().contains(trial.id()));
            assertThat(kafka.verdictOn(kafka.submit(
                                    source,
                                    "new",
                                    trial.id(),
                                    Designs.report("dlt-reported", "P02", Toxic.START.plusDays(36))))
                            .path("accepted")
                            .asBoolean())
                    .as(up.err())
                    .isTrue();
            mail.await(
                    CHAIR,
                    alert -> alert.header("DoseLedger-Kind").equals("safety-rule")
                            && alert.text().contains(trial.id()));
            JsonNode recommendation = trial.recommendation("ENT-CAP");
            assertThat(List.of(
                            recommendation.path("action").asText(),
                            recommendation.path("engine").asText()))
                    .containsExactly("hold-for-safety", ArmEngine.VERSION);
            assertThat(trial.events()).startsWith(ledger.toArray(JsonNode[]::new));
            Wait.until(
                    "the new engine's concern",
                    () -> api.as("auditor")
                            .get(misdosed.path("/concerns"))
                            .text()
                            .contains("engine-changed"));
            for (Trial each : List.of(running, misdosed)) {
                assertThat(api.as("auditor")
                                .get(each.path("/verification"))
                                .ok()
                                .path("result")
                                .asText())
                        .isEqualTo("verified");
            }
        }
    }

    /** Nothing listens where its mail server should, so every alert is still owed when it stops. */
    private void writeWithTheRelease() throws Exception {
        PrivateFiles.write(data.resolve("doseledger.properties"), Map.of("format", "1"));
        PrivateFiles.write(
                PrivateFiles.folder(data.resolve("secrets")).resolve("master-key"),
                FrozenFolder.SECRETS.get("DOSELEDGER_MASTER_KEY"));
        Map<String, String> settings = Map.of(
                "DOSELEDGER_SMTP_HOST",
                "127.0.0.1",
                "DOSELEDGER_SMTP_PORT",
                String.valueOf(Ports.free()),
                "DOSELEDGER_SMTP_SECURITY",
                "none",
                "DOSELEDGER_SMTP_FROM",
                "alerts@example.org");
        try (Launch up = Launch.of(
                        release,
                        withOnePartition(settings),
                        List.of("./doseledger", "up", "--data", data.toString(), "--port", String.valueOf(port)))
                .ready()) {
            Api api = Api.of(data, port);
            source = api.admin()
                    .post("/api/sources", Map.of("name", "Data capture", "roles", List.of("site")))
                    .ok();
            running = api.open(Toxic.DESIGN);
            Trial held = api.open(Toxic.DESIGN);
            List.of(running, held).forEach(trial -> trial.setContacts(Map.of("emails", List.of(CHAIR))));
            running.enrol("P01", Toxic.START);
            running.dlt("P01", Toxic.START.plusDays(5));
            running.enrol("P02", Toxic.START.plusDays(30));
            String alert = Toxic.fireSafetyRule(held);
            misdosed = api.openDesign(Designs.automatic());
            misdosed.enrol("P1", Designs.START);
            misdosed.submit(
                            "site",
                            Map.of(
                                    "type",
                                    "treatment-started",
                                    "patient",
                                    "P1",
                                    "date",
                                    Designs.START.toString(),
                                    "dose",
                                    "2a",
                                    "reason",
                                    "Pharmacy error"))
                    .ok();
            Wait.until("the mail has failed", () -> !Toxic.receipts(held, alert).isEmpty());
            ledger = running.events();
            assertThat(ledger.get(0).path("engine").asText()).as(up.out()).isNotEqualTo(ArmEngine.VERSION);
            freezeIfAsked();
        }
    }

    private void freezeIfAsked() throws Exception {
        String version = System.getProperty("doseledger.freeze", "");
        if (version.isEmpty()) {
            return;
        }
        Path folder =
                Files.createDirectories(FrozenFolderIT.FIXTURES.resolve(version).resolve("notification"));
        Map<String, String> settings = PrivateFiles.read(data.resolve("secrets/services.properties"));
        try (Connection database = DriverManager.getConnection(
                        settings.get("DOSELEDGER_DB_URL"),
                        settings.get("DOSELEDGER_DB_USER"),
                        settings.get("DOSELEDGER_DB_PASSWORD"));
                Statement sql = database.createStatement();
                Kafka kafka = kafka()) {
            Files.writeString(folder.resolve("database.sql"), FrozenFolder.dump(sql, "notification", release));
            Files.writeString(folder.resolve("topic.jsonl"), FrozenFolder.topic(kafka));
        }
    }

    private Kafka kafka() throws IOException {
        Properties client = new Properties();
        client.putAll(PrivateFiles.read(data.resolve("kafka-client.properties")));
        return new Kafka(client, "doseledger");
    }

    private static Map<String, String> withOnePartition(Map<String, String> settings) {
        Map<String, String> all = new HashMap<>(settings);
        all.put("DOSELEDGER_KAFKA_PARTITIONS", "1");
        return all;
    }
}
