package org.doseledger.system.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.doseledger.system.api.Designs.ARM;
import static org.doseledger.system.api.Designs.START;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.Reply;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.doseledger.system.harness.Wait;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedStack.class)
class DocumentationIT {
    private final Stack stack;

    DocumentationIT(Stack stack) {
        this.stack = stack;
    }

    @Test
    void everyReadAnswersAsOpenApiSays() {
        Trial trial = stack.openDesign(Designs.automatic());
        trial.enrol("P1", START);
        trial.submit("site", Designs.enrolment("P1")).expect(409);
        String submission =
                trial.dlt("P1", START.plusDays(5)).path("submission").asText();
        Client reader = stack.token(Map.of("name", "Reader", "roles", List.of("statistician", "admin")));
        trial.setContacts(Map.of("emails", List.of("committee@example.org")));
        reader.post(trial.path("/contacts/test"), null).ok();
        JsonNode document = stack.anonymous().get("/q/openapi?format=json").ok();
        assertThat(document.findValuesAsText("$ref"))
                .allSatisfy(
                        target -> assertThat(document.at(target.substring(1)).isMissingNode())
                                .as(target)
                                .isFalse());
        assertThat(faults(document, "/components/schemas/Request", Client.JSON.valueToTree(Designs.enrolment("P1"))))
                .isEmpty();
        assertThat(faults(document, "/components/schemas/Request", Kafka.json("{\"type\": \"dlt-reported\"}")))
                .isNotEmpty();

        List<String> checked = new ArrayList<>();
        document.path("paths").forEachEntry((template, item) -> {
            String path = template.replace("{trial}", trial.id())
                    .replace("{arm}", ARM)
                    .replace("{patient}", "P1")
                    .replace("{submission}", submission);
            if (item.has("get") && !path.contains("{")) {
                Reply reply = reader.get(path + "?date=2000-02-01").expect(200);
                JsonNode response = item.at("/get/responses/200");
                String place = response.has("$ref")
                        ? response.path("$ref").asText().substring(1)
                        : "/paths/" + template.replace("/", "~1") + "/get/responses/200";
                String type = reply.header("Content-Type").split(";")[0];
                assertThat(document.at(place + "/content").has(type))
                        .as("%s gives %s", template, type)
                        .isTrue();
                if (type.equals("application/json")) {
                    assertThat(faults(document, place + "/content/application~1json/schema", reply.json()))
                            .as(template)
                            .isEmpty();
                }
                checked.add(template);
            }
        });
        assertThat(checked).hasSizeGreaterThan(24);
    }

    @Test
    void healthAndMetricsShowThatSubmissionsFlow() {
        stack.openDesign(Designs.automatic());
        Wait.until(
                "the flow is healthy",
                () -> stack.anonymous().get("/q/health/group/flow").status() == 200);
        assertThat(stack.anonymous()
                        .with("Accept", "text/plain")
                        .get("/q/metrics")
                        .text())
                .contains(
                        "doseledger_intake_stalled_seconds",
                        "doseledger_intake_lag_records",
                        "doseledger_relay_lag_seconds",
                        "doseledger_relay_lag_decisions")
                .containsPattern("doseledger_submissions_total\\{verdict=\"accepted\",?} [1-9]");
    }

    private static List<?> faults(JsonNode document, String pointer, JsonNode value) {
        ObjectNode schema = ((ObjectNode) document.at(pointer)).deepCopy();
        schema.putObject("$defs").setAll((ObjectNode) document.at("/components/schemas"));
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(schema.toString().replace("#/components/schemas/", "#/$defs/"))
                .validate(value);
    }
}
