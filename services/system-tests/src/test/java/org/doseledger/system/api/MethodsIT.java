package org.doseledger.system.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.doseledger.system.api.Designs.START;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.doseledger.system.harness.Mailbox;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The methods beside the CRM, in the running service. */
@ExtendWith(SharedStack.class)
class MethodsIT {
    @Test
    void underEachMethodToxicityOnKafkaHoldsTheArmAndTheLedgerVerifies(Stack stack) {
        JsonNode source = stack.admin()
                .post("/api/sources", Map.of("name", "Data capture", "roles", List.of("site")))
                .ok();
        try (Kafka kafka = new Kafka(stack.kafka(), "doseledger")) {
            for (String example : List.of("boin.yaml", "tite-boin.yaml", "three-plus-three.yaml", "blrm.yaml")) {
                Trial trial = stack.open(example);
                String chair = Mailbox.newAddress();
                trial.setContacts(Map.of("emails", List.of(chair)));
                trial.submit(
                                "committee",
                                Map.of(
                                        "type",
                                        "committee-decided",
                                        "arm",
                                        "A",
                                        "decision",
                                        "approve",
                                        "recommendation",
                                        trial.recommendation("A").path("seq")))
                        .ok();
                List<String> cohort = List.of("P1", "P2", "P3");
                cohort.forEach(patient -> kafka.submit(source, patient, trial.id(), Designs.enrolment(patient)));
                cohort.forEach(patient -> kafka.submit(
                        source,
                        "dlt-" + patient,
                        trial.id(),
                        Designs.report("dlt-reported", patient, START.plusDays(5))));

                stack.mail().await(chair, mail -> mail.header("DoseLedger-Kind").equals("safety-rule"));
                assertThat(trial.recommendation("A").path("action").asText())
                        .as(example)
                        .isEqualTo("hold-for-safety");
                assertThat(stack.as("auditor")
                                .get(trial.path("/verification"))
                                .ok()
                                .path("result")
                                .asText())
                        .isEqualTo("verified");
            }
        }
    }
}
