package org.doseledger.formats.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.doseledger.formats.ExampleFiles.bytes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.method.Methods;
import org.doseledger.engine.rules.DefaultValue;
import org.doseledger.engine.rules.Rules;
import org.doseledger.formats.ExampleFiles;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.document.Field;
import org.doseledger.formats.scenario.ScenarioFiles;
import org.junit.jupiter.api.Test;

class SchemaTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final ObjectMapper YAML = new YAMLMapper();

    private static final String EVERY_SCENARIO_KEY = """
            format: 1
            accrual: {pattern: poisson, everyDays: 7.5}
            onset: {distribution: weibull, shape: 2, scaleDays: 9}
            reporting: {dltDelayDays: 7, lostToFollowUp: 0.1}
            scenarios:
              - name: a
                toxicity: [0, 0.1, 0.2, 1]
                onset: {distribution: truncated-normal, meanDays: 3, sdDays: 9}
              - {name: b, toxicity: [0, 0, 0, 0]}
            """;

    private static String text(String name) throws IOException {
        return Files.readString(ExampleFiles.DOCS.resolve("schemas/" + name + ".schema.json"));
    }

    private static Schema schema(String name) throws IOException {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(text(name));
    }

    @Test
    void everyExampleFitsItsSchemaAndSoDoesWhatIsWritten() throws IOException {
        Schema designs = schema("design");
        Schema scenarios = schema("scenarios");
        List<String> examples;
        try (Stream<Path> files = Files.list(ExampleFiles.DOCS.resolve("examples"))) {
            examples = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".yaml"))
                    .toList();
        }
        int checked = 0;
        for (String name : examples) {
            JsonNode example = YAML.readTree(ExampleFiles.text(name));
            if (example.has("scenarios")) {
                assertThat(scenarios.validate(example)).as(name).isEmpty();
                checked++;
            } else if (example.has("trial")) {
                assertThat(designs.validate(example)).as(name).isEmpty();
                assertThat(designs.validate(DesignFiles.toJson(ExampleFiles.design(name))))
                        .as(name)
                        .isEmpty();
                checked++;
            }
        }
        assertThat(checked).isGreaterThanOrEqualTo(7);
    }

    @Test
    void theSchemaAndTheReaderAgreeOnEveryKeyOfADesign() throws IOException {
        Schema schema = schema("design");
        for (String design : List.of(
                DesignFilesTest.EVERY_KEY,
                ExampleFiles.text("adept-ddr.yaml"),
                ExampleFiles.text("boin.yaml"),
                ExampleFiles.text("blrm.yaml"))) {
            JsonNode good = DesignFiles.toJson(DesignFiles.read(bytes(design)));
            assertAgree(schema, good, good, DesignFiles::fromJson);
        }
    }

    @Test
    void theSchemaAndTheReaderAgreeOnEveryKeyOfAScenario() throws IOException {
        JsonNode good = YAML.readTree(EVERY_SCENARIO_KEY);
        List<ArmDesign> arms = ExampleFiles.design("breast-49.yaml").arms();
        assertAgree(schema("scenarios"), good, good, json -> ScenarioFiles.read(bytes(json.toString()), arms));
    }

    /** Spoils each key in turn. The reader refuses whatever the schema does, and the schema every mistake of shape. */
    private static void assertAgree(Schema schema, JsonNode root, JsonNode node, Consumer<JsonNode> reader) {
        if (node instanceof ObjectNode keys) {
            Runnable compare = () -> {
                String refusal = refusal(root, reader);
                if (!schema.validate(root).isEmpty()) {
                    assertThat(refusal).as(schema.validate(root).toString()).isNotEmpty();
                } else {
                    assertThat(refusal).as(root.toString()).doesNotContain("Expected", "Unknown key", "Unknown value");
                }
            };
            compare.run();
            keys.put("unheardOf", 1);
            compare.run();
            keys.remove("unheardOf");
            for (String key : keys.properties().stream().map(Map.Entry::getKey).toList()) {
                JsonNode good = keys.remove(key);
                compare.run();
                for (Object bad : List.of("word", -1, 0.5, 100_001, List.of(Map.of()))) {
                    keys.set(key, JSON.valueToTree(bad));
                    compare.run();
                }
                keys.set(key, good);
            }
        }
        List<JsonNode> children = node.valueStream().toList();
        children.forEach(child -> assertAgree(schema, root, child, reader));
    }

    private static String refusal(JsonNode json, Consumer<JsonNode> reader) {
        try {
            reader.accept(json);
            return "";
        } catch (InvalidInput e) {
            return e.getMessage();
        }
    }

    @Test
    void theSchemaListsEveryRuleAsItsRecordHasIt() throws IOException {
        ObjectNode expected = (ObjectNode) JSON.readTree(text("design"));
        expected.withObject("$defs").set("restriction", rules(Rules.RESTRICTIONS));
        expected.withObject("$defs").set("stoppingRule", rules(Rules.STOPPING));
        expected.withObject("$defs").set("method", methods());
        Path renewed = Files.writeString(Path.of("target", "design.schema.json"), expected.toPrettyString() + "\n");
        assertThat(JSON.readTree(text("design")))
                .withFailMessage("The rules have changed. Copy %s to docs/schemas.", renewed.toAbsolutePath())
                .isEqualTo(expected);
    }

    private static JsonNode rules(List<Rules.Entry> entries) throws IOException {
        ObjectNode rules = JSON.createObjectNode();
        for (Rules.Entry entry : entries) {
            choice(rules, "rule", entry.name(), entry.type().getRecordComponents())
                    .put("description", RuleCatalogueTest.meaning(entry));
        }
        return rules;
    }

    private static JsonNode methods() throws IOException {
        ObjectNode methods = JSON.createObjectNode();
        choice(methods, "name", Methods.CRM);
        for (Methods.Entry entry : Methods.ALL) {
            choice(methods, "name", entry.name(), entry.type().getRecordComponents());
        }
        return methods;
    }

    private static ObjectNode choice(ObjectNode among, String nameKey, String name, RecordComponent... keys)
            throws IOException {
        ObjectNode choice =
                among.withArray("anyOf").addObject().put("type", "object").put("additionalProperties", false);
        choice.withArray("required").add(nameKey);
        choice.withObject("properties").putObject(nameKey).put("const", name);
        for (RecordComponent component : keys) {
            ObjectNode key = choice.withObject("properties").putObject(component.getName());
            describe(component.getGenericType(), key);
            DefaultValue fallback = component.getAnnotation(DefaultValue.class);
            if (fallback == null) {
                choice.withArray("required").add(component.getName());
            } else if (!fallback.value().isEmpty()) {
                key.set("default", YAML.readTree(fallback.value()));
            }
        }
        return choice;
    }

    private static void describe(Type type, ObjectNode key) {
        if (type instanceof Class<?> choices && choices.isEnum()) {
            Stream.of(choices.getEnumConstants())
                    .forEach(constant -> key.withArray("enum").add(Field.spelling((Enum<?>) constant)));
        } else if (type instanceof ParameterizedType list) {
            describe(list.getActualTypeArguments()[0], key.put("type", "array").putObject("items"));
        } else if (type.equals(String.class)) {
            key.put("$ref", "#/$defs/id");
        } else {
            key.put("type", type.equals(int.class) ? "integer" : type.equals(boolean.class) ? "boolean" : "number");
        }
    }
}
