package org.doseledger.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.doseledger.formats.InvalidInput;
import org.doseledger.validation.check.CaseFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole runs of a plan that is cut down to one check, on an installation whose service cannot start. */
class ValidationTest {
    private static final List<String> BROKEN_STACK = List.of("sh", "-c", "echo 'No room on the disk <b>'");

    private final StringWriter said = new StringWriter();

    @TempDir
    Path folder;

    @TempDir
    Path temporary;

    private Validation validation() {
        return new Validation(
                new Installation(folder.resolve("missing.jar"), List.of(folder), BROKEN_STACK),
                temporary,
                new PrintWriter(said),
                new PrintWriter(said));
    }

    /** With the first {@code from} in a case file replaced. */
    private int run(String id, String file, String from, String to) throws IOException {
        try (Scratch scratch = new Scratch(temporary, BROKEN_STACK, new PrintWriter(said))) {
            CaseFiles files = scratch.cases();
            String text = Files.readString(files.path(file));
            assertThat(text).contains(from);
            Files.writeString(files.path(file), text.replaceFirst(Pattern.quote(from), to));
            for (JsonNode name : files.tree("plan/trace.yaml").path("sections")) {
                String section = "plan/" + name.asText() + ".yaml";
                JsonNode tree = files.tree(section);
                tree.withArrayProperty("checks")
                        .removeIf(check -> !check.path("id").asText().equals(id));
                Files.writeString(files.path(section), tree.toString());
            }
            return validation().run(scratch, files, folder.resolve("report.pdf"), null);
        }
    }

    private String report() throws IOException {
        try (PDDocument pdf = Loader.loadPDF(folder.resolve("report.pdf").toFile())) {
            return new PDFTextStripper().getText(pdf).replaceAll("\\s+", " ");
        }
    }

    @Test
    void theRightValuePassesInAReportThatClaimsNoMoreThanWasRun() throws IOException {
        assertThat(run("M4", "plan/methods.yaml", "0.4908", "0.4908")).isZero();

        assertThat(said.toString()).contains("[ 1/1] M4", "Passed. ");
        assertThat(report())
                .contains(
                        "0.4908 within 0.0001",
                        "It is no certificate",
                        "What this report does not cover",
                        "Quality assurance",
                        "No design of the unit's was checked",
                        "Not checked here",
                        "which were not run here",
                        "VerifierTest")
                .doesNotContain("FAIL");
        assertThat(temporary).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            M4  | plan/methods.yaml              | 0.4908             | 0.4918             | Expected: 0.4918 within 0.0001
            M9  | reference/boin-select-mtd.csv  | 0 0 4 4 0,3,3,3    | 0 0 4 4 0,3,2,3    | Expected: 3, 2, 3 Observed: 3, 3, 3
            C1  | cases/conduct.yaml             | day: 0, gets: "1"  | day: 0, gets: "2"  | Expected: 1. enrol P1, P2, P3: dose 2
            L2  | cases/forgeries.yaml           | result: tampered   | result: verified   | Observed: tampered
            """)
    void aWrongExpectedValueFailsTheRunAndIsInItsReport(String id, String file, String from, String to, String shown)
            throws IOException {
        assertThat(run(id, file, from, to)).isEqualTo(1);

        assertThat(said.toString()).contains("FAILED", " 1 failed");
        assertThat(report()).contains("The result of this run is: FAILED", shown);
    }

    @Test
    void aServiceThatCannotStartFailsItsChecks() throws IOException {
        assertThat(run("S1", "plan/service.yaml", "S1", "S1")).isEqualTo(1);

        assertThat(report()).contains("FAILED", "could not run", "No room on the disk <b>", "safety-rule not run");
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void missingProgramFilesFail() throws IOException {
        assertThat(run("I1", "plan/installation.yaml", "I1", "I1")).isEqualTo(1);

        assertThat(report()).contains("Observed: doseledger, lib, missing.jar");
    }

    @Test
    void aBadPathOrDesignIsRefusedBeforeAnyWork() throws IOException {
        Path signed = Files.writeString(folder.resolve("signed.pdf"), "An earlier report");
        Path design = Files.writeString(folder.resolve("design.yaml"), "format: 1\ntrial: T\n");
        Path report = folder.resolve("report.pdf");

        assertThatThrownBy(() -> validation().run(signed, null)).hasMessageContaining("already exists");
        assertThatThrownBy(() -> validation().run(folder.resolve("no/report.pdf"), null))
                .hasMessageContaining("no such folder");
        assertThatThrownBy(() -> validation().run(folder.resolve("report.docx"), null))
                .hasMessageContaining("must end in .pdf");
        assertThatThrownBy(() -> validation().run(report, design))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContainingAll("design.yaml", "arms");
        assertThatThrownBy(() -> validation().run(report, folder.resolve("none.yaml")))
                .hasMessageContaining("no such file");
        assertThat(said.toString()).isEmpty();
        assertThat(signed).hasContent("An earlier report");
        assertThat(report).doesNotExist();
        assertThat(temporary).isEmptyDirectory();
    }
}
