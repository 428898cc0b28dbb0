package org.doseledger.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the manual's example files and its picture to the commands. The system tests run its shell blocks. */
class ManualTest {
    private static final Path DOCS = Run.example("..");

    @TempDir
    Path folder;

    private static List<String> blocks(String page, String language) throws IOException {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(DOCS.resolve(page + ".md")))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    @Test
    void theSmallDesignAndItsScenariosRunTogether() throws IOException {
        Path design = Files.writeString(
                folder.resolve("d.yaml"), blocks("design-file", "yaml").get(0));
        Path scenarios = Files.writeString(
                folder.resolve("s.yaml"), blocks("simulation", "yaml").get(0));
        JsonNode results = Run.of("simulate", design, scenarios, "--trials", 200, "--json")
                .json()
                .get("scenarios");
        assertThat(results.at("/1/noDose").doubleValue())
                .isGreaterThan(results.at("/0/noDose").doubleValue());
    }

    @Test
    void thePictureInTheManualIsWhatTheCommandDraws() throws IOException {
        Path svg = folder.resolve("pathways.svg");
        Run.of("pathways", "adept-ddr.yaml", "--svg", svg).text();
        assertThat(texts(svg)).isNotEmpty().isEqualTo(texts(DOCS.resolve("pathways.svg")));
    }

    private static List<String> texts(Path svg) throws IOException {
        return Pattern.compile("[^>]+</text>")
                .matcher(Files.readString(svg))
                .results()
                .map(MatchResult::group)
                .toList();
    }
}
