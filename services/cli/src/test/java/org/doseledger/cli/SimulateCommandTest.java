package org.doseledger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.doseledger.cli.terminal.ProgressBar;
import org.doseledger.engine.conduct.Conduct;
import org.doseledger.engine.conduct.Context;
import org.doseledger.engine.conduct.PermutedBlocks;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.conduct.event.TrialOpened;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.formats.event.EventJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateCommandTest {
    private static final String ADEPT = "adept-ddr.yaml";
    private static final String SCENARIOS = "adept-ddr.scenarios.yaml";

    @TempDir
    Path folder;

    private static double sum(JsonNode numbers) {
        return numbers.valueStream().mapToDouble(JsonNode::doubleValue).sum();
    }

    @Test
    void jsonHasTheFixedFieldsWithErrorsAndDoesNotDependOnThreads() throws IOException {
        JsonNode json = Run.of("simulate", ADEPT, SCENARIOS, "--trials", 100, "--seed", 5, "--threads", 1, "--json")
                .json();
        assertThat(json.get("seconds").asDouble()).isPositive();
        assertThat(json.get("scenarios")).hasSize(16).allSatisfy(scenario -> {
            double noDose = scenario.get("noDose").doubleValue();
            assertThat(sum(scenario.get("selected")) + noDose).isCloseTo(1, within(1e-9));
            assertThat(sum(scenario.get("patients")))
                    .isCloseTo(scenario.at("/sampleSize/mean").doubleValue(), within(1e-9));
            assertThat(scenario.at("/errors/noDose").doubleValue())
                    .isCloseTo(Math.sqrt(noDose * (1 - noDose) / 100), within(0.001));
        });
        assertThat(Run.of("simulate", ADEPT, SCENARIOS, "--trials", 100, "--seed", 5, "--threads", 8, "--json")
                        .json()
                        .get("scenarios"))
                .isEqualTo(json.get("scenarios"));
    }

    @Test
    void everyReportLeadsWithTheRightEndingAndNamesItsConduct() throws IOException {
        Path csv = folder.resolve("r.csv");
        Path html = folder.resolve("r.html");
        JsonNode json = Run.of(
                        "simulate",
                        ADEPT,
                        SCENARIOS,
                        "--trials",
                        100,
                        "--conduct",
                        "live",
                        "--json",
                        "--csv",
                        csv,
                        "--html",
                        html)
                .json();
        assertThat(json.get("conduct").asText()).isEqualTo("live");
        assertThat(json.at("/scenarios/3/right")).isEqualTo(json.at("/scenarios/3/correct"));
        assertThat(json.at("/scenarios/7/right"))
                .isEqualTo(json.at("/scenarios/7/noDose"))
                .isNotEqualTo(json.at("/scenarios/7/correct"));
        assertThat(json.at("/scenarios/7/errors/right")).isEqualTo(json.at("/scenarios/7/errors/noDose"));
        assertThat(Files.readAllLines(csv).get(1)).contains(",right,");
        assertThat(csv).content().contains(",conduct,live,1,");
        assertThat(html).content().contains("Conduct: live", "Right ending");
        assertThat(Run.of("simulate", ADEPT, SCENARIOS, "--trials", 5).text()).contains("Conduct: published");
        Run.of("simulate", ADEPT, SCENARIOS, "--conduct", "real").assertRefused("published or live");
    }

    @Test
    void aPlatformCanBeRunLiveOnUntidyData() throws IOException {
        Path untidy = Files.writeString(
                folder.resolve("s.yaml"),
                Files.readString(Run.example("concorde.scenarios.yaml"))
                        + "reporting: {dltDelayDays: 14, lostToFollowUp: 0.1}\n");
        JsonNode toxic = Run.of(
                        "simulate",
                        "concorde.yaml",
                        untidy,
                        "--platform",
                        "--trials",
                        100,
                        "--conduct",
                        "live",
                        "--json")
                .json()
                .at("/scenarios/1");
        assertThat(toxic.at("/arms/0/right").doubleValue()).isGreaterThan(0.7);
        assertThat(toxic.at("/arms/1/sampleSize/mean").doubleValue()).isGreaterThan(28);
        Run.of("simulate", "concorde.yaml", untidy, "--platform").assertRefused("--conduct live");
    }

    @Test
    void aComparisonGivesEachDesignWhatItGetsAlone() throws IOException {
        String rival = "adept-ddr-tite-crm.yaml";
        JsonNode both = Run.of(
                        "simulate",
                        ADEPT,
                        SCENARIOS,
                        "--compare",
                        rival,
                        "--scenario",
                        4,
                        "--trials",
                        200,
                        "--seed",
                        1,
                        "--json")
                .json();
        JsonNode alone = Run.of(
                        "simulate",
                        rival,
                        SCENARIOS,
                        "--scenario",
                        "4 TD25 at 2a",
                        "--trials",
                        200,
                        "--seed",
                        1,
                        "--json")
                .json();
        assertThat(both.at("/scenarios/0/arms/1/selected")).hasSize(6).isEqualTo(alone.at("/scenarios/0/selected"));
        assertThat(Run.of("simulate", ADEPT, SCENARIOS, "--compare", ADEPT, "--scenario", 4, "--trials", 50)
                        .text())
                .contains("adept-ddr.yaml (2)", "Gain over the first design", "2a *", "Stopped by enough-at-dose");
    }

    @Test
    void aPlatformGivesEachArmsDurationAndTheControls() throws IOException {
        Path html = folder.resolve("r.html");
        JsonNode scenario = Run.of(
                        "simulate",
                        "concorde.yaml",
                        "concorde.scenarios.yaml",
                        "--platform",
                        "--trials",
                        50,
                        "--json",
                        "--html",
                        html)
                .json()
                .at("/scenarios/0");
        assertThat(scenario.at("/arms/1/durationDays").doubleValue())
                .isGreaterThan(scenario.at("/arms/0/durationDays").doubleValue());
        assertThat(scenario.at("/platform/controls").doubleValue()).isBetween(10.0, 30.0);
        assertThat(html).content().contains("Dose selected: Arm B", "Control patients");
    }

    @Test
    void theReportStandsAloneAndANameStaysText() throws IOException {
        Path scenarios = Files.writeString(
                folder.resolve("s.yaml"),
                Files.readString(Run.example("breast-49.scenarios.yaml")).replace("1 all safe,", "'=1+<script>',"));
        Path html = folder.resolve("r.html");
        Path csv = folder.resolve("r.csv");
        JsonNode json = Run.of(
                        "simulate", "breast-49.yaml", scenarios, "--trials", 50, "--html", html, "--csv", csv, "--json")
                .json();
        String page = Files.readString(html, StandardCharsets.UTF_8);
        assertThat(page.split("<svg")).hasSize(1 + 1 + 2 * 7);
        assertThat(List.of("<script", " src=", " href=", "url(http")).noneMatch(page::contains);
        assertThat(List.of("=1+&lt;script&gt;", "for population A", "priorVariance: 1.34"))
                .allMatch(page::contains);
        assertThat(Files.readAllLines(csv))
                .contains("'=1+<script>,BREAST-49,,selected,4," + json.at("/scenarios/0/selected/3") + ","
                        + json.at("/scenarios/0/errors/selected/3"));
    }

    @Test
    void writtenSubmissionsGiveALiveTrialTheDosesThatArePrinted() throws IOException {
        Path file = folder.resolve("trial.jsonl");
        String printed = Run.of(
                        "simulate",
                        "breast-49.yaml",
                        "breast-49.scenarios.yaml",
                        "--scenario",
                        1,
                        "--conduct",
                        "live",
                        "--submissions",
                        file)
                .text();
        Context context = new Context(
                new Actor("test", "Test", Set.of(Role.SITE, Role.STATISTICIAN), null),
                Instant.parse("2020-01-01T00:00:00Z"),
                new PermutedBlocks(new byte[] {1}));
        TrialDesign design = DesignFiles.read(Files.readAllBytes(Run.example("breast-49.yaml")));
        TrialState trial = Conduct.decide(TrialState.empty(), new TrialOpened(design, true), context)
                .state();
        for (String line : Files.readAllLines(file)) {
            trial = Conduct.decide(trial, EventJson.readRequest(EventJson.MAPPER.readTree(line)), context)
                    .state();
        }
        assertThat(trial.patients())
                .hasSizeGreaterThan(30)
                .allSatisfy(patient ->
                        assertThat(printed).containsPattern(patient.id() + " +[AB] +" + patient.dose() + " "));
    }

    @Test
    void whatCannotBeDoneIsRefusedAtOnce() {
        Run.of("simulate", ADEPT, SCENARIOS, "--trials", 2_000_000_000).assertRefused("10000000");
        Run.of("simulate", ADEPT, SCENARIOS, "--trials", 10_000_000, "--compare", "adept-ddr-cohorts-of-one.yaml")
                .assertRefused("the limit is");
        Run.of("simulate", ADEPT, SCENARIOS, "--threads", 0).assertRefused("threads");
        Run.of("simulate", ADEPT, SCENARIOS, "--scenario", 17).assertRefused("no scenario");
        Run.of("simulate", ADEPT, SCENARIOS, "--html", folder.resolve("no/r.html"))
                .assertRefused("no such folder");
        Run.of("simulate", ADEPT, "breast-49.scenarios.yaml").assertRefused("line 6, scenarios[0].toxicity", "6 doses");
        Run.of("simulate", "concorde.yaml", "concorde.scenarios.yaml").assertRefused("--arm", "--platform");
    }

    @Test
    void theBarRedrawsOnATerminalAndIsWipedAtTheEnd() {
        StringWriter err = new StringWriter();
        try (ProgressBar bar = new ProgressBar(new PrintWriter(err), true, () -> Duration.ofSeconds(1))) {
            bar.advanced(2500, 10_000);
            bar.advanced(2600, 10_000);
        }
        assertThat(err.toString()).matches("\\[#{7}-{23}]  25%  2,500 of 10,000 trials, about 3 s left\r +\r");
    }
}
