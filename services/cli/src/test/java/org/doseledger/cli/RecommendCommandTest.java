package org.doseledger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecommendCommandTest {
    private static final String ADEPT = "adept-ddr.yaml";
    private static final String PATIENTS = "adept-ddr.patients.csv";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void breast49EndsOnDoseTwoWithThePublishedEstimates() throws IOException {
        Run run = Run.of("recommend", "breast-49.yaml", "breast-49.trial.csv", "--json");
        JsonNode json = run.json();
        assertThat(json.get("action").asText()).isEqualTo("finished");
        assertThat(json.get("dose").asText()).isEqualTo("2");
        assertThat(json.get("doses")
                        .valueStream()
                        .mapToDouble(dose -> dose.get("toxicity").asDouble())
                        .toArray())
                .containsExactly(new double[] {0.087, 0.254, 0.157, 0.359}, within(0.005));
        assertThat(json.fieldNames())
                .toIterable()
                .contains("arm", "modelDose", "ordering", "orderings", "patients", "stopping", "reasons");
        assertThat(json.at("/doses/0").fieldNames())
                .toIterable()
                .contains("id", "patients", "dlts", "lower", "upper", "excludedBy");
    }

    @Test
    void whatWasUnderstoodIsSaidAndAMappingSettlesAWarning() throws IOException {
        Path table = file("t.csv", "Case,Dose,DLT,Days,Died\nP1,0,no,50,yes\n");
        String mapping = "format: 1\nsource: table\ncolumns: {patient: Case}\n";

        Run warned = Run.of("recommend", ADEPT, table, "--mapping", file("m.yaml", mapping));
        Run settled = Run.of("recommend", ADEPT, table, "--mapping", file("n.yaml", mapping + "settled: [death:P1]"));

        assertThat(warned.err())
                .contains("Read patient from \"Case\"", "1 patient (P1), 0 DLTs", "Warning: Patient P1", "[death:P1]");
        assertThat(settled.err()).contains("Settled by the mapping: death:P1").doesNotContain("Warning");
        assertThat(settled.text()).isEqualTo(warned.text());
    }

    @Test
    void aLateDltIsAmongTheRecommendationsWarningsAndDoesNotCount() throws IOException {
        Path table = file("t.csv", "patient,dose,dlt,days\nP1,0,yes,414\n");
        JsonNode json = Run.of("recommend", ADEPT, table, "--json").json();

        assertThat(json.get("warnings").toString()).contains("1 DLT came after the window");
        assertThat(json.get("doses").findValuesAsText("dlts")).containsOnly("0");
    }

    @Test
    void aPersonSeesTheAnswerFirst() {
        assertThat(Run.of("recommend", ADEPT, PATIENTS).text())
                .containsSubsequence(
                        "9 patients in the model, 1 DLT",
                        "Enrol the next cohort at dose",
                        "< recommended",
                        "too-toxic",
                        "made-up-10");
    }

    @Test
    void aSafetyRuleGivesNoDoseAndStillSucceeds() throws IOException {
        Path table = file("t.csv", "patient,dose,dlt,notes\nA,1,yes,x\nB,1,yes,y\n");
        Run run = Run.of("recommend", "breast-49.yaml", table, "--json");
        assertThat(run.json().get("action").asText()).isEqualTo("hold-for-safety");
        assertThat(run.json().get("dose").isNull()).isTrue();
        assertThat(run.err()).contains("Columns not used: \"notes\"");
    }

    @Test
    void aTableOfNoPatientsGivesTheStartingDose() throws IOException {
        Path table = file("t.csv", "patient,dose,dlt,follow_up_days\n");
        assertThat(Run.of("recommend", ADEPT, table).text()).contains("at dose 0.");
    }

    @Test
    void theExportGivesTheSameResultAndNeverReplacesTheTable() throws IOException {
        Path export = folder.resolve("export.csv");
        JsonNode first = Run.of("recommend", ADEPT, PATIENTS, "--json", "--export", export)
                .json();
        assertThat(Run.of("recommend", ADEPT, export, "--json").json()).isEqualTo(first);
        Run.of("recommend", ADEPT, export, "--export", export).assertRefused("being read");
    }

    @Test
    void optionsChooseTheArmThePopulationAndTheOrderOfDates() throws IOException {
        Path table = file(
                "t.csv",
                "patient,arm,dose,dlt,start_date,last_seen_date\n1,A,1,no,01/02/2023,01/03/2023\n2,B,1,no,02/02/2023,02/02/2023\n");
        Run.of("recommend", "concorde.yaml", table).assertRefused("A and B", "--arm");
        Run.of("recommend", "concorde.yaml", table, "--arm", "A")
                .assertRefused("t.csv, row 2, column start_date", "--date-order");
        assertThat(Run.of("recommend", "concorde.yaml", table, "--arm", "A", "--date-order", "day-first", "--json")
                        .json()
                        .get("patients"))
                .singleElement()
                .satisfies(patient ->
                        assertThat(patient.get("weight").asDouble()).isCloseTo(0.9 * 28 / 135, within(1e-12)));

        Path design =
                file("d.yaml", Files.readString(Run.example("breast-49.yaml")) + "    populationOrder: concurrent\n");
        Path both = file("b.csv", "patient,population,dose,dlt\n1,A,1,no\n");
        JsonNode json =
                Run.of("recommend", design, both, "--population", "B", "--json").json();
        assertThat(json.get("population").asText() + json.get("dose").asText()).isEqualTo("B1");
        Run.of("recommend", design, both, "--population", "C").assertRefused("It has A and B");
    }

    @Test
    void badInputIsExitTwoWithItsCauseAndNoStackTrace() throws IOException {
        Path design = file(
                "d.yaml",
                Files.readString(Run.example(ADEPT))
                        .replace("target:", "traget:")
                        .replace("size: 3", "size: 0"));
        Run.of("recommend", design, PATIENTS)
                .assertRefused("d.yaml, line 10, arms[0].traget", "\"target\"", "line 26, arms[0].cohort.size");
        Run.of("recommend", ADEPT, folder.resolve("none.csv")).assertRefused("none.csv", "no such file");
        Run.of("recommend", ADEPT, folder).assertRefused("it is a folder");
        Run.of("recommend", PATIENTS, ADEPT).assertRefused("Expected YAML or JSON");
        Run.of("recommend", ADEPT).assertRefused("PATIENTS", "recommend --help");
        Run.of("recomend").assertRefused("Did you mean", "recommend");
        assertThat(Run.of().text()).contains("recommend", "simulate", "pathways", "verify");
    }
}
