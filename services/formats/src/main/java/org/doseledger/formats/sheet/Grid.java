package org.doseledger.formats.sheet;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.doseledger.formats.InvalidInput;

/**
 * The cells of a CSV file or a worksheet, as text, before any header is found.
 *
 * @param lines without the empty ones
 * @param delimited whether a stray delimiter could have shifted cells, as it cannot in a workbook
 * @param serialEpoch day 0 of dates that are written as bare numbers
 * @param guessedEncoding whether the text was taken for Windows-1252
 * @param others the workbook's other sheets, unless this one was asked for by name
 */
record Grid(
        String name,
        List<Line> lines,
        boolean delimited,
        LocalDate serialEpoch,
        boolean guessedEncoding,
        Markup markup,
        List<Grid> others) {
    static final int MOST_BYTES = 16 << 20;
    static final int MOST_ROWS = 100_000;
    static final int MOST_CELLS = 2_000_000;
    static final int MOST_COLUMNS = 16_384;

    /** A workbook can name one long text from any number of cells. */
    static final int MOST_CHARACTERS = 32_000_000;

    static final LocalDate EXCEL_1900 = LocalDate.of(1899, 12, 30);
    static final LocalDate EXCEL_1904 = LocalDate.of(1904, 1, 1);

    /** A row, numbered as a spreadsheet would show it. */
    record Line(int number, List<String> cells) {
        String at(int index) {
            return index >= 0 && index < cells.size() ? cells.get(index) : "";
        }

        List<String> filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).toList();
        }
    }

    /** Gathers rows within the limits. */
    static final class Builder {
        private final List<Line> lines = new ArrayList<>();
        private long cells;
        private long characters;

        void add(int number, List<String> written) {
            cells += Math.max(1, written.size());
            limitCells(cells);
            if (written.size() > MOST_COLUMNS) {
                throw new InvalidInput(
                        "row " + number, 0, "There are too many columns: the limit is " + MOST_COLUMNS + ".");
            }
            characters += written.stream().mapToLong(String::length).sum();
            if (characters > MOST_CHARACTERS) {
                throw new InvalidInput("The table has too much text: the limit is " + MOST_CHARACTERS + " characters.");
            }
            List<String> tidy = written.stream().map(CellText::tidy).toList();
            if (tidy.stream().anyMatch(cell -> !cell.isEmpty())) {
                lines.add(new Line(number, tidy));
            }
            if (lines.size() > MOST_ROWS) {
                throw new InvalidInput("The table has too many rows: the limit is " + MOST_ROWS + ".");
            }
        }

        List<Line> lines() {
            return lines;
        }
    }

    static void limitCells(long cells) {
        if (cells > MOST_CELLS) {
            throw new InvalidInput("The table has too many cells: the limit is " + MOST_CELLS + ".");
        }
    }
}
