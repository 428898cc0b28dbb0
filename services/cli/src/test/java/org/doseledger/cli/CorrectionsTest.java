package org.doseledger.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The cases of {@code corrections.yaml}: the newest engine gets each right, and 1.0.0 stays as it was. */
class CorrectionsTest {
    @TempDir
    Path folder;

    private static JsonNode file() throws IOException {
        return new YAMLMapper().readTree(CorrectionsTest.class.getResourceAsStream("/corrections.yaml"));
    }

    static Stream<String> cases() throws IOException {
        return file().get("cases").properties().stream().map(Map.Entry::getKey);
    }

    private Path design(String name) throws IOException {
        JsonNode given = file().get("cases").get(name);
        ObjectNode arm = (ObjectNode) file().get("arms").get(given.get("from").asText());
        given.path("arm").properties().forEach(key -> arm.set(key.getKey(), key.getValue()));
        return Files.writeString(folder.resolve("d.yaml"), "format: 1\ntrial: T\narms: [" + arm + "]");
    }

    private boolean isRight(String name, String engine) throws IOException {
        JsonNode given = file().get("cases").get(name);
        StringBuilder rows = new StringBuilder("patient,dose,dlt,follow_up_days\n");
        for (JsonNode row : given.get("patients")) {
            rows.append("P" + rows.length() + "," + row.get(0).asText() + ","
                    + row.get(1).asText() + "," + row.get(2) + "\n");
        }
        Path patients = Files.writeString(folder.resolve("p.csv"), rows);
        JsonNode said = Run.of("recommend", design(name), patients, "--engine", engine, "--json")
                .json();
        String text =
                Run.of("recommend", design(name), patients, "--engine", engine).text();
        return Stream.of("dose", "action")
                        .allMatch(key -> !given.has(key) || given.get(key).equals(said.get(key)))
                && said.get("warnings").toString().contains(given.path("warns").asText())
                && !(given.has("neverPrints")
                        && text.contains(given.get("neverPrints").asText()));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void isCorrectedInTheNewEditionAlone(String name) throws IOException {
        assertThat(isRight(name, "1.1.0")).isTrue();
        assertThat(isRight(name, "1.0.0")).isFalse();
    }

    @Test
    void checkWarnsOfWhatADesignCanMend() throws IOException {
        assertThat(Run.of("check", design("1-step-onto-a-toxic-dose")).text()).contains("Use no-skip-partial-order");
        assertThat(Run.of("check", design("3-held-before-any-outcome")).text()).contains("By the prior alone");
        assertThat(Run.of("check", design("5-skeleton-over-the-fixed-point")).text())
                .contains("From rank 5", "intercept");
        assertThat(Run.of("check", "adept-ddr.yaml", "--strict").text()).contains("is a valid design.");
    }
}
