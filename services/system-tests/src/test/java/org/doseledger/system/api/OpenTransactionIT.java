package org.doseledger.system.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Toxic;
import org.doseledger.system.harness.Trial;
import org.doseledger.system.harness.Webhooks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedStack.class)
class OpenTransactionIT {
    private static final LocalDate START = Toxic.START;

    @Test
    void restGoesPastAnOpenTransactionWhichIsShownAndAlertedAndNothingIsDecidedTwice(Stack stack) {
        Trial trial = stack.openDesign(Designs.automatic());
        Webhooks.Hook hook = stack.webhooks().newHook();
        trial.setContacts(Map.of("webhooks", List.of(hook.contact())));
        JsonNode source = stack.admin()
                .post("/api/sources", Map.of("name", "EDC", "roles", List.of("site")))
                .ok();
        Properties client = stack.kafkaAsService();
        client.put("transactional.id", trial.id());
        client.put("transaction.timeout.ms", "600000");
        try (Kafka plain = new Kafka(stack.kafka(), "doseledger");
                Kafka transactional = new Kafka(client, "doseledger")) {
            transactional.producer().initTransactions();
            transactional.producer().beginTransaction();
            transactional.submit(source, "aborted", trial.id(), Designs.enrolment("P9"));
            RecordMetadata held =
                    plain.submit(source, "held", trial.id(), Designs.report("dlt-reported", "P2", START.plusDays(4)));

            trial.enrol("P1", START);
            trial.enrol("P2", START);
            trial.dlt("P1", START.plusDays(3));

            hook.await(call -> call.kind().equals("dlt"));
            assertThat(hook.await(call -> call.kind().equals("intake-stalled"))
                            .json()
                            .at("/data/safety")
                            .asBoolean())
                    .isTrue();
            assertThat(stack.admin()
                            .get("/q/health/group/flow")
                            .json()
                            .findPath("openTransactionSeconds")
                            .asLong())
                    .isPositive();
            assertThat(trial.events("dlt-reported")).hasSize(1);

            transactional.producer().abortTransaction();
            assertThat(plain.verdictOn(held).path("accepted").asBoolean()).isTrue();
            trial.submit("site", Designs.enrolment("P1")).expect(409);
            assertThat(plain.read("submissions", held.partition()))
                    .noneMatch(
                            record -> record.value() != null && record.value().contains(hook.url()));
        }
        assertThat(trial.events("patient-enrolled"))
                .extracting(event -> event.at("/data/patient").asText())
                .containsExactly("P1", "P2");
        assertThat(trial.events("dlt-reported")).hasSize(2);
        assertThat(trial.events("intake-stalled")).hasSize(1);
        assertThat(stack.as("auditor").get(trial.path("/refusals")).ok().path("refusals"))
                .hasSize(1);
        assertThat(stack.as("auditor")
                        .get(trial.path("/verification"))
                        .ok()
                        .path("result")
                        .asText())
                .isEqualTo("verified");
    }
}
