package org.doseledger.formats.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.doseledger.formats.sheet.Doubt.Kind;
import org.doseledger.formats.text.TextFiles;
import org.doseledger.formats.text.Wording;

/** Finds where a person who looks at a file would see something other than what is read from it. */
final class Oversights {
    private final Grid grid;
    private final Header header;
    private final List<Column> columns;
    private final List<Doubt> doubts = new ArrayList<>();

    private Oversights(Grid grid, Header header, List<Column> columns) {
        this.grid = grid;
        this.header = header;
        this.columns = columns;
    }

    static List<Doubt> of(Grid grid, Header header, List<Column> columns, List<Grid.Line> rows) {
        Oversights found = new Oversights(grid, header, columns);
        List<Column> read = columns.stream().filter(header::has).toList();
        if (grid.delimited()) {
            rows.forEach(row -> found.letters(row, read));
        } else {
            read.forEach(found::hiddenColumn);
            rows.forEach(row -> found.marks(row, read));
            found.otherSheets(rows);
        }
        return found.doubts;
    }

    private void hiddenColumn(Column column) {
        if (grid.markup().hidesColumn(header.index(column))) {
            String title = header.title(column);
            doubts.add(new Doubt(
                    Kind.HIDDEN, title, "Column " + Wording.quote(title) + " is hidden, and is read all the same."));
        }
    }

    private void marks(Grid.Line row, List<Column> read) {
        String id = header.cell(row, columns.get(0));
        String where = "Row " + row.number() + ", of " + Wording.printable(id) + ",";
        if (grid.markup().hidesRow(row.number())) {
            doubts.add(
                    new Doubt(Kind.HIDDEN, id, where + " is hidden, and is read all the same. Show it, or delete it."));
        }
        List<String> struck = read.stream()
                .filter(column -> !header.cell(row, column).isEmpty()
                        && grid.markup().strikes(row.number(), header.index(column)))
                .map(header::title)
                .toList();
        if (!struck.isEmpty()) {
            doubts.add(new Doubt(
                    Kind.STRUCK_OUT,
                    id,
                    where + " is struck out under " + String.join(", ", struck)
                            + ", and is read all the same. Delete what was entered in error."));
        }
    }

    private void letters(Grid.Line row, List<Column> read) {
        if (!grid.guessedEncoding()) {
            return;
        }
        for (Column column : read) {
            String cell = header.cell(row, column);
            if (TextFiles.mayBeOfAnotherCodePage(cell)) {
                doubts.add(new Doubt(
                        Kind.ENCODING,
                        cell,
                        "The file is not in UTF-8. Read as Windows-1252, it has " + Wording.quote(cell) + " under "
                                + header.title(column)
                                + ", which another code page would spell otherwise. Save the file as UTF-8."));
            }
        }
    }

    private void otherSheets(List<Grid.Line> rows) {
        Set<String> shapes = rows.stream()
                .map(row -> CellText.shape(header.cell(row, columns.get(0))))
                .collect(Collectors.toSet());
        for (Grid other : grid.others()) {
            if (hasSuchColumns(other) || other.lines().stream().anyMatch(line -> isSuchARow(line, shapes))) {
                doubts.add(new Doubt(
                        Kind.SHEET,
                        other.name(),
                        "Only sheet " + Wording.quote(grid.name()) + " is read, and sheet "
                                + Wording.quote(other.name()) + " seems to hold such rows too. Put all that count on"
                                + " one sheet or, if they are there, name it with the option --sheet."));
            }
        }
    }

    private boolean hasSuchColumns(Grid other) {
        Optional<Header> found = header.findIn(other.lines());
        return found.filter(each -> each.has(columns.get(0)) || each.columnsFound() >= 3)
                .filter(each -> each.line().filled().size() > 1)
                .filter(each ->
                        !each.line().equals(other.lines().get(other.lines().size() - 1)))
                .isPresent();
    }

    /** An id like those that are read, among other values. Where ids are bare numbers, a yes or a no must be there too. */
    private static boolean isSuchARow(Grid.Line line, Set<String> shapes) {
        List<String> filled = line.filled();
        return filled.size() >= 3
                && filled.stream()
                        .limit(3)
                        .map(CellText::shape)
                        .filter(shapes::contains)
                        .anyMatch(shape -> (shape.contains("9") && shape.length() > 1)
                                || filled.stream()
                                        .anyMatch(cell -> CellText.decimal(cell).isEmpty()
                                                && CellText.answer(cell).isPresent()));
    }
}
