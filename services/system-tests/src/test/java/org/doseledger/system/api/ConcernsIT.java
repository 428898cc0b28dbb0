package org.doseledger.system.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.doseledger.system.api.Designs.ARM;
import static org.doseledger.system.api.Designs.START;
import static org.doseledger.system.api.Designs.assertProblem;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.Mailbox;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The safeguards as a program meets them, over HTTP and on Kafka. */
@ExtendWith(SharedStack.class)
class ConcernsIT {
    private final Stack stack;

    ConcernsIT(Stack stack) {
        this.stack = stack;
    }

    private static Map<String, Object> decision(Trial trial, String decision, Map<String, Object> more) {
        Map<String, Object> body = new HashMap<>(Map.of(
                "type",
                "committee-decided",
                "arm",
                ARM,
                "decision",
                decision,
                "recommendation",
                trial.recommendation(ARM).path("seq")));
        body.putAll(more);
        return body;
    }

    @Test
    void aDeathOnKafkaStopsTheArmUntilTwoMembersHaveAnsweredIt() {
        Trial trial = stack.openDesign(Designs.automatic().replace("seed:", "committee: {signatures: 2}\nseed:"));
        String chair = Mailbox.newAddress();
        trial.setContacts(Map.of("emails", List.of(chair)));
        Client south = stack.token(Map.of("name", "South", "roles", List.of("site"), "site", "south"));
        trial.enrol("Elsewhere", START);
        trial.submit(
                        "site",
                        Map.of(
                                "type",
                                "patient-enrolled",
                                "patient",
                                "S1",
                                "date",
                                START.toString(),
                                "site",
                                "South",
                                "started",
                                false))
                .ok();
        JsonNode source = stack.admin()
                .post("/api/sources", Map.of("name", "Data capture", "roles", List.of("site")))
                .ok();
        try (Kafka kafka = new Kafka(stack.kafka(), "doseledger")) {
            kafka.verdictOn(kafka.submit(
                    source, "death", trial.id(), Designs.report("patient-died", "Elsewhere", START.plusDays(9))));
        }

        stack.mail().await(chair, mail -> mail.header("DoseLedger-Kind").equals("death"));
        JsonNode concern =
                stack.as("committee").get(trial.path("/concerns")).ok().at("/concerns/0");
        assertThat(concern.path("patient").asText()).isEqualTo("Elsewhere");
        assertProblem(trial.submit("site", Designs.enrolment("P3")), 409, "awaiting-committee");
        assertThat(south.get(trial.path("/patients/S1")).ok().path("doNotStart").asText())
                .contains("concern");
        assertThat(south.get(trial.path("/arms/" + ARM + "/recommendation")).text())
                .contains("\"death\"")
                .doesNotContain("Elsewhere");

        Map<String, Object> approval = decision(
                trial,
                "approve",
                Map.of("answers", List.of(Map.of("concern", concern.path("id"), "note", "Progression"))));
        assertThat(trial.submit("committee", approval)
                        .ok()
                        .path("signaturesAwaited")
                        .asInt())
                .isEqualTo(1);
        assertThat(south.get(trial.path("/arms/" + ARM)).ok().path("signatures"))
                .hasSize(1);
        assertProblem(trial.submit("committee", approval), 409, "already-signed");
        Client member = stack.token(Map.of("name", "Member", "roles", List.of("committee")));
        member.settle(member.post(trial.path("/events"), approval)).ok();

        assertThat(trial.recommendation(ARM).path("concerns")).isEmpty();
        assertThat(trial.alerts())
                .filteredOn(alert -> alert.path("safety").asBoolean())
                .hasSize(2)
                .allMatch(alert -> alert.path("acknowledged").asBoolean());
        assertThat(south.get(trial.path("/patients/S1")).ok().path("doNotStart").isNull())
                .isTrue();
        stack.mail().await(chair, mail -> mail.header("DoseLedger-Kind").equals("committee-decision"));
        assertThat(trial.enrol("P3", START.plusDays(10)).path("dose").asText()).isEqualTo("0");
        assertThat(stack.as("auditor")
                        .get(trial.path("/verification"))
                        .ok()
                        .path("result")
                        .asText())
                .isEqualTo("verified");
    }

    @Test
    void theAnswerWarnsOfABarredDoseAndARefusedSuspicionIsNotLost() {
        Trial trial = stack.openDesign(Designs.automatic());
        assertThat(trial.submit("committee", decision(trial, "overrule", Map.of("dose", "3", "reason", "Minuted")))
                        .ok()
                        .at("/warnings/0")
                        .asText())
                .contains("no-skip");
        assertProblem(
                trial.submit(
                        "site",
                        Map.of(
                                "type",
                                "adverse-event-reported",
                                "patient",
                                "P9",
                                "date",
                                START.toString(),
                                "term",
                                "Rash",
                                "grade",
                                3,
                                "suspectedDlt",
                                true)),
                409,
                "unknown-patient");
        assertThat(trial.recommendation(ARM).path("concerns").findValuesAsText("kind"))
                .containsExactly("dlt-report-refused");
    }
}
