package org.doseledger.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.doseledger.formats.imports.FileCases.file;
import static org.doseledger.formats.imports.FileCases.mapping;
import static org.doseledger.formats.imports.FileCases.sdtm;
import static org.doseledger.formats.imports.FileCases.withColumn;

import java.time.LocalDate;
import org.doseledger.formats.capture.SourceFile;
import org.doseledger.formats.conduct.TrialRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that say, somewhere else, something other than what the mapping reads. In these rows, ~ ends a line. */
class RivalSourcesTest {
    private final TrialRun run = FileCases.trial();

    private Importing redcap(SourceFile export, String... moreMapping) {
        return new Importing(run, export).through(mapping("redcap/mapping.yaml", moreMapping));
    }

    private static void assertWarns(Importing importing, String key) {
        assertThat(importing.preview().warnings()).singleElement().asString().endsWith("[" + key + "]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fa     | USUBJID,FATESTCD,FAORRES~P05,DLT,Y~P01,DLT,N~P02,HEADACHE,Y    | dlt:P05
            addlt  | USUBJID,PARAMCD,PARAM,AVALC~P03,DLTEVAL,Evaluable for DLT,N    | evaluable:P03
            ce     | USUBJID,CETERM,CECAT~P05,Colitis,DOSE LIMITING TOXICITY        | dlt:P05
            ds     | USUBJID,DSTERM~P05,STOPPED FOR DLT                             | dlt:P05
            suppae | USUBJID,IDVAR,IDVARVAL,QNAM,QVAL~P01,AESEQ,1,AEDLT,Y           | dlt:P01
            adae   | USUBJID,AEDLT~P04,Y~P05,Y                                      | dlt:P05
            adsl   | USUBJID,EOSSTT~P04,ONGOING~P05,DISCONTINUED                    | left:P05
            """)
    void anotherDatasetIsHeard(String dataset, String rows, String key) {
        assertWarns(sdtm(run, Importing.file(dataset + ".csv", rows.replace('~', '\n'))), key);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dateofdeath       | P05,, | 2024-04-20 | death:P05
            dlt_review        | P03,, | Pending    | unfinished:P03
            actual_dose_level | P05,, | 3          | dose:P05
            """)
    void anotherFieldIsHeard(String field, String row, String value, String key) {
        assertWarns(redcap(withColumn(file("redcap/clean.csv"), field, row, value)), key);
    }

    @Test
    void aPlannedDoseIsComparedWithTheActualOne() {
        assertWarns(
                sdtm(run, withColumn(file("sdtm/dm.csv"), "ARMCD", "MADEUP", "LEVEL1", "MADEUP,DM,P04", "LEVEL2"))
                        .through(file("sdtm/arm-code.mapping.yaml", "ACTARMCD", "ARMCD")),
                "dose:P05");
        assertWarns(
                new Importing(
                                run,
                                withColumn(file("adam/adsl.csv"), "TRT01P", "MADEUP", "10 mg", "MADEUP,P04", "20 mg"),
                                file("adam/adae.csv"))
                        .through(file("adam/mapping.yaml", "TRT01A", "TRT01P")),
                "dose:P05");
    }

    @Test
    void theTwoCopiesOfDoubleDataEntryAreOnePatient() {
        assertWarns(redcap(file("redcap/clean.csv", "P02,", "P02--1,", "P03,", "P02--2,")), "id:P02--2");
    }

    @Test
    void aDltIsNotRuledOutInSilence() {
        assertWarns(
                redcap(withColumn(file("redcap/clean.csv"), "ok", "P", "1", "P04", "0"), "evaluable: ok"), "dlt:P04");
    }

    @Test
    void oneWhoMayNotBeEvaluableKeepsADltAndIsNeverFullyFollowed() {
        SourceFile export = withColumn(file("redcap/clean.csv"), "ok", "P", "1", "P01", "", "P04", "");
        redcap(export, "evaluable: ok").apply();
        assertThat(Importing.patient(run, "P01").lastSeen()).isEqualTo(LocalDate.of(2024, 1, 29));
        assertThat(Importing.patient(run, "P04").firstDlt()).isEqualTo(LocalDate.of(2024, 3, 25));

        redcap(export, "evaluable: ok", "settled: [evaluable]").apply();
        assertThat(Importing.patient(run, "P01").lastSeen()).isEqualTo(LocalDate.of(2024, 2, 19));
    }

    @Test
    void aDoseGivenInErrorIsAWarning() {
        assertWarns(
                Importing.table(
                        run, "patient,dose,dlt,start_date,days,given_in_place_of", "P1,1,no,@1,42,", "P2,3,no,@2,42,1"),
                "dose:P2");
    }
}
