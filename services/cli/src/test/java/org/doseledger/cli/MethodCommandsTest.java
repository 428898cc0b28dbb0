package org.doseledger.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each method's example, through every command that takes a design. */
class MethodCommandsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "boin,1 of 3 is between 0.236 and 0.359",
        "tite-boin,1 of 3 is between",
        "three-plus-three,'1 of 3, so three more'",
        "blrm,Over 33%",
        "boin-backfill,cleared for backfill"
    })
    void checksRecommendsLooksAheadAndSimulates(String example, String says) throws IOException {
        String design = example + ".yaml";
        Path patients = Files.writeString(
                folder.resolve("p.csv"),
                "patient,dose,dlt,follow_up_days\nA,1,no,90\nB,1,no,90\nC,1,no,90\nD,2,yes,9\nE,2,no,90\nF,2,no,90\n");

        assertThat(Run.of("check", design, "--strict").text()).contains("is a valid design.");
        assertThat(Run.of("recommend", design, patients, "--export", folder.resolve("e.csv"))
                        .text())
                .contains(says)
                .doesNotContain("NaN", "null");
        JsonNode pathways = Run.of("pathways", design, patients, "--json", "--svg", folder.resolve("p.svg"))
                .json();
        assertThat(pathways.get("pathways").size()).isGreaterThan(4);
        assertThat(pathways.has("decisionTable")).isEqualTo(!example.equals("blrm"));
        JsonNode scenarios = Run.of("simulate", design, "boin.scenarios.yaml", "--trials", 100, "--json")
                .json()
                .get("scenarios");
        assertThat(scenarios.at("/3/noDose").doubleValue()).isGreaterThan(0.5);
        assertThat(scenarios.at("/2/noDose").doubleValue()).isLessThan(0.1);
        Run.of("search", design, "boin.scenarios.yaml").assertRefused("uses the method");
        Run.of("recommend", design, patients, "--engine", "1.0.0").assertRefused("engine 1.0.0 does not have");
    }

    @Test
    void checkSaysWhenAveragingAndShiftsHelpAndHurt() throws IOException {
        assertThat(Run.of("check", "adept-ddr-averaged.yaml").text()).contains("Averaging", "hurts when", "helps when");
        Path beside = Files.writeString(
                folder.resolve("d.yaml"),
                Files.readString(Run.example("breast-49-shifted.yaml")).replaceAll("(?m)^ *populationOrder:.*\n", "")
                        + "    populationOrder: concurrent\n");
        assertThat(Run.of("check", beside).text()).contains("A shift helps when", "hurts when", "Side by side");
        assertThat(Run.of("check", "breast-49-shifted.yaml").text())
                .contains("A shift helps when", "hurts when")
                .doesNotContain("Side by side");
    }
}
