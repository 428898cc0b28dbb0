package org.doseledger.formats.sheet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.InvalidInput.Problem;
import org.doseledger.formats.text.TextFiles;
import org.doseledger.formats.text.Wording;

/**
 * A table in CSV, TSV or xlsx, as people save them. It knows nothing of patients: a reader names its columns, first the
 * one that says whose a row is, takes the cells that it needs, and calls {@link #finish()} to have every mistake
 * reported with its row and its column.
 */
public final class Sheet {
    private static final int MOST_PROBLEMS = 1000;

    /** Short rows under a long header take no room in a file, and each place is looked at. */
    private static final int MOST_PLACES = 10_000_000;

    private final Grid grid;
    private final Header header;
    private final List<Column> columns;
    private final List<Row> rows = new ArrayList<>();
    private final List<Note> notes = new ArrayList<>();
    private final Map<Integer, Grid.Line> lineOfNumber = new HashMap<>();
    private final Map<String, Problem> problems = new LinkedHashMap<>();
    private final Dates dates;
    private Grid.Line units = new Grid.Line(0, List.of());

    /** A row under the header that is not read, with its cells joined. */
    public record Note(int row, String text) {}

    private Sheet(Grid grid, Header header, List<Column> columns, SheetOptions options) {
        this.grid = grid;
        this.header = header;
        this.columns = columns;
        List<Grid.Line> body = grid.lines()
                .subList(grid.lines().indexOf(header.line()) + 1, grid.lines().size());
        if ((long) body.size() * header.line().cells().size() > MOST_PLACES) {
            throw new InvalidInput("The table is too large: its rows times its columns may be " + MOST_PLACES + ".");
        }
        Asides asides = new Asides(header, columns, body);
        int lastRow = header.line().number();
        for (Grid.Line line : body) {
            if (asides.isRepeat(line) || line.cells().equals(units.cells())) {
                continue;
            }
            if (line.equals(body.get(0)) && asides.isSubheader(line)) {
                units = line;
                lastRow = line.number();
            } else if (asides.isNote(line, line.number() > lastRow + 1)) {
                note(line);
            } else {
                take(line);
                lastRow = line.number();
            }
        }
        List<Column> dated = columns.stream()
                .filter(column -> column.holdsDates() && has(column))
                .toList();
        dates = Dates.settle(
                rows.stream().flatMap(row -> dated.stream().map(row::cell)).toList(), grid, options.dateOrder());
    }

    /**
     * The kind of file is told from its bytes, never from its name.
     *
     * @throws InvalidInput when it cannot be read, lacks a required column, or has dates that can be read two ways
     */
    public static Sheet read(byte[] bytes, List<Column> columns, SheetOptions options) {
        return read(bytes, columns, options, Map.of());
    }

    /**
     * Reads some columns from the headers that are given for them, by the column's name, and from no other.
     *
     * @throws InvalidInput when it cannot be read, lacks a required column, or has dates that can be read two ways
     */
    public static Sheet read(byte[] bytes, List<Column> columns, SheetOptions options, Map<String, String> headers) {
        TextFiles.limitSize(bytes, Grid.MOST_BYTES, "a table");
        if (Workbook.isOle(bytes)) {
            throw new InvalidInput(
                    "This is an old .xls workbook, or one with a password. Save it as xlsx without one, or as CSV.");
        }
        Header.Search search = new Header.Search(columns, headers);
        Grid grid = Workbook.isZip(bytes)
                ? Workbook.read(bytes, search, options.sheet())
                : DelimitedText.read(bytes, search);
        Header header = search.in(grid.lines())
                .orElseThrow(() -> new InvalidInput("The table is empty: it has no header row."));
        List<Problem> problems = header.problems();
        if (!problems.isEmpty()) {
            throw new InvalidInput(problems);
        }
        return new Sheet(grid, header, columns, options);
    }

    /** The names of a workbook's sheets; none for any other file. */
    public static List<String> sheetsOf(byte[] bytes) {
        return Workbook.isZip(bytes) ? Workbook.sheetNames(bytes) : List.of();
    }

    public boolean has(Column column) {
        return header.has(column);
    }

    /** The rows under the header, less empty ones, notes, units, totals and repeats of the header. */
    public List<Row> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** The rows that were taken for notes. */
    public List<Note> notes() {
        return Collections.unmodifiableList(notes);
    }

    /** The rows above the header. */
    public List<Note> titles() {
        return grid.lines().subList(0, grid.lines().indexOf(header.line())).stream()
                .map(line -> new Note(line.number(), String.join(", ", line.filled())))
                .toList();
    }

    /** Rows that are hidden or struck out, other sheets with such rows, and letters whose encoding is a guess. */
    public List<Doubt> doubts() {
        return Oversights.of(
                grid, header, columns, rows.stream().map(row -> row.line).toList());
    }

    /** The worksheet's name; empty for CSV. */
    public String name() {
        return grid.name();
    }

    /** Every header, in the file's order. */
    public List<String> headers() {
        return header.line().cells();
    }

    /** Where the column is among the headers; -1 when the table has none such. */
    public int indexOf(Column column) {
        return header.index(column);
    }

    /** Where the headers are that matched no column. */
    public List<Integer> ignoredIndexes() {
        return header.unused().boxed().toList();
    }

    /** The headers that matched no column. */
    public List<String> ignoredColumns() {
        return header.unused().mapToObj(header.line()::at).toList();
    }

    /** The column as the file names it. */
    public String title(Column column) {
        return header.title(column);
    }

    /** What a second row of the header says under this one, in lower case. */
    public String unitAt(int index) {
        return CellText.folded(units.at(index));
    }

    /** A refusal of the table for what its header lacks. */
    public InvalidInput refusalOfHeader(String message) {
        return new InvalidInput("row " + header.line().number(), 0, message);
    }

    /** Throws {@link InvalidInput} with every mistake recorded. */
    public void finish() {
        if (!problems.isEmpty()) {
            throw new InvalidInput(List.copyOf(problems.values()));
        }
    }

    void refuse(String place, String message) {
        problems.putIfAbsent(place, new Problem(place, 0, message));
        if (problems.size() == MOST_PROBLEMS) {
            finish();
        }
    }

    Dates dates() {
        return dates;
    }

    boolean settledDatesAt(int index) {
        return header.holdsDatesAt(index);
    }

    /** The header and its unit, for what they say of the order of day and month. */
    String captionAt(int index) {
        return CellText.folded(Wording.printable(header.line().at(index))) + " " + unitAt(index);
    }

    private void take(Grid.Line line) {
        int width = header.line().cells().size();
        lineOfNumber.put(line.number(), line);
        if (grid.delimited() && line.cells().stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
            refuse(
                    "row " + line.number(),
                    "There are " + line.cells().size() + " cells under " + width
                            + " headers, so values may be in the wrong columns. Put quotes around a value that holds the delimiter.");
        } else if (columns.stream().anyMatch(column -> !CellText.isMissing(header.cell(line, column)))) {
            rows.add(new Row(line));
        } else if (line.cells().stream()
                                .filter(cell -> !CellText.isMissing(cell))
                                .count()
                        > 2
                && mergedFrom(line, header.index(columns.get(0))).isEmpty()) {
            refuse("row " + line.number(), "This row has values, but none in the columns that are read.");
        } else if (!line.cells().stream().allMatch(CellText::isMissing)) {
            note(line);
        }
    }

    private void note(Grid.Line line) {
        notes.add(new Note(line.number(), String.join(", ", line.filled())));
    }

    private Optional<Grid.Line> mergedFrom(Grid.Line line, int index) {
        return grid.delimited()
                ? Optional.empty()
                : grid.markup().mergedFrom(line.number(), index).map(lineOfNumber::get);
    }

    /** One row of values. A cell that is merged over several rows belongs to each. */
    public final class Row {
        private final Grid.Line line;

        private Row(Grid.Line line) {
            this.line = line;
        }

        /** As a spreadsheet would show it, counting title and empty rows. */
        public int number() {
            return line.number();
        }

        /** An empty cell when the table has no such column. */
        public Cell cell(Column column) {
            int index = header.index(column);
            return index < 0 ? new Cell(Sheet.this, line.number(), column.name(), -1, "") : cell(index);
        }

        /** The cell under any of the {@linkplain #headers headers}. */
        public Cell cell(int index) {
            return new Cell(
                    Sheet.this,
                    line.number(),
                    header.line().at(index),
                    index,
                    mergedFrom(line, index).orElse(line).at(index));
        }

        /** What is written in the row, under any header or none. */
        public List<String> values() {
            return line.filled();
        }

        /** What is written beside the table, or in a column that has no header. */
        public List<String> unheaded() {
            return IntStream.range(0, line.cells().size())
                    .filter(index ->
                            !line.at(index).isEmpty() && header.line().at(index).isEmpty())
                    .mapToObj(line::at)
                    .toList();
        }

        /** Whether the value is that of a cell above, merged with this one. */
        public boolean shares(Column column) {
            return mergedFrom(line, header.index(column)).isPresent();
        }
    }
}
