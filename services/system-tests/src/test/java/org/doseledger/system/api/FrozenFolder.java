package org.doseledger.system.api;

import static org.doseledger.system.api.Designs.ARM;
import static org.doseledger.system.api.Designs.START;
import static org.doseledger.system.api.Designs.enrolment;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.system.harness.Api;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.doseledger.system.harness.Wait;

/** Writes what a deployment of this build stores: {@code database.sql}, {@code topic.jsonl} and {@code about.json}. */
final class FrozenFolder {
    /** For these fixtures alone. */
    static final Map<String, String> SECRETS = Map.of(
            "DOSELEDGER_MASTER_KEY",
                    Base64.getEncoder()
                            .encodeToString("a master key for tests, not secret".getBytes(StandardCharsets.UTF_8)),
            "DOSELEDGER_ADMIN_TOKEN", "an-administrators-token-for-tests",
            "DOSELEDGER_CHECKPOINT_SECONDS", "1");

    static final String PASSWORD = "a password for tests only";

    private static final String FLYWAY_HISTORY = """
            create table flyway_schema_history (installed_rank int primary key, version varchar(50),
                description varchar(200) not null, type varchar(20) not null, script varchar(1000) not null,
                checksum int, installed_by varchar(100) not null, installed_on timestamp not null default now(),
                execution_time int not null, success boolean not null);
            """;

    private FrozenFolder() {}

    static void write(Stack stack, Path folder) throws IOException, SQLException {
        Deployment deployment =
                new Deployment(stack, Deployment.emptyDatabase(stack), Deployment.freshName(), 1, SECRETS);
        ObjectNode about = Client.JSON.createObjectNode();
        String topic;
        try (Kafka kafka = new Kafka(stack.kafkaAsService(), deployment.prefix())) {
            deployment.serve(api -> use(api, kafka, about));
            topic = topic(kafka);
        }
        Files.createDirectories(folder);
        Files.writeString(folder.resolve("about.json"), about.toPrettyString() + "\n");
        Files.writeString(folder.resolve("topic.jsonl"), topic);
        try (Connection database = deployment.connect();
                Statement sql = database.createStatement()) {
            Files.writeString(folder.resolve("database.sql"), dump(sql, "decision", Checkout.ROOT));
        }
    }

    /** The first partition of the events topic, a line a record. */
    static String topic(Kafka kafka) {
        return kafka.read("events", 0).stream()
                .map(record -> Client.JSON
                                .createObjectNode()
                                .put("key", record.key())
                                .put(
                                        "signature",
                                        new String(
                                                record.headers()
                                                        .lastHeader("doseledger-signature")
                                                        .value(),
                                                StandardCharsets.UTF_8))
                                .put("value", record.value())
                        + "\n")
                .collect(Collectors.joining());
    }

    private static void use(Api api, Kafka kafka, ObjectNode about) {
        Trial trial = api.open("adept-ddr.yaml");
        trial.setContacts(Map.of("emails", List.of("committee@example.org")));
        JsonNode source = api.admin()
                .post("/api/sources", Map.of("name", "Data capture", "roles", List.of("site")))
                .ok();
        api.admin()
                .post(
                        "/api/users",
                        Map.of(
                                "username",
                                "auditor",
                                "name",
                                "Auditor",
                                "password",
                                PASSWORD,
                                "grants",
                                List.of(Map.of("roles", List.of("auditor")))))
                .ok();
        trial.submit(
                        "committee",
                        Map.of(
                                "type",
                                "committee-decided",
                                "arm",
                                ARM,
                                "decision",
                                "approve",
                                "recommendation",
                                trial.recommendation(ARM).path("seq")))
                .ok();
        Stream.of("P1", "P2", "P3")
                .forEach(patient -> kafka.verdictOn(kafka.submit(source, patient, trial.id(), enrolment(patient))));
        trial.submit("site", Map.of("type", "patient-enrolled", "patient", "C1", "date", START.toString(), "arm", "RT"))
                .ok();
        trial.submit("site", enrolment("P4")).expect(409);
        trial.submit("site", Designs.report("dlt-reported", "P9", START)).expect(409);
        mend(trial);
        kafka.verdictOn(kafka.send(null, trial.id(), "unreadable", null));

        List<JsonNode> ledger = trial.events();
        Wait.until(
                "the last checkpoint",
                () -> kafka.relayed(trial.id(), 0).stream()
                        .anyMatch(message -> message.path("id").asText().endsWith("/checkpoint/" + ledger.size())));
        about.put("trial", trial.id())
                .put("events", ledger.size())
                .put("head", ledger.get(ledger.size() - 1).path("hash").asText())
                .put("auditorToken", api.as("auditor").token());
        about.putObject("source")
                .put("id", source.path("id").asText())
                .put("key", source.path("key").asText());
    }

    /** A correction, a retraction, an acknowledgement and an amendment. */
    private static void mend(Trial trial) {
        JsonNode visit = trial.followUp("P1", START.plusDays(100));
        trial.submit(
                        "site",
                        Map.of(
                                "type",
                                "event-corrected",
                                "seq",
                                visit.path("seq"),
                                "date",
                                "2000-05-01",
                                "reason",
                                "Mistyped"))
                .ok();
        JsonNode dlt = trial.dlt("P2", START.plusDays(20));
        trial.submit("site", Map.of("type", "event-retracted", "seq", dlt.path("seq"), "reason", "Another patient's"))
                .ok();
        trial.dlt("P3", START.plusDays(20));
        trial.submit(
                        "committee",
                        Map.of(
                                "type",
                                "alert-acknowledged",
                                "alert",
                                trial.alerts().get(0).path("id")))
                .ok();
        Client statistician = trial.api().as("statistician");
        statistician
                .settle(statistician.post(
                        trial.path("/amendments?reason=More+patients"),
                        trial.design().replace("maxPatients: 60", "maxPatients: 66")))
                .ok();
    }

    /** A service's migrations as that checkout has them, then every table's rows. The embedded PostgreSQL has no pg_dump. */
    static String dump(Statement sql, String schema, Path checkout) throws SQLException, IOException {
        StringBuilder dump =
                new StringBuilder("create schema %1$s;\nset search_path = %1$s;\n".formatted(schema) + FLYWAY_HISTORY);
        for (String script : column(
                sql,
                "select script from " + schema + ".flyway_schema_history where type = 'SQL' order by installed_rank")) {
            dump.append(Checkout.read(checkout.resolve("services/" + schema + "/src/main/resources")
                    .resolve(script)));
        }
        for (String table : column(
                sql,
                "select relname from pg_class where relkind = 'r' and relnamespace = '" + schema
                        + "'::regnamespace order by oid")) {
            for (String row : column(sql, "select row_to_json(t)::text from " + schema + "." + table + " t")) {
                dump.append(
                        "insert into %1$s overriding system value select * from json_populate_record(null::%1$s, $row$%2$s$row$);\n"
                                .formatted(table, row));
            }
        }
        column(
                        sql,
                        "select format('select setval(%L, %s);', sequencename, last_value) from pg_sequences where last_value is not null and schemaname = '"
                                + schema + "'")
                .forEach(line -> dump.append(line).append('\n'));
        return dump.toString();
    }

    private static List<String> column(Statement sql, String query) throws SQLException {
        List<String> values = new ArrayList<>();
        try (ResultSet rows = sql.executeQuery(query)) {
            while (rows.next()) {
                values.add(rows.getString(1));
            }
        }
        return values;
    }
}
