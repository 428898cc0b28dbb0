package org.doseledger.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.doseledger.formats.ExampleFiles.bytes;
import static org.doseledger.formats.imports.FileCases.text;

import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.formats.imports.FileCases;
import org.doseledger.formats.sheet.SheetOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other forms of the faults in cases/files/tables. In these tables, ~ ends a line. */
class UntidyTableTest {
    static final TrialDesign LINEAR = FileCases.design("design.yaml");
    private static final TrialDesign COMPLETE = FileCases.design("design-complete.yaml");
    private static final String CLEAN = text("tables/clean.csv");

    private static PatientTable read(String table, TrialDesign design) {
        return PatientTable.read(bytes(table.replace('~', '\n')), design, SheetOptions.DETECT);
    }

    static ArmHistory history(PatientTable table) {
        return table.history(ArmEngine.of(LINEAR, "A"));
    }

    /** The clean table with one more column. */
    private static String with(String header, String values) {
        List<String> cells = List.of((header + ";" + values).split(";", -1));
        List<String> lines = CLEAN.lines().toList();
        StringBuilder table = new StringBuilder();
        for (int i = 0; i < lines.size(); i++) {
            table.append(lines.get(i) + "," + (i < cells.size() ? cells.get(i) : "") + "\n");
        }
        return table.toString();
    }

    private static void assertClean(String table) {
        assertThat(history(read(table, LINEAR))).isEqualTo(history(read(CLEAN, LINEAR)));
        assertThat(read(table, LINEAR).doubts()).isEmpty();
    }

    @Test
    void saysWhatItUnderstood() {
        assertThat(read(text("tables/evaluable-long-header.csv"), LINEAR)
                        .understanding()
                        .lines())
                .containsExactly(
                        "Read patient from \"patient\"; dose from \"dose\"; dlt from \"dlt\"; follow_up_days from"
                                + " \"follow_up_days\"; evaluable from \"Evaluable for DLT assessment?\".",
                        "Arm A, dose 1 (10 mg): 3 patients (P01, P02, P03), 0 DLTs, 1 not evaluable (P03).",
                        "Arm A, dose 2 (20 mg): 3 patients (P04, P05, P06), 1 DLT (P04).");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            P06,2,no,14    | P06,2,no,14~* P04 had colitis, which resolved
            P06,2,no,14    | P06,2,no,14~~Data cut:,2024-04-15~Prepared by,AB~Abbreviations~DLT = dose-limiting toxicity
            P06,2,no,14    | P06,2,no,14~~Total DLTs,1~P07 was a screen failure
            P04,           | ~Cohort 2 (20 mg)~P04,
            P01,           | Cohort 1,10 mg~P01,
            P04,           | ~Notes:~The next cohort opened in March.~~P04,
            P01,           | id,level,Y/N,days~P01,
            P01,           | Trial number of the patient,Dose level given,Any DLT,Days of follow-up~P01,
            P04,2,         | P04,20.0 MG,
            P04,2,         | P04,Level 2 (20mg),
            P04,2,         | P04,DL2 - 20 mg,
            ,dlt,          | ,DLT in cycle 1,
            """)
    void whatCanChangeNothingIsReadWithoutAWord(String clean, String typed) {
        assertClean(CLEAN.replace(clean, typed));
    }

    @Test
    void aColumnOfAmountsIsReadAsAWholeOrNotAtAll() {
        String amounts = CLEAN.replace(",1,", ",10,").replace(",2,", ",20,");
        assertClean(amounts);
        assertClean(amounts.replace("dose", "Dose (mg)"));
        assertClean(amounts.replace("P01", ",(mg),,(days)\nP01"));
        assertThatThrownBy(() -> read(amounts.replace("dose", "Dose (mg/m2)"), LINEAR))
                .hasMessageContaining("10 mg/m2");

        String small = CLEAN.replace(",2,", ",4,").replace(",1,", ",2,");
        assertThat(read(small, COMPLETE).doubts()).singleElement().asString().contains("could be amounts");
        assertThat(read(small.replace("P01", ",mg,,\nP01"), COMPLETE).rows())
                .extracting(TableRow::dose)
                .startsWith("1")
                .endsWith("2");
        assertThatThrownBy(() -> read(small + "P07,8,no,1", COMPLETE)).hasMessageContainingAll("row 8", "Dose (mg)");
    }

    @Test
    void aDateThatDecidesNothingNeedNotBeOne() {
        assertThat(read(
                                "patient,dose,dlt,start,last seen,dlt date~P1,1,no,2024-01-01,2024-01-09,none~P2,1,yes,2024-01-02,2024-03,2024-01-05",
                                LINEAR)
                        .rows())
                .extracting(TableRow::days)
                .containsExactly(8, 3);
    }

    @Test
    void daysGiveTheOrderOfTreatment() {
        assertClean(
                "patient,dose,dlt,days,start~P04,2,yes,14,64~P05,2,no,28,71~P06,2,no,14,78~P01,1,no,42,0~P02,1,no,42,8~P03,1,no,42,15");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Toxicity            | yes;no;yes;yes;no;no
            Dose (mg)           | 10;10;10;20;20;20
            DLT description     | ;none;N/A;Colitis
            DLT period complete | yes;yes;yes;yes;no;no
            Best response       | NE;Not evaluable;PR
            Comments            | No DLT;DLT period done;Withdrew after cycle 3;DLT: colitis;Non-fatal rash
            Width               | 3;4;5
            Died                | no;N;0
            """)
    void aColumnThatAgreesRaisesNoWarning(String header, String values) {
        assertClean(with(header, values));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DLT (adjudicated)          | no;no;no;no;no;no                | P04
            DLT (adjudicated)          | no;no;no;yes;yes;no              | P05
            DLT term                   | ;Sepsis;;Colitis                 | P02
            Dose (mg)                  | 10;10;10;20;40;20                | P05
            Actual dose level          | 1;1;1;2;3;2                      | P05
            Dose unit                  | mg;mg;mg;mg;mg/m2;mg             | P05
            Follow-up since first dose | 42;42;30;14;28;14                | P03
            Evaluable for safety       | Y;Y;N;Y;Y;Y                      | P03
            Excluded                   | ;;x                              | P03
            Date of death              | ;;;;2024-04-17                   | P05
            Worst grade                | 1;2;1;5;1;1                      | P04
            Status                     | ;;;;Withdrew consent             | P05
            Comments                   | ;;Not evaluable: missed doses    | P03
            Comments                   | ;;;;;Died at home                | P06
            DLT period complete        | yes;yes;no                       | P03
            Date of C1D1               | 2024-03-01;2024-01-15;2024-01-22 | P02
            """)
    void aColumnThatDisagreesIsNamedWithItsPatient(String header, String values, String patient) {
        assertThat(read(with(header, values), LINEAR).doubts())
                .singleElement()
                .asString()
                .contains(header, patient);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            patient,dose,dlt,days~P1,1,no,9~~P2 started on Monday and is well | P2 is not counted
            patient,dose,dlt,days~P1,1,no,9~~NB P1 had a DLT yesterday         | No DLT is counted
            patient,dose,dlt,days~P1,1,no,9~P-01,1,no,9                        | may be one
            patient,dose,dlt,days~P1,1,no,9~#P2,1,no,9                         | as a comment
            patient,dose,dlt,days,evaluable~P1,1,no,9,yes~P2,1,no,9,           | whether the patient is evaluable
            patient,dose,dlt,days~P1,1,no,NA~P2,1,no,                          | counted as fully followed
            patient,dose,dlt,Follow-up (weeks)~P1,1,no,2                       | Follow-up (weeks)
            patient,dose,dlt,Last contact~P1,1,no,2024-02-01                   | Last contact
            patient,dose,dlt,Status~P1,1,no,Ongoing                            | counted as fully followed
            patient,dose,dlt,start_date~P1,1,no,2024-04-20                     | cannot yet have
            patient,dose,dlt,start,last seen~P1,1,no,8,42                      | same day 0
            """)
    void whatMayMatterIsAWarning(String table, String words) {
        assertThat(read(table, COMPLETE).warnings(LocalDate.of(2024, 5, 1)))
                .singleElement()
                .asString()
                .contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            P06,2,no,14 | P06,2,no,14~~P07          | row 9, column dose
            P06,2,no,14 | P06,2,no,14~~P07,2        | row 9, column dlt
            P06,2,no,14 | P06,2,no,14~~,,yes,       | row 9, column patient
            P06,2,no    | P06,2,UNK                 | leaves it open whether P06
            P06,2,no    | P06,2,?                   | follow-up only up to
            P06,2,no    | P06,Level 2 (40 mg),no    | 2 is "20 mg"
            P06,2,no    | P06,20 mg/m2,no           | not a known dose
            P01,        | ,,,(weeks)~P01,           | Give its values in days
            P01,        | ,,(1=no; 2=yes),~P01,     | is coded
            follow_up_days | Follow-up (weeks)      | and not weeks
            days        | days,Not evaluable        | after swapping
            patient     | <html><table>             | web page
            """)
    void whatWouldBeMisreadIsRefused(String clean, String typed, String words) {
        assertThatThrownBy(() -> read(CLEAN.replace(clean, typed), LINEAR)).hasMessageContaining(words);
    }

    @Test
    void aHeaderMaySayWhichOfDayAndMonthComesFirst() {
        assertThat(read("patient,dose,dlt,days,Start (mm/dd/yyyy)~P1,1,no,9,03/07/2023", LINEAR)
                        .rows())
                .extracting(TableRow::startDate)
                .containsExactly(LocalDate.of(2023, 3, 7));
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1251,Р07,1",
        "windows-1250,Plzeň,1",
        "windows-1254,Iğdır,1",
        "x-MacRoman,Zürich,1",
        "windows-1252,Zürich,0"
    })
    void aStrayLetterOfAnotherCodePageIsPointedOut(String charset, String id, int warnings) {
        byte[] table = (CLEAN + id + ",2,no,1").getBytes(Charset.forName(charset));
        assertThat(PatientTable.read(table, LINEAR, SheetOptions.DETECT).doubts())
                .hasSize(warnings)
                .allSatisfy(warning -> assertThat(warning).contains("Windows-1252", "UTF-8"));
    }

    @Test
    void aMappingNamesColumnsAndSettlesOneDoubtAtATime() {
        byte[] strange = bytes(text("tables/no-known-header.csv"));
        Map<String, String> headers = Map.of(
                "patient", "Case ref", "dose", "Step", "dlt", "Limiting event", "follow_up_days", "Observed for");
        assertThat(history(PatientTable.read(
                        strange, LINEAR, null, SheetOptions.DETECT, new TableMapping(headers, List.of()))))
                .isEqualTo(history(read(CLEAN, LINEAR)));

        PatientTable settled = PatientTable.read(
                bytes(with("Died", "yes;yes")),
                LINEAR,
                null,
                SheetOptions.DETECT,
                new TableMapping(Map.of(), List.of("death:P01")));
        assertThat(settled.doubts()).singleElement().asString().endsWith("[death:P02]");
        assertThat(settled.notes()).containsExactly("Settled by the mapping: death:P01.");
    }
}
