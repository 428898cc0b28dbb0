package org.doseledger.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.doseledger.engine.recommendation.ArmEngine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A protocol's tables stay reproducible: under {@code --engine 1.0.0}, every field that the release gave is the same. */
class FrozenSimulationsTest {
    private static final Path FROZEN =
            Path.of(System.getProperty("doseledger.root"), "services/cli/src/test/frozen/1.0.0/simulate");

    @TempDir
    Path folder;

    static Stream<String> commands() throws IOException {
        return Files.readAllLines(FROZEN.resolve("commands.txt")).stream().filter(line -> !line.startsWith("#"));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void givesWhatTheReleaseGave(String line) throws IOException {
        List<String> words = List.of(line.split(" "));
        Path released = FROZEN.resolve(words.get(0));
        List<Object> arguments = new ArrayList<>(List.of("simulate", "--engine", "1.0.0"));
        words.stream()
                .skip(1)
                .forEach(word -> arguments.add(word.endsWith(".yaml") ? FROZEN.resolve("inputs/" + word) : word));
        if (line.endsWith("--json")) {
            ObjectNode expected = (ObjectNode) new ObjectMapper().readTree(released.toFile());
            assertHolds(Run.of(arguments.toArray()).json(), expected.without("seconds"), "");
            return;
        }
        Path written = folder.resolve(words.get(0));
        arguments.add(written);
        Run.of(arguments.toArray()).text();
        if (line.endsWith("--csv")) {
            assertThat(Files.readAllLines(written)).containsSubsequence(Files.readAllLines(released));
        } else {
            assertThat(written).hasSameTextualContentAs(released);
        }
    }

    /** An object may have gained fields. */
    private static void assertHolds(JsonNode now, JsonNode released, String path) {
        if (released.isObject()) {
            released.properties()
                    .forEach(field ->
                            assertHolds(now.path(field.getKey()), field.getValue(), path + "/" + field.getKey()));
        } else if (released.isArray()) {
            assertThat(now.size()).as(path).isEqualTo(released.size());
            for (int i = 0; i < released.size(); i++) {
                assertHolds(now.path(i), released.get(i), path + "/" + i);
            }
        } else {
            assertThat(now).as(path).isEqualTo(released);
        }
    }

    @Test
    void reportsNameTheEngineThatWasUsed() throws IOException {
        Path html = folder.resolve("report.html");
        Object[] command = {"simulate", "breast-49.yaml", "breast-49.scenarios.yaml", "--trials", 5, "--html", html};
        assertThat(Run.of(command).text()).contains("engine " + ArmEngine.VERSION);
        assertThat(Run.of(Stream.concat(Stream.of(command), Stream.of("--engine", "1.0.0"))
                                .toArray())
                        .text())
                .contains("engine 1.0.0");
        assertThat(html).content().contains("engine 1.0.0");
    }
}
