package org.doseledger.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.doseledger.formats.ExampleFiles.bytes;
import static org.doseledger.formats.table.UntidyTableTest.LINEAR;

import java.util.List;
import java.util.Map;
import org.doseledger.formats.imports.FileCases;
import org.doseledger.formats.sheet.SheetOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What stands around a table's values: titles, footnotes, headings, remarks and spare rows. Here ~ ends a line. */
class TableAsidesTest {
    private static final String HEAD = "patient,dose,dlt,days";

    private static PatientTable read(String table, String... settled) {
        return PatientTable.read(
                bytes(table.replace("HEAD", HEAD).replace('~', '\n')),
                LINEAR,
                null,
                SheetOptions.DETECT,
                new TableMapping(Map.of(), List.of(settled)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            HEAD~P1,1,no,42~P2*,1,no,42~~* not evaluable: missed doses      | evaluable:P2*
            HEAD,site~P1,1,no,42,A*~P2,1,no,42,A†~~* moved~† died on day 50 | death:P2
            HEAD~P1,1,no,42~~Not evaluable:~P2,1,no,42~~Cohort 2~P3,2,no,9  | evaluable:P2
            P2 is not evaluable~HEAD~P1,1,no,42~P2,1,no,42                  | evaluable:P2
            HEAD~101,1,no,42~102,1,no,42~~102 was not evaluable             | evaluable:102
            HEAD~P1,1,yes,4~P2,1,no,42~~P1/P2 each had a DLT                | dlt:P2
            HEAD~P1,1,no,6~~Follow-up is given in weeks                     | column:days
            Coding: 0 = yes and 1 = no~HEAD~P1,1,1,42                       | column:dlt
            HEAD,~P1,1,no,42,~P2,1,no,42,not evaluable                      | evaluable:P2
            HEAD,Comments~P1,1,no,20,Dose reduced because of DLT            | dlt:P1
            HEAD,Comments~P1,1,no,20,2 DLTs on day 20                       | dlt:P1
            HEAD,Comments~P1,1,no,20,Passed away at home                    | death:P1
            HEAD,Comments~P1,1,no,42,G3 ALT; DLT assessment pending         | unfinished:P1
            HEAD,DLT review~P1,1,no,42,pending~P2,1,no,9,pending            | unfinished:P1
            HEAD,Include in model~P1,1,no,42,Yes~P2,1,no,42,No              | evaluable:P2
            HEAD,evaluable~P1,1,yes,9,no~P2,1,yes,50,no                     | dlt:P1
            HEAD,evaluable~P1,1,no,42,yes~P2,1,yes,9,                       | evaluable:P2
            HEAD,evaluable~P1,1,no,42,~P2,1,no,42,no                        | evaluable:P1
            """)
    void warnsOnceAndCanBeSettled(String table, String key) {
        assertThat(read(table).doubts()).singleElement().asString().endsWith("[" + key + "]");
        assertThat(read(table, key).doubts()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "HEAD,Comments~P1,1,no,42,Did not meet the criteria for DLT",
                "HEAD,Comments~P1,1,no,42,Evaluable for DLT; no DLTs",
                "HEAD,Comments~P1,1,no,42,Free of DLT",
                "HEAD,Comments~P1,1,no,42,Discontinued after the DLT period",
                "HEAD,Comments~P1,1,no,42,~P2,,,,Screen failure",
                "HEAD~P1,1,no,42~P2,not dosed,,",
                "HEAD~P1,1,no,42~Median,,,42",
                "DLT log~HEAD~P1,1,no,42~~* No patient died"
            })
    void passesOverWhatChangesNothing(String table) {
        assertThat(read(table).doubts()).isEmpty();
        assertThat(read(table).rows()).extracting(TableRow::patient).containsExactly("P1");
    }

    @Test
    void aRowIsLeftOutOnlyWhenItGivesNoOutcome() {
        assertThat(read("HEAD~P1,1,no,42~P2,screen failure,,").notes())
                .containsExactly("Patient P2 (row 3) was never treated, and is not counted.");
        assertThatThrownBy(() -> read("HEAD~P1,1,no,42~P2,screen failure,yes,")).hasMessageContaining("row 3");
        assertThatThrownBy(() -> read("HEAD~P1,,,~P2,1,no,42")).hasMessageContaining("row 2");
    }

    @Test
    void idsTypedAheadAreNamedAndNotCounted() {
        PatientTable table = read("HEAD~P1,1,no,42~P2,,,~P3,,,");
        assertThat(table.rows()).hasSize(1);
        assertThat(table.doubts()).hasSize(2).last().asString().endsWith("[start:P3]");
    }

    @Test
    void aBlankAmongYesesNeverClearsADose() {
        String table = "HEAD,evaluable~P1,1,no,42,yes~P2,1,no,42,";
        assertThatThrownBy(() -> read(table))
                .hasMessageContaining("row 3, column evaluable")
                .hasMessageContaining("P2");
        assertThat(read(table, "evaluable:P2").rows()).hasSize(2);
    }

    @Test
    void oneWhoStoppedEarlyIsNotFullyFollowedInSilence() {
        assertThat(PatientTable.read(
                                bytes("patient,dose,dlt,Status\nP1,1,no,Discontinued"),
                                FileCases.design("design-complete.yaml"),
                                SheetOptions.DETECT)
                        .doubts())
                .singleElement()
                .asString()
                .endsWith("[unfinished:P1]");
    }
}
