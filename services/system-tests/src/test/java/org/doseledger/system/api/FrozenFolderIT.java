package org.doseledger.system.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.doseledger.system.api.Designs.START;
import static org.doseledger.system.api.Designs.enrolment;
import static org.doseledger.system.api.Designs.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.event.LedgerEvent;
import org.doseledger.formats.wire.Envelope;
import org.doseledger.formats.wire.MasterKey;
import org.doseledger.formats.wire.Topics;
import org.doseledger.standalone.part.Ports;
import org.doseledger.system.harness.Api;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.Launch;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.doseledger.system.harness.Wait;
import org.doseledger.system.harness.Webhooks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * What each released version stored must open for ever. Never change a released fixture to make this pass. To add this
 * build's, run with {@code -Ddoseledger.freeze=VERSION}.
 */
@ExtendWith(SharedStack.class)
class FrozenFolderIT {
    static final Path FIXTURES = Checkout.ROOT.resolve("services/system-tests/src/test/frozen");

    private final Stack stack;

    FrozenFolderIT(Stack stack) {
        this.stack = stack;
    }

    @Test
    void everyFrozenDatabaseAndTopicOpensVerifiesAndGoesOn() throws Exception {
        String version = System.getProperty("doseledger.freeze", "");
        if (!version.isEmpty()) {
            FrozenFolder.write(stack, FIXTURES.resolve(version));
        }
        List<Path> folders;
        try (Stream<Path> all = Files.list(FIXTURES)) {
            folders = all.toList();
        }
        assertThat(folders).isNotEmpty();
        for (Path folder : folders) {
            open(folder);
        }
    }

    @Test
    void whatTheReleasesNotificationServiceStillOwedIsDelivered() throws Exception {
        Path folder = FIXTURES.resolve("1.0.0/notification");
        Map<String, String> settings = new HashMap<>(FrozenFolder.SECRETS);
        settings.put("DOSELEDGER_WEBHOOK_HOSTS", "127.0.0.1");
        settings.putAll(stack.mail().settings());
        Deployment frozen = new Deployment(stack, Deployment.emptyDatabase(stack), Deployment.freshName(), 1, settings);
        frozen.sql(Checkout.read(folder.resolve("database.sql")));
        // That release knew a webhook by its address. This one is owed all that the chair is, but for one alert.
        Webhooks.Hook hook = stack.webhooks().newHook();
        frozen.sql("""
                update notification.trial set contacts = replace(contacts, '"webhooks":[]', '"webhooks":[{"url":"%1$s"}]');
                insert into notification.delivery (alert, recipient, purpose, owed_since, due_at, failures)
                    select alert, '%1$s', purpose, owed_since, due_at, failures from notification.delivery;
                update notification.delivery set due_at = null, sent_at = now() where recipient = '%1$s' and alert = 'T-AA815802-7'
                """.formatted(hook.url()));
        try (Kafka kafka = new Kafka(stack.kafkaAsService(), frozen.prefix())) {
            fill(kafka, frozen.prefix(), records(folder));
        }
        try (Launch service = frozen.launch("notification", Ports.free())) {
            assertThat(stack.mail()
                            .await(
                                    UpgradeIT.CHAIR,
                                    mail -> mail.header("DoseLedger-Kind").equals("safety-rule"))
                            .text())
                    .as(service.out())
                    .contains("interval-above");
            Wait.untilAsserted(() -> assertThat(hook.calls().stream()
                            .map(call -> call.json().at("/data/id").asText()))
                    .contains("T-AD17C920-7", "T-AD17C920-13", "T-AD17C920-16")
                    .doesNotContain("T-AA815802-7"));
        }
    }

    /** The retraction's events reached the topic and its verdict did not. This engine would open a concern for it. */
    @Test
    void aRestoreDecidesAgainUnderTheEngineThatFirstDecided() throws Exception {
        List<JsonNode> records = records(FIXTURES.resolve("1.0.0"));
        List<JsonNode> messages = records.stream()
                .map(record -> Kafka.json(record.path("value").asText()))
                .toList();
        JsonNode retraction = messages.stream()
                .map(message -> message.path("data"))
                .filter(event -> event.path("type").asText().equals("event-retracted"))
                .findFirst()
                .orElseThrow();
        List<JsonNode> cutShort = messages.stream()
                .takeWhile(message -> !message.at("/data/events/first").equals(retraction.path("seq")))
                .toList();
        List<JsonNode> ledger = cutShort.stream()
                .filter(message -> message.has("seq"))
                .map(message -> message.path("data"))
                .toList();
        LedgerEvent event = LedgerEvent.parse(retraction.toString());
        Deployment restored =
                new Deployment(stack, Deployment.emptyDatabase(stack), Deployment.freshName(), 1, FrozenFolder.SECRETS);
        try (Kafka kafka = new Kafka(stack.kafkaAsService(), restored.prefix())) {
            fill(kafka, restored.prefix(), records.subList(0, cutShort.size()));
            Envelope again = new Envelope(
                    event.submission().substring("decision:".length()),
                    event.trial(),
                    Envelope.DECISION,
                    event.entry().actor(),
                    EventJson.write((Request) event.entry().event()));
            String key = MasterKey.parse(FrozenFolder.SECRETS.get("DOSELEDGER_MASTER_KEY"))
                    .sourceKey(Envelope.DECISION);
            kafka.send(
                    0,
                    event.trial(),
                    new String(
                            again.toRecord(new Topics(restored.prefix(), 1), key)
                                    .value(),
                            StandardCharsets.UTF_8),
                    key);
        }
        assertThat(restored.run("restore-database").exitCode()).isZero();
        restored.serve(api -> {
            Trial trial = new Trial(api, event.trial(), "");
            Wait.until("the unfinished decision", () -> trial.events().size() >= ledger.size());
            assertThat(trial.events()).startsWith(ledger.toArray(JsonNode[]::new));
        });
    }

    private static List<JsonNode> records(Path folder) {
        return Checkout.read(folder.resolve("topic.jsonl"))
                .lines()
                .map(Kafka::json)
                .toList();
    }

    private void fill(Kafka kafka, String prefix, List<JsonNode> records) {
        try (Admin admin = Admin.create(stack.kafkaAsService())) {
            new Topics(prefix, 1).prepare(admin);
        }
        for (JsonNode line : records) {
            ProducerRecord<String, String> record = new ProducerRecord<>(
                    prefix + ".events",
                    0,
                    line.path("key").textValue(),
                    line.path("value").asText());
            record.headers()
                    .add("doseledger-signature", line.path("signature").asText().getBytes(StandardCharsets.UTF_8));
            kafka.send(record);
        }
    }

    private void open(Path folder) throws Exception {
        JsonNode about = Kafka.json(Checkout.read(folder.resolve("about.json")));
        String prefix = Deployment.freshName();
        try (Kafka kafka = new Kafka(stack.kafkaAsService(), prefix)) {
            fill(kafka, prefix, records(folder));
            // The same head over a whole chain means the same lines, which the frozen database then shows to verify.
            Launch restore = new Deployment(stack, Deployment.emptyDatabase(stack), prefix, 1, FrozenFolder.SECRETS)
                    .run("restore-database");
            assertThat(restore.exitCode()).as(restore.out() + restore.err()).isZero();
            assertThat(restore.out())
                    .contains(about.path("events") + " " + about.path("head").asText())
                    .doesNotContain("passed over");

            Deployment frozen = new Deployment(stack, Deployment.emptyDatabase(stack), prefix, 1, FrozenFolder.SECRETS);
            frozen.sql(Checkout.read(folder.resolve("database.sql")));
            frozen.serve(api -> goOn(api, kafka, about));
        }
    }

    private static void goOn(Api api, Kafka kafka, JsonNode about) {
        Trial trial = new Trial(api, about.path("trial").asText(), "");
        Client auditor = new Client(api.url(), about.path("auditorToken").asText());
        assertThat(trial.events().get(about.path("events").asInt() - 1).path("hash"))
                .isEqualTo(about.path("head"));
        assertThat(api.admin().get("/api/users").ok().findValuesAsText("username"))
                .contains("auditor");
        int refusals =
                auditor.get(trial.path("/refusals")).ok().path("refusals").size();
        assertThat(refusals).isPositive();

        kafka.submit(about.path("source"), "P1", trial.id(), enrolment("P1"));
        kafka.submit(about.path("source"), "new", trial.id(), report("follow-up-recorded", "P2", START.plusDays(200)));
        auditor.settle(auditor.get(
                        trial.path("/submissions/" + about.at("/source/id").asText() + ":new")))
                .ok();
        assertThat(auditor.get(trial.path("/refusals")).ok().path("refusals"))
                .as("an old id is still a repeat")
                .hasSize(refusals);
        assertThat(auditor.get(trial.path("/verification")).ok().path("result").asText())
                .isEqualTo("verified");
    }
}
