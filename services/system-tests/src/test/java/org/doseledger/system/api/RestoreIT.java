package org.doseledger.system.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.doseledger.system.api.Designs.START;
import static org.doseledger.system.api.Designs.enrolment;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.doseledger.system.harness.Api;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.Launch;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.doseledger.system.harness.Wait;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Each copy restores the other. One story, because every step costs a start of the service. */
@ExtendWith(SharedStack.class)
class RestoreIT {
    private final Stack stack;
    private final String prefix = Deployment.freshName();
    private Trial trial;
    private List<JsonNode> ledger;

    private Trial damaged;
    private JsonNode source;
    private JsonNode revoked;
    private JsonNode lateSource;

    RestoreIT(Stack stack) {
        this.stack = stack;
    }

    @Test
    void theDatabaseAndThenTheTopicAreLostAndComeBackWithTheSameHashes() throws Exception {
        try (Kafka kafka = new Kafka(stack.kafkaAsService(), prefix)) {
            new Deployment(stack, Deployment.emptyDatabase(stack), prefix, 1).serve(api -> record(api, kafka));
            copyAsAFailingRelayWouldLeaveIt(kafka);

            Deployment restored = new Deployment(stack, Deployment.emptyDatabase(stack), prefix, 1);
            assertThat(restored.run().err()).contains("run restore-database");
            Launch restore = restored.run("restore-database");
            assertThat(restore.exitCode()).as(restore.out() + restore.err()).isZero();
            assertThat(restore.out()).contains(trial.id(), "passed over: 1");
            restored.serve(api -> {
                Trial again = new Trial(api, trial.id(), trial.design());
                Wait.until("the unfinished decision", () -> again.events().size() >= ledger.size());
                assertThat(again.events()).isEqualTo(ledger);
                assertThat(again.recommendation(Designs.ARM).path("concerns").findValuesAsText("kind"))
                        .containsExactly("death");
                awaitVerdicts(kafka, 7);
                assertThat(api.as("auditor").get(again.path("/refusals")).ok().path("refusals"))
                        .hasSize(1);
                damaged = api.openDesign(Designs.automatic());
                new Client(api.url(), revoked.path("token").asText())
                        .get("/api/me")
                        .expect(401);
                new Client(api.url(), source.path("token").asText())
                        .get("/api/me")
                        .expect(200);
                assertThat(kafka.verdictOn(kafka.submit(source, "1", damaged.id(), enrolment("P7")))
                                .path("accepted")
                                .asBoolean())
                        .isTrue();
                lateSource = api.admin()
                        .post("/api/sources", Map.of("name", "New EDC", "roles", List.of("site")))
                        .ok();
                awaitRelayed(kafka, lateSource.path("id").asText() + "/registered");
            });

            // A backup may lack no decision, and still lack a source. Then no restore is asked for.
            restored.sql("delete from decision.credential where name = 'New EDC'");
            restored.serve(api -> new Client(api.url(), lateSource.path("token").asText())
                    .get("/api/me")
                    .expect(200));

            // The new topics have more partitions, so this also moves the trial as docs/scaling.md describes.
            Deployment moved = new Deployment(stack, restored.database(), Deployment.freshName(), 4);
            Launch refill = moved.run("restore-topic");
            assertThat(refill.exitCode()).as(refill.out() + refill.err()).isZero();
            assertThat(refill.out())
                    .contains(ledger.get(ledger.size() - 1).path("hash").asText());
            assertHistoryIsMarked(moved);
            edit(moved, "\"target\":0.25", "\"target\":0.5");
            moved.serve(api -> {
                Client site = api.as("site").with("Idempotency-Key", "kept");
                String events = "/api/trials/" + damaged.id() + "/events";
                Designs.assertProblem(site.post(events, enrolment("P1")), 500, "ledger-broken");
                assertThat(api.admin().get("/api/refusals").text()).contains("ledger-broken");
                edit(moved, "\"target\":0.5", "\"target\":0.25");
                site.settle(site.post(events, enrolment("P1"))).expect(201);

                Trial again = new Trial(api, trial.id(), trial.design());
                again.followUp("P2", START.plusDays(30));
                assertThat(again.events().subList(0, ledger.size())).isEqualTo(ledger);
                assertThat(api.as("auditor")
                                .get(again.path("/verification"))
                                .ok()
                                .path("result")
                                .asText())
                        .isEqualTo("verified");
            });
        }
    }

    private void record(Api api, Kafka kafka) {
        source = api.admin()
                .post("/api/sources", Map.of("name", "EDC", "roles", List.of("site")))
                .ok();
        revoked = api.admin()
                .post("/api/sources", Map.of("name", "Old EDC", "roles", List.of("site")))
                .ok();
        api.admin().delete("/api/sources/" + revoked.path("id").asText()).expect(204);
        awaitRelayed(kafka, "/revoked");
        trial = api.openDesign(Designs.automatic());
        trial.enrol("P1", START);
        trial.enrol("P2", START);
        trial.submit("site", enrolment("P2")).expect(409);
        trial.dlt("P1", START.plusDays(3));
        String acknowledged = trial.alerts().get(0).path("id").asText();
        trial.submit("committee", Map.of("type", "alert-acknowledged", "alert", acknowledged))
                .ok();
        trial.submit("site", Designs.report("patient-died", "P2", START.plusDays(40)))
                .ok();
        ledger = trial.events();
        awaitVerdicts(kafka, 7);
    }

    /** A ledger that was edited behind the service's back stops its own trial, and no other, until it is mended. */
    private void edit(Deployment deployment, String from, String to) {
        deployment.sql(
                "alter table decision.ledger_event disable trigger only_grows; update decision.ledger_event set line = replace(line, '%s', '%s') where trial = '%s'"
                        .formatted(from, to, damaged.id()));
    }

    private static void awaitRelayed(Kafka kafka, String text) {
        Wait.until(
                text + " is relayed",
                () -> kafka.read("events", 0).stream()
                        .anyMatch(record -> record.value().contains(text)));
    }

    private void awaitVerdicts(Kafka kafka, int count) {
        Wait.until(
                "the relay",
                () -> kafka.relayed(trial.id(), 0).stream()
                        .anyMatch(message -> message.path("id").asText().equals("verdict/0/" + count)));
    }

    /** With repeats, a forgery, and the last decision's events without their verdict. */
    private void copyAsAFailingRelayWouldLeaveIt(Kafka kafka) throws Exception {
        List<ConsumerRecord<String, String>> records = kafka.read("events", 0).stream()
                .filter(record -> !record.value().contains("\"verdict/0/7\""))
                .toList();
        try (Admin admin = Admin.create(stack.kafkaAsService())) {
            long end = kafka.read("events", 0).size();
            admin.deleteRecords(Map.of(new TopicPartition(prefix + ".events", 0), RecordsToDelete.beforeOffset(end)))
                    .all()
                    .get();
        }
        ConsumerRecord<String, String> first = records.stream()
                .filter(record -> record.value().contains("0.25"))
                .findFirst()
                .orElseThrow();
        kafka.send(new ProducerRecord<>(
                first.topic(), 0, first.key(), first.value().replace("0.25", "0.5"), first.headers()));
        Stream.concat(records.stream().limit(5), records.stream())
                .forEach(record -> kafka.send(
                        new ProducerRecord<>(record.topic(), 0, record.key(), record.value(), record.headers())));
    }

    private void assertHistoryIsMarked(Deployment moved) {
        try (Kafka kafka = new Kafka(stack.kafkaAsService(), moved.prefix())) {
            List<JsonNode> events = kafka.relayed(trial.id(), 0).stream()
                    .filter(message -> message.has("seq"))
                    .toList();
            assertThat(events).extracting(message -> message.path("data")).isEqualTo(ledger);
            assertThat(events).allMatch(message -> message.path("restored").asBoolean());
        }
    }
}
