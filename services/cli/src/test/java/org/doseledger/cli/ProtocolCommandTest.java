package org.doseledger.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.poi.xwpf.extractor.XWPFWordExtractor;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.rules.Rules;
import org.doseledger.formats.design.DesignFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProtocolCommandTest {

    private static final String SCENARIOS = """
            format: 1
            accrual: {pattern: fixed, everyDays: 7}
            onset: {distribution: uniform}
            scenarios: [{name: middle, toxicity: [0.1, 0.3, 0.5]}]
            """;

    @TempDir
    private Path folder;

    private String write(String design, String scenarios) throws IOException {
        Path file = folder.resolve("section.docx");
        assertThat(Run.of("protocol", design, scenarios, "--trials", 20, "--out", file)
                        .text())
                .contains("under live conduct");
        try (XWPFDocument document = new XWPFDocument(new ByteArrayInputStream(Files.readAllBytes(file)))) {
            assertThat(document.getParagraphs())
                    .extracting(XWPFParagraph::getStyle)
                    .allMatch(document.getStyles()::styleExist)
                    .contains("Heading1");
            return new XWPFWordExtractor(document).getText();
        }
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"adept-ddr", "breast-49", "concorde"})
    void everyRuleOfAnExampleIsInItsSection(String example) throws IOException {
        Path design = Run.example(example + ".yaml");
        String text = write(design.toString(), example + ".scenarios.yaml");

        for (ArmDesign arm : DesignFiles.read(Files.readAllBytes(design)).arms()) {
            Stream.concat(Rules.restrictionsOf(arm).stream(), Rules.stoppingOf(arm).stream())
                    .forEach(rule -> assertThat(text).contains(rule.name() + ": " + Rules.describe(rule)));
            assertThat(text)
                    .contains(
                            "The first pathways of arm " + arm.id(),
                            "including day " + arm.followUp().windowDays());
        }
        assertThat(text).contains("Conduct: live", "Biometrics 1990").doesNotContain("null");
    }

    @Test
    void itsFiguresAreThoseOfALiveSimulation() throws IOException {
        String design = "adept-ddr.yaml";
        String scenarios = "adept-ddr.scenarios.yaml";
        String printed = Run.of("simulate", design, scenarios, "--trials", "20", "--conduct", "live")
                .out();
        String overview = printed.substring(printed.lastIndexOf("1 TD25 at -1")).strip();

        assertThat(write(design, scenarios).replaceAll("\\s+", " ")).contains(overview.replaceAll("\\s+", " "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "name: boin | complete | 28 | Liu S, Yuan Y | 3\t0\t2\t3",
                "name: tite-boin | linear | 0 | Warren KE | Patients\tDLTs\tPending\tThen",
                "name: three-plus-three | complete | 28 | Storer BE | 6\t1\t2\t2",
                "name: blrm, referenceAmount: 20, priorMeans: [-1, 0], priorSds: [2, 1], targetFrom: 0.16, targetTo: 0.33, overdoseProbability: 0.25 | complete | 28 | Neuenschwander B | 1: NNN\t2: NNT"
            })
    void eachMethodHasItsTableAndItsPaper(String method, String weights, int days, String paper, String row)
            throws IOException {
        String design = """
                format: 1
                trial: METHOD
                committee: {signatures: 2}
                arms:
                  - id: A
                    label: "<b>Drug</b> & more"
                    target: 0.3
                    unit: mg
                    doses: [{id: 1, amount: 10}, {id: 2, amount: 20}, {id: 3, amount: 40}]
                    method: {%s}
                    followUp: {windowDays: 28, weights: %s}
                    cohort: {size: 3, minFollowUpDays: %d, sentinelDays: 2}
                    startDose: 1
                    maxPatients: 18
                """.formatted(method, weights, days);

        assertThat(write(file("design.yaml", design), file("scenarios.yaml", SCENARIOS)))
                .contains(
                        paper,
                        row,
                        "Arm A: <b>Drug</b> & more",
                        "20 mg",
                        "2 days after the first patient",
                        "2 different members")
                .doesNotContain("skeleton", "Biometrics 1990");
    }

    @Test
    void publishedConductIsRefused() {
        Run.of("protocol", "adept-ddr.yaml", "adept-ddr.scenarios.yaml", "--conduct", "published")
                .assertRefused("always live");
    }

    @Test
    void aFileThatMayHaveBeenEditedIsLeftAlone() throws IOException {
        String edited = file("section.docx", "edited");
        Run run = Run.of("protocol", "adept-ddr.yaml", "adept-ddr.scenarios.yaml", "--out", edited);

        run.assertRefused("exists, and may have been edited");
        assertThat(Path.of(edited)).hasContent("edited");
    }
}
