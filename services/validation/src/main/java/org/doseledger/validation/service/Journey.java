package org.doseledger.validation.service;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.formats.bundle.SigningKeys;
import org.doseledger.formats.bundle.Verification;
import org.doseledger.formats.bundle.Verifier;
import org.doseledger.formats.document.Field;
import org.doseledger.validation.check.CaseDesign;
import org.doseledger.validation.check.CaseFiles;
import org.doseledger.validation.check.Findings;
import org.doseledger.validation.ledger.Forgeries;

/**
 * From a DLT to its alert, and from there to a bundle that verifies.
 *
 * @param folder where the bundle is kept
 */
public record Journey(CaseFiles files, ThrowAwayService service, Path folder) {
    /** The top-level domain is reserved for addresses that cannot exist. */
    private static final String CHAIR = "chair@validation.invalid";

    private static final String DIRECTOR = "director@validation.invalid";

    /** The receiver is down when the alert is raised, and nobody acknowledges it until it has been escalated. */
    public void alert(JsonNode given, Findings found) throws Exception {
        LiveTrial trial = LiveTrial.open(service, CaseDesign.of(files, given).keys());
        try (Receiver receiver = new Receiver()) {
            Map<String, Object> contacts = Map.of(
                    "emails", List.of(CHAIR),
                    "webhooks", List.of(Map.of("url", receiver.url())),
                    "escalation", Map.of("emails", List.of(DIRECTOR)),
                    "remindAfterSeconds", 2,
                    "escalateAfterSeconds", 3);
            String secret = trial.admin()
                    .call("PUT", trial.path("/contacts"), contacts)
                    .accepted()
                    .findPath("secret")
                    .asText();
            Calls.play(trial, given, found);
            List<JsonNode> alerts = safetyAlerts(trial);
            found.observe(
                    "raised", alerts.stream().map(alert -> alert.path("kind")).toList());
            String alert = alerts.get(0).required("id").asText();

            found.await("failing", () -> receipts(trial, alert, "http"));
            receiver.mend();
            found.await("retried", () -> receipts(trial, alert, "http"));
            found.await(
                    "repeated",
                    () -> receiver.taken().stream()
                            .filter(call -> isOf(call, alert))
                            .map(call -> call.json().path("type").asText())
                            .distinct()
                            .sorted()
                            .toList());
            Receiver.Call call = receiver.taken().stream()
                    .filter(each -> isOf(each, alert))
                    .findFirst()
                    .orElseThrow();
            found.observe("rule", call.json().at("/data/rules/0/rule"));
            found.observe("signed", call.signedWith(secret));
            found.await(
                    "dlts",
                    () -> receiver.taken().stream()
                            .filter(each -> each.json().path("kind").asText().equals("dlt"))
                            .map(each -> each.json().at("/data/patient").asText())
                            .distinct()
                            .sorted()
                            .toList());
            found.await("mail", () -> mailedTo(alert));
            found.await("mailReceipt", () -> receipts(trial, alert, CHAIR));

            trial.hire("chair", "committee")
                    .post(trial.path("/events"), Map.of("type", "alert-acknowledged", "alert", alert));
            found.observe("acknowledged", safetyAlerts(trial).get(0).path("acknowledged"));
        }
    }

    /** The database is asked, with the services' own login, to change the ledger. Then the trial is exported and verified. */
    public void bundle(JsonNode given, Findings found) throws IOException, InterruptedException, SQLException {
        LiveTrial trial = LiveTrial.join(service, given.required("of").asText());
        Properties settings = service.properties("secrets/services.properties");
        try (Connection database = DriverManager.getConnection(
                settings.getProperty("DOSELEDGER_DB_URL"),
                settings.getProperty("DOSELEDGER_DB_USER"),
                settings.getProperty("DOSELEDGER_DB_PASSWORD"))) {
            found.observe(
                    "update",
                    attempt(database, "update decision.ledger_event set line = '{}' where type = 'dlt-reported'"));
            found.observe("delete", attempt(database, "delete from decision.ledger_event where type = 'dlt-reported'"));
        }
        found.observe("recorded", trial.recorded());
        Verification seen = new Verifier().verify(export(trial), key());
        found.observe(
                "verified", Field.spelling(seen.result()) + (seen.finding() == null ? "" : ": " + seen.finding()));
        found.same(
                "The bundle ends on the ledger's own event " + seen.events(),
                trial.events(seen.events() - 1).get(0).required("hash"),
                seen.head());
        found.same(
                "The engine that the service wrote with",
                ArmEngine.VERSION,
                trial.events(0).stream()
                        .map(event -> event.path("engine").asText())
                        .distinct()
                        .toList());
    }

    public void forgeries(JsonNode given, Findings found)
            throws IOException, InterruptedException, GeneralSecurityException {
        new Forgeries(files, folder)
                .play(export(LiveTrial.join(service, given.required("of").asText())), key(), given, found);
    }

    private Path export(LiveTrial trial) throws IOException, InterruptedException {
        return Files.write(
                folder.resolve("exported.zip"),
                trial.hire("auditor", "auditor").call("GET", trial.path("/export"), null).bytes);
    }

    /** From the data folder, and so by another way than the bundle. */
    private PublicKey key() throws IOException {
        return SigningKeys.readPublic(Files.readString(service.file("checkpoint-key.pub.pem")));
    }

    private static String attempt(Connection database, String sql) {
        try (Statement statement = database.createStatement()) {
            return statement.executeUpdate(sql) + " rows changed";
        } catch (SQLException e) {
            return "42501".equals(e.getSQLState()) ? "refused" : e.toString();
        }
    }

    private static boolean isOf(Receiver.Call call, String alert) {
        return call.json().at("/data/id").asText().equals(alert);
    }

    private static List<JsonNode> safetyAlerts(LiveTrial trial) throws IOException, InterruptedException {
        return trial.statistician()
                .get(trial.path("/alerts"))
                .required("alerts")
                .valueStream()
                .filter(alert -> alert.path("safety").asBoolean())
                .toList();
    }

    private static List<String> receipts(LiveTrial trial, String alert, String recipient)
            throws IOException, InterruptedException {
        return trial.events(0).stream()
                .filter(event -> event.path("type").asText().equals("delivery-reported"))
                .map(event -> event.path("data"))
                .filter(data -> data.path("alert").asText().equals(alert)
                        && data.path("recipient").asText().startsWith(recipient))
                .map(data -> data.path("status").asText())
                .distinct()
                .toList();
    }

    private Set<String> mailedTo(String alert) throws IOException {
        Set<String> recipients = new TreeSet<>();
        try (Stream<Path> mail = Files.list(service.file("mail"))) {
            for (Path file :
                    mail.filter(each -> each.toString().endsWith(".eml")).toList()) {
                List<String> lines = Files.readAllLines(file, StandardCharsets.ISO_8859_1);
                if (lines.contains("DoseLedger-Alert: " + alert)) {
                    lines.stream()
                            .filter(line -> line.startsWith("To: "))
                            .forEach(line -> recipients.add(line.substring(4)));
                }
            }
        }
        return recipients;
    }
}
