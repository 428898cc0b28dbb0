package org.doseledger.system.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.doseledger.system.api.Designs.ARM;
import static org.doseledger.system.api.Designs.START;
import static org.doseledger.system.api.Designs.assertProblem;
import static org.doseledger.system.api.Designs.enrolment;
import static org.doseledger.system.api.Designs.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.security.PublicKey;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.doseledger.formats.bundle.Checkpoint;
import org.doseledger.formats.bundle.SigningKeys;
import org.doseledger.formats.event.EventJson;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.Manual;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.doseledger.system.harness.Wait;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedStack.class)
class ProducerIT {
    private static final String SCHEMAS = "schemas:/";

    private final Stack stack;
    private final Trial trial;
    private final JsonNode source;
    private final Kafka kafka;

    ProducerIT(Stack stack) {
        this.stack = stack;
        trial = stack.openDesign(Designs.automatic());
        source = stack.admin()
                .post("/api/sources", Map.of("name", "Data capture", "roles", List.of("site"), "trial", trial.id()))
                .ok();
        kafka = new Kafka(stack.kafka(), "doseledger");
    }

    @AfterEach
    void close() {
        kafka.close();
    }

    @Test
    void theExampleProducerRecordsADltWithKafkaClientsAlone() {
        trial.enrol("P07", START);
        Manual.page("docs/producers.md")
                .replacing("ADEPT-DDR", trial.id())
                .replacing("2024-03-01", "2000-01-20")
                .assertCommandsPrintWhatTheySay(
                        Manual.workplace(stack),
                        Map.of(
                                "SOURCE_ID",
                                source.path("id").asText(),
                                "SOURCE_KEY",
                                source.path("key").asText()));
        assertThat(trial.events("dlt-reported"))
                .singleElement()
                .satisfies(event -> assertThat(event.path("actor").asText()).isEqualTo("Data capture"));
        assertThat(trial.recommendation(ARM).at("/doses/1/dlts").asInt()).isEqualTo(1);
    }

    @Test
    void aRecordSentTwiceIsDecidedOnceAndItsSourceCanAskForTheVerdict() {
        RecordMetadata first = kafka.submit(source, "1", trial.id(), enrolment("P1"));
        kafka.submit(source, "1", trial.id(), enrolment("P1"));
        RecordMetadata reused = kafka.submit(source, "1", trial.id(), enrolment("P2"));

        assertThat(kafka.verdictOn(first).at("/allocation/dose").asText()).isEqualTo("0");
        assertThat(code(reused)).isEqualTo("id-reused");
        assertThat(trial.events("patient-enrolled")).hasSize(1);
        Client own = new Client(stack.url(), source.path("token").asText());
        assertThat(own.get(trial.path("/submissions/" + source.path("id").asText() + ":1"))
                        .ok()
                        .path("dose")
                        .asText())
                .isEqualTo("0");
        own.get(trial.path("/submissions/" + source.path("id").asText() + ":2")).expect(202);
    }

    @Test
    void whatCanNeverBeValidIsRefusedVisiblyAndBlocksNothing() {
        String key = source.path("key").asText();
        String good = Kafka.envelope(source, "1", trial.id(), enrolment("P1"));
        RecordMetadata unsigned = kafka.send(null, trial.id(), good, null);
        Map<RecordMetadata, String> expected = Map.of(
                unsigned,
                "bad-signature",
                kafka.send(null, trial.id(), good, "another key"),
                "bad-signature",
                kafka.send(null, trial.id(), "\0 not JSON", key),
                "unreadable",
                kafka.send(null, trial.id(), null, null),
                "unreadable",
                kafka.send(null, trial.id(), "{\"format\": 2}", key),
                "invalid-envelope",
                kafka.send((unsigned.partition() + 1) % 6, trial.id(), good, key),
                "wrong-partition",
                kafka.submit(source, "2", trial.id(), Map.of("type", "day-passed", "date", "2001-01-01")),
                "forbidden");
        RecordMetadata behindThem = kafka.send(null, trial.id(), good, key);

        assertThat(kafka.verdictOn(behindThem).path("accepted").asBoolean()).isTrue();
        expected.forEach((record, code) -> assertThat(code(record)).isEqualTo(code));
        assertThat(trial.events("patient-enrolled")).hasSize(1);
        assertThat(stack.as("auditor").get(trial.path("/refusals")).ok().path("refusals"))
                .hasSize(7);
        assertThat(stack.admin().get("/api/refusals").ok().findValuesAsText("code"))
                .contains("wrong-partition")
                .doesNotContain("cohort-full");
    }

    @Test
    void recordsThatTheDatabaseHasForgottenAreNotSkipped() throws SQLException {
        RecordMetadata forgotten = kafka.send(null, trial.id(), "unreadable", null);
        kafka.verdictOn(forgotten);
        try (Connection database = stack.database()) {
            database.createStatement()
                    .execute("update decision.intake_position set next_offset = " + forgotten.offset()
                            + " where partition = " + forgotten.partition());
        }
        trial.enrol("P1", START);
        assertThat(stack.as("auditor").get(trial.path("/refusals")).ok().path("refusals"))
                .extracting(verdict -> verdict.at("/origin/offset").asLong())
                .containsExactly(forgotten.offset(), forgotten.offset());
    }

    @Test
    void anAbortedTransactionIsNeverDecided() {
        Properties client = stack.kafkaAsService();
        client.put("transactional.id", trial.id());
        try (Kafka transactional = new Kafka(client, "doseledger")) {
            transactional.producer().initTransactions();
            transactional.producer().beginTransaction();
            transactional.submit(source, "1", trial.id(), enrolment("P1"));
            transactional.producer().abortTransaction();
            transactional.producer().beginTransaction();
            RecordMetadata kept = transactional.submit(source, "2", trial.id(), enrolment("P2"));
            transactional.producer().commitTransaction();
            kafka.verdictOn(kept);
        }
        assertThat(trial.events("patient-enrolled"))
                .extracting(event -> event.at("/data/patient").asText())
                .containsExactly("P2");
    }

    @Test
    void aSourceReachesOnlyItsTrialAndOnlyUntilItIsRevoked() {
        Trial other = stack.openDesign(Designs.automatic());
        assertThat(code(kafka.submit(source, "1", other.id(), enrolment("P1")))).isEqualTo("forbidden");
        stack.admin().delete("/api/sources/" + source.path("id").asText()).expect(204);
        assertThat(code(kafka.submit(source, "2", trial.id(), enrolment("P1")))).isEqualTo("revoked-source");
        assertProblem(
                stack.as("auditor")
                        .get(trial.path("/submissions/" + source.path("id").asText() + ":2")),
                403,
                "revoked-source");
    }

    @Test
    void theTopicHoldsTheLedgerInOrderAndEveryMessageFitsItsSchema() throws IOException {
        trial.setContacts(Map.of("emails", List.of("committee@example.org")));
        trial.enrol("P1", START);
        trial.submit("site", enrolment("P1")).expect(409);
        RecordMetadata dlt = kafka.submit(source, "1", trial.id(), report("dlt-reported", "P1", START));
        long last = kafka.verdictOn(dlt).at("/events/last").asLong();
        List<JsonNode> relayed = Wait.until(
                "a checkpoint",
                () -> kafka.relayed(trial.id(), dlt.partition()),
                messages -> data(messages, "checkpoint").stream()
                        .anyMatch(checkpoint -> checkpoint.path("seq").asLong() >= last));

        List<JsonNode> ledger = trial.events();
        List<JsonNode> events = data(relayed, "event");
        assertThat(events).hasSizeGreaterThanOrEqualTo((int) last).isEqualTo(ledger.subList(0, events.size()));
        PublicKey key =
                SigningKeys.readPublic(stack.admin().get("/api/checkpoint-key").text());
        for (JsonNode json : data(relayed, "checkpoint")) {
            Checkpoint checkpoint = EventJson.MAPPER.treeToValue(json, Checkpoint.class);
            assertThat(checkpoint.isSignedBy(key)).isTrue();
            assertThat(checkpoint.hash())
                    .isEqualTo(
                            ledger.get((int) checkpoint.seq() - 1).path("hash").asText());
        }

        JsonNode channels = new YAMLMapper()
                .readTree(Checkout.read(Checkout.ROOT.resolve("docs/schemas/asyncapi.yaml")))
                .path("channels");
        for (String topic : List.of("submissions", "events")) {
            assertThat(channels.path(topic).path("address").asText()).isEqualTo("doseledger." + topic);
            JsonNode message = channels.path(topic).path("messages").elements().next();
            Schema schema = schema(message.at("/payload/$ref").asText());
            assertThat(schema.validate(Kafka.json("{}"))).isNotEmpty();
            assertThat(kafka.read(topic, dlt.partition()))
                    .filteredOn(record -> trial.id().equals(record.key()))
                    .hasSizeGreaterThan(4)
                    .allSatisfy(record -> {
                        assertThat(schema.validate(Kafka.json(record.value())))
                                .as(record.value())
                                .isEmpty();
                        message.at("/headers/required")
                                .forEach(header -> assertThat(record.headers().lastHeader(header.asText()))
                                        .isNotNull());
                    });
        }
    }

    private String code(RecordMetadata sent) {
        return kafka.verdictOn(sent).at("/rejection/code").asText();
    }

    private static List<JsonNode> data(List<JsonNode> messages, String kind) {
        return messages.stream()
                .filter(message -> message.path("type").asText().startsWith("org.doseledger." + kind))
                .map(message -> message.path("data"))
                .distinct()
                .toList();
    }

    private static Schema schema(String file) {
        return SchemaRegistry.withDefaultDialect(
                        SpecificationVersion.DRAFT_2020_12,
                        registry -> registry.schemas(id ->
                                Checkout.read(Checkout.ROOT.resolve("docs/schemas/" + id.substring(SCHEMAS.length())))))
                .getSchema(SchemaLocation.of(SCHEMAS + file));
    }
}
