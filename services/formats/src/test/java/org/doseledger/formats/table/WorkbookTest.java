package org.doseledger.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.doseledger.formats.ExampleFiles.bytes;
import static org.doseledger.formats.table.PatientTableTest.ADEPT;
import static org.doseledger.formats.table.PatientTableTest.CLEAN;
import static org.doseledger.formats.table.PatientTableTest.history;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Collections;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.sheet.SheetOptions;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    /** The clean table under a title, with real numbers, booleans and dates, after a sheet of notes. */
    static byte[] workbook(Consumer<Worksheet> change, String... sheets) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(out, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Data cut of January");
            for (String name : sheets) {
                Worksheet sheet = book.newWorksheet(name);
                sheet.value(0, 0, "ADePT-DDR");
                int row = 2;
                for (String line : CLEAN.lines().toList()) {
                    String[] cells = line.split(",");
                    for (int column = 0; column < cells.length; column++) {
                        put(sheet, row, column, cells[column]);
                    }
                    row++;
                }
                change.accept(sheet);
            }
        }
        return out.toByteArray();
    }

    private static void put(Worksheet sheet, int row, int column, String cell) {
        if (cell.matches("-?\\d")) {
            sheet.value(row, column, Double.parseDouble(cell));
        } else if (cell.matches("yes|no")) {
            sheet.value(row, column, cell.equals("yes"));
        } else if (cell.startsWith("202")) {
            sheet.value(row, column, LocalDate.parse(cell).atTime(18, 0));
            sheet.style(row, column).format("mm/dd/yy").set();
        } else if (!cell.isEmpty()) {
            sheet.value(row, column, cell);
        }
    }

    static byte[] withXml(byte[] workbook, UnaryOperator<String> edit) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipFile in = ZipFile.builder().setByteArray(workbook).get();
                ZipOutputStream zip = new ZipOutputStream(out)) {
            for (var entry : Collections.list(in.getEntries())) {
                zip.putNextEntry(new ZipEntry(entry.getName()));
                zip.write(
                        bytes(edit.apply(new String(in.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8))));
            }
        }
        return out.toByteArray();
    }

    @Test
    void givesWhatTheCleanFileGivesHiddenRowsIncluded() throws IOException {
        assertThat(history(workbook(sheet -> sheet.hideRow(4), "Patients"))).isEqualTo(history(bytes(CLEAN)));
    }

    @Test
    void countsDatesFrom1904WhenTheWorkbookDoes() throws IOException {
        byte[] mac = withXml(
                workbook(sheet -> {}, "Patients"), xml -> xml.replace("date1904=\"false\"", "date1904=\"true\""));
        assertThat(PatientTable.read(mac, ADEPT, SheetOptions.DETECT)
                        .rows()
                        .get(0)
                        .startDate())
                .isEqualTo(LocalDate.of(2023, 7, 3).plusDays(1462));
    }

    @Test
    void aNumberKeepsTheZerosThatItsFormatShows() throws IOException {
        byte[] book = workbook(
                sheet -> {
                    sheet.value(3, 0, 7);
                    sheet.style(3, 0).format("000").set();
                },
                "Patients");
        assertThat(history(book).patients().get(0).patient()).isEqualTo("007");
    }

    @Test
    void twoSheetsOfPatientsNeedAChoice() throws IOException {
        byte[] book = workbook(sheet -> {}, "May", "June");
        assertThatThrownBy(() -> history(book)).hasMessageContainingAll("\"May\", \"June\"", "--sheet");
        assertThat(PatientTable.read(book, ADEPT, new SheetOptions(null, "june"))
                        .rows())
                .hasSize(4);
    }

    @Test
    void aFormulaWithoutAResultIsRefusedByItsRow() throws IOException {
        byte[] book = workbook(sheet -> sheet.formula(4, 2, "C4"), "Patients");
        assertThatThrownBy(() -> history(book)).hasMessageContainingAll("row 5, column dlt", "no saved result");
    }

    @Test
    void datesThatExcelHasHalfConvertedAreRefused() throws IOException {
        byte[] book = workbook(
                sheet -> {
                    sheet.value(3, 4, "25/01/2024");
                    sheet.value(5, 4, "18/12/2023");
                },
                "Patients");
        assertThatThrownBy(() -> history(book))
                .hasMessageContainingAll("row 4, column last_seen_date", "swaps days and months");
    }

    @Test
    void aWorkbookThatWouldExhaustMemoryIsRefused() throws IOException {
        byte[] book = workbook(sheet -> {}, "Patients");
        byte[] wide = withXml(book, xml -> xml.replace("r=\"B5\"", "r=\"ZZZZZZ5\""));
        assertThatThrownBy(() -> history(wide)).isInstanceOf(InvalidInput.class).hasMessageContaining("damaged");
        byte[] wordy = withXml(book, xml -> xml.replace("Leeds", "x".repeat(11_000_000)));
        assertThatThrownBy(() -> history(wordy)).hasMessageContaining("too much text");
        byte[] inflating = withXml(book, xml -> xml.replace("Leeds", " ".repeat(65 << 20)));
        assertThatThrownBy(() -> history(inflating)).hasMessageContaining("64 MiB unpacked");
    }
}
