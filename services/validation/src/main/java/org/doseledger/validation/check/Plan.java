package org.doseledger.validation.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * All that a validation sets out to show, as the files under {@code plan/} state it.
 *
 * @param hazards by name, what each means
 * @param sources by kind of source, what an expected value of that kind proves
 */
public record Plan(
        Map<String, String> hazards,
        Map<String, String> sources,
        List<Requirement> requirements,
        List<String> notCovered,
        List<Section> sections) {

    /**
     * Something that the product must do.
     *
     * @param regulations the controls of 21 CFR 11.10 and ICH E6(R3) that it bears on
     * @param tests the project's own test classes, which a validation names and never runs
     */
    public record Requirement(String id, String text, List<String> hazards, String regulations, List<String> tests) {}

    /** Checks that the report sets out together. */
    public record Section(String title, List<Check> checks) {}

    public static Plan read(CaseFiles files) throws IOException {
        ObjectNode plan = (ObjectNode) files.tree("plan/trace.yaml");
        if (plan.remove("format").asInt() != 1) {
            throw new IOException("plan/trace.yaml is not of format 1");
        }
        ArrayNode sections = plan.arrayNode();
        for (JsonNode name : plan.path("sections")) {
            sections.add(files.tree("plan/" + name.asText() + ".yaml"));
        }
        return CaseFiles.YAML.treeToValue(plan.set("sections", sections), Plan.class);
    }

    public List<Check> checks() {
        return sections.stream().flatMap(section -> section.checks().stream()).toList();
    }
}
