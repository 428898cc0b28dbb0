package org.doseledger.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.doseledger.formats.table.PatientTableTest.ADEPT;
import static org.doseledger.formats.table.WorkbookTest.withXml;
import static org.doseledger.formats.table.WorkbookTest.workbook;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Worksheet;
import org.doseledger.formats.sheet.SheetOptions;
import org.junit.jupiter.api.Test;

/** What a workbook shows besides its values. Its patients P1 to P4 are in rows 4 to 7. */
class WorkbookMarkupTest {
    private static List<String> doubts(byte[] book) {
        return PatientTable.read(book, ADEPT, SheetOptions.DETECT).doubts();
    }

    private static List<String> doubts(Consumer<Worksheet> change) throws IOException {
        return doubts(workbook(change, "Patients"));
    }

    @Test
    void aSheetOfNotesRaisesNoWarning() throws IOException {
        assertThat(doubts(sheet -> {})).isEmpty();
    }

    @Test
    void whatIsHiddenIsNamed() throws IOException {
        assertThat(doubts(sheet -> sheet.hideRow(4))).singleElement().asString().contains("Row 5", "P2", "hidden");
        assertThat(doubts(sheet -> sheet.hideColumn(2)))
                .singleElement()
                .asString()
                .contains("\"dlt\" is hidden");
    }

    @Test
    void aTextThatIsStruckOutInPartIsNamed() throws IOException {
        byte[] book = withXml(
                workbook(sheet -> {}, "Patients"),
                xml -> xml.replaceAll("<t[^>]*>P3</t>", "<r><rPr><strike/></rPr><t>P3</t></r>"));
        assertThat(doubts(book)).singleElement().asString().contains("P3", "struck out under patient");
    }

    @Test
    void aHiddenSheetOfPatientsWithoutAHeaderIsNamedUnlessASheetIsChosen() throws IOException {
        byte[] book = workbook(
                sheet -> {
                    Worksheet more = sheet.getWorkbook().newWorksheet("Continued");
                    more.value(0, 0, "P5");
                    more.value(0, 1, 1);
                    more.value(0, 2, "yes");
                    more.setVisibilityState(VisibilityState.HIDDEN);
                },
                "Patients");
        assertThat(doubts(book)).singleElement().asString().contains("Continued");
        assertThat(PatientTable.read(book, ADEPT, new SheetOptions(null, "Patients"))
                        .doubts())
                .isEmpty();
    }

    @Test
    void aDltMergedOverSeveralPatientsIsNamed() throws IOException {
        assertThat(doubts(sheet -> {
                    sheet.value(5, 5, "2023-09-20");
                    sheet.range(4, 2, 5, 2).merge();
                }))
                .singleElement()
                .asString()
                .contains("P3", "merged cell");
    }

    @Test
    void formulasThatWouldTakeTooLongAreRefused() throws IOException {
        byte[] book = workbook(sheet -> {}, "Patients");
        String array = "<row><c><f t=\"array\" ref=\"A9:A9\">1</f><v>1</v></c></row>";
        assertThatThrownBy(() ->
                        doubts(withXml(book, xml -> xml.replace("</sheetData>", array.repeat(2600) + "</sheetData>"))))
                .hasMessageContaining("too many array formulas");
        String shared = "<row><c><f t=\"shared\" si=\"0\" ref=\"A9:A99\">" + "A1+".repeat(30_000) + "1</f></c></row>"
                + "<row><c><f t=\"shared\" si=\"0\"/></c></row>".repeat(400);
        assertThatThrownBy(() -> doubts(withXml(book, xml -> xml.replace("</sheetData>", shared + "</sheetData>"))))
                .hasMessageContaining("shared formulas are too long");
    }
}
