package org.doseledger.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.doseledger.formats.event.EventJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The files under {@code src/test/frozen/1.0.0} are what the release printed, and are never made anew. */
class EarlierEngineTest {
    private static final Path FROZEN = Path.of("src/test/frozen/1.0.0");

    static Stream<String> outputs() throws IOException {
        try (Stream<Path> files = Files.list(FROZEN)) {
            return files
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".json"))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("outputs")
    void givesEveryFieldThatTheReleaseGave(String output) throws IOException {
        List<String> parts = List.of(output.split("\\."));
        Path design = FROZEN.resolve(parts.get(0) + ".yaml");
        Path patients = FROZEN.resolve(parts.get(0) + ".csv");

        assertThat(Run.of(parts.get(1), design, patients, "--json", "--engine", "1.0.0")
                        .json())
                .isEqualTo(EventJson.MAPPER.readTree(FROZEN.resolve(output).toFile()));
    }

    @Test
    void refusesAnUnknownEngineAndWhatTheEngineDidNotHave(@TempDir Path folder) throws IOException {
        Run.of("pathways", "adept-ddr.yaml", "--engine", "9.9.9").assertRefused("1.0.0 or 1.1.0", "9.9.9");
        Path later = Files.writeString(
                folder.resolve("d.yaml"),
                Files.readString(Run.example("adept-ddr.yaml")).replace("size: 3", "size: 3, sizeUntilFirstDlt: 1"));
        Run.of("pathways", later, "--engine", "1.0.0").assertRefused("sizeUntilFirstDlt", "engine 1.0.0 does not have");
    }
}
