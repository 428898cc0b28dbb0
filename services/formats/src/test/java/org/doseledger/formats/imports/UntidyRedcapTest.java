package org.doseledger.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.doseledger.formats.imports.FileCases.events;
import static org.doseledger.formats.imports.FileCases.file;
import static org.doseledger.formats.imports.FileCases.mapping;
import static org.doseledger.formats.imports.FileCases.withColumn;
import static org.doseledger.formats.imports.Importing.patient;

import java.time.LocalDate;
import org.doseledger.formats.capture.SourceFile;
import org.doseledger.formats.conduct.TrialRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other forms of the faults in cases/files/redcap. */
class UntidyRedcapTest {
    private static final String CLEAN = "redcap/clean.csv";
    private static final String FORM = "redcap/dlt-form-unanswered.csv";

    private final TrialRun run = FileCases.trial();

    private Importing export(SourceFile file, String... moreMapping) {
        return new Importing(run, file).through(mapping("redcap/mapping.yaml", moreMapping));
    }

    private Importing form(String... replacements) {
        return new Importing(run, file(FORM, replacements)).through(file("redcap/dlt-form.mapping.yaml"));
    }

    private void assertClean(Importing importing) {
        assertThat(importing.preview().warnings()).isEmpty();
        assertThat(events(importing)).isEqualTo(events(export(file(CLEAN))));
    }

    private static void assertWarns(Importing importing, String... words) {
        assertThat(importing.preview().warnings()).singleElement().asString().contains(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\t", ";", "|", "^"})
    void readsEachDelimiter(String delimiter) {
        assertClean(export(file(CLEAN, ",", delimiter)));
    }

    @Test
    void aProjectsOwnCodesAreListedInTheMapping() {
        SourceFile coded = file(CLEAN, "2024-01-29", "-999");
        assertThat(export(coded).refusal()).contains("\"-999\" is not a date");
        assertClean(export(coded, "missing: [-999]"));
        assertClean(export(file(CLEAN, "2024-01-29", "Not asked (NASK)")));
        assertThat(export(file(CLEAN, "Nausea,1,0", "Nausea,1,-999"), "missing: [-999]")
                        .refusal())
                .contains("P01", "ae_dlt", "never taken for no");
    }

    @Test
    void aDltFormEarnsFullFollowUpOnlyOnceItIsAnsweredAndFinished() {
        String open = "P03,dlt_review_arm_1,,,,,,0\n";
        for (String row : new String[] {"", open.replace(",,0", "UNK,,2"), open.replace(",,0", "0,,0")}) {
            assertWarns(form(open, row), "P03", "had_dlt", "no visit after 2024-03-03");
        }
        assertThat(form("2024-03-04", "2024-02-20").preview().warnings())
                .as("not yet due")
                .isEmpty();

        form().apply();
        assertThat(patient(run, "P03").lastSeen()).isNull();
        assertThat(form(open, open.replace(",,0", "0,,2")).apply()).containsExactly("P03 follow-up-recorded");
    }

    @Test
    void aCheckboxWithNeitherChoiceTickedIsNoAnswer() {
        Importing neither = new Importing(
                        run, file("redcap/checkbox-unknown.csv", "___unk", "___0", "4,0,1,2024-04-10", "4,0,1,"))
                .through(file("redcap/checkbox.mapping.yaml"));
        assertThat(neither.refusal()).contains("P01", "ae_dlt___0").doesNotContain("P05");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            death_date      | P05,,       | 2024-04-17 | No death is brought in
            ae_outcome      | P04,adverse | Fatal      | No death is brought in
            dlt_confirmed   | P01,adverse | 1          | No DLT is counted
            withdrawal_date | P05,,       | 2024-04-16 | stays in follow-up
            dlt_evaluable   | P03,,       | 0          | counted as evaluable
            visit_done      | P05,visit,2 | 0          | is not counted
            visit_status    | P05,visit,2 | Scheduled  | is not counted
            """)
    void aFieldThatIsNotReadIsNamedWithItsValue(String field, String row, String value, String effect) {
        assertWarns(
                export(withColumn(file(CLEAN), field, row, value)),
                row.substring(0, 3),
                field + " \"" + value + "\"",
                effect);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2,2024-03-18   | 2,UNK          | P05 | first_dose_date
            2024-04-15     | 2023-04-15     | P05 | visit_date
            2024-04-15     | NI             | P05 | latest visit
            2024-02-26     | 2023-02-26     | P02 | before the start
            Nausea,1,0,    | Nausea,1,0,2024-01-20 | P01 | dlt_onset
            """)
    void whatMayMatterIsAWarning(String old, String fresh, String patient, String words) {
        assertWarns(export(file(CLEAN, old, fresh)), patient, words);
    }

    @Test
    void aVisitOnAnUnfinishedFormCountsOnlyOnceThatIsSettled() {
        SourceFile unfinished = withColumn(file(CLEAN), "visit_complete", "P", "2", "P05,visit,2", "0");
        assertWarns(export(unfinished), "P05", "incomplete", "[unfinished:P05]");
        assertClean(export(unfinished, "settled: [unfinished]"));
        export(unfinished).apply();
        assertThat(patient(run, "P05").lastSeen()).isEqualTo(LocalDate.of(2024, 4, 1));
    }

    @Test
    void anUnknownIsNeitherEvaluableNorADate() {
        assertWarns(
                export(withColumn(file(CLEAN), "ok", "P", "1", "P03", "UNK"), "evaluable: ok"), "P03", "ok \"UNK\"");
        assertWarns(
                export(withColumn(file(CLEAN), "gone", "P05,,", "UNK"), "died: gone"),
                "P05",
                "death is not brought in");
    }

    @Test
    void theFirstOfRepeatedDosingsNeedsItsDateAndItsDose() {
        String rows = "P05,dosing,1,%s,%s,,,,,\nP05,dosing,2,1,2024-04-08,";
        assertThat(export(file(CLEAN, "P05,,,2,2024-03-18,", rows.formatted("2", "")))
                        .refusal())
                .contains("P05", "first_dose_date");
        assertThat(export(file(CLEAN, "P05,,,2,2024-03-18,", rows.formatted("", "2024-03-18")))
                        .refusal())
                .contains("P05", "dose_level");
    }

    @Test
    void aPatientWhoIsWaitingForTheFirstDoseRaisesNoWarning() {
        assertClean(export(Importing.file("r.csv", FileCases.text(CLEAN) + "P06,,,2,,,,,,\n")));
    }

    @Test
    void patientsWhomTheSourceGaveBeforeAreMissed() {
        export(file(CLEAN)).apply();
        SourceFile oneSite = Importing.file("r.csv", FileCases.text(CLEAN).replaceAll("(?m)^P0[23].*\n", ""));

        assertWarns(export(oneSite), "P02, P03", "Data Access Group");
        assertWarns(export(oneSite, "settled: [missing:P02]"), "unseen: P03.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"error":"You do not have permissions to use the API"}                         | an error from REDCap
            <?xml version="1.0"?><hash><error><![CDATA[The token is invalid]]></error></hash> | The token is invalid
            <!DOCTYPE html><title>REDCap</title>                                           | web page
            [{"record_id":"P01"}]                                                          | in JSON
            record,redcap_event_name,field_name,value                                      | type flat
            Record ID,Repeat Instrument,Dose level                                         | export of labels
            """)
    void whatIsNoExportIsNamedForWhatItIs(String text, String words) {
        assertThat(export(Importing.file("r.csv", text)).refusal()).contains(words);
    }
}
