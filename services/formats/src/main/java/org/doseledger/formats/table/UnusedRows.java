package org.doseledger.formats.table;

import static org.doseledger.formats.table.PatientColumns.DOSE;
import static org.doseledger.formats.table.PatientColumns.EVALUABLE;
import static org.doseledger.formats.table.PatientColumns.PATIENT;
import static org.doseledger.formats.table.PatientColumns.SITE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.doseledger.formats.sheet.Cell;
import org.doseledger.formats.sheet.Doubt.Kind;
import org.doseledger.formats.sheet.Doubts;
import org.doseledger.formats.sheet.Sheet;
import org.doseledger.formats.text.Wording;

/** Leaves out the rows that give no treatment and no outcome: screen failures, and ids typed ahead of the patients. */
final class UnusedRows {
    private UnusedRows() {}

    /** The other rows. Each screen failure gets a note, and each id of a list at the end a warning. */
    static List<Sheet.Row> without(Sheet sheet, Doubts doubts, List<String> notes) {
        List<Sheet.Row> rows = sheet.rows();
        int end = rows.size();
        while (end > 0 && isIdAlone(rows.get(end - 1))) {
            end--;
        }
        // One id alone is more likely a patient whose row was begun than a list typed ahead.
        if (end == 0 || end == rows.size() - 1) {
            end = rows.size();
        }
        for (Sheet.Row row : rows.subList(end, rows.size())) {
            doubts.raise(
                    Kind.START, row.cell(PATIENT).written(), who(row) + " is not counted: the row has only an id.");
        }
        List<Sheet.Row> used = new ArrayList<>();
        for (Sheet.Row row : rows.subList(0, end)) {
            if (isScreenFailure(row)) {
                notes.add(who(row) + " was never treated, and is not counted.");
            } else {
                used.add(row);
            }
        }
        return used;
    }

    private static boolean isIdAlone(Sheet.Row row) {
        return !row.cell(PATIENT).isEmpty()
                && row.values().size() == 1
                && row.cell(DOSE).written().isEmpty()
                && Sign.in(row.cell(PATIENT).written()).isEmpty();
    }

    /** A row that also tells of a death or a DLT is read, and so refused for what it lacks. */
    private static boolean isScreenFailure(Sheet.Row row) {
        return row.cell(DOSE).asNumber().isEmpty()
                && !row.cell(PATIENT).isEmpty()
                && PatientColumns.ALL.stream()
                        .filter(column -> !List.of(PATIENT, SITE, EVALUABLE).contains(column))
                        .map(row::cell)
                        .allMatch(cell -> cell.isEmpty() || saysUntreated(cell))
                && row.values().stream()
                        .flatMap(value -> Sign.in(value).stream())
                        .distinct()
                        .toList()
                        .equals(List.of(Sign.UNTREATED));
    }

    private static boolean saysUntreated(Cell cell) {
        return Sign.in(cell.written()).equals(Optional.of(Sign.UNTREATED));
    }

    private static String who(Sheet.Row row) {
        return "Patient " + Wording.printable(row.cell(PATIENT).written()) + " (row " + row.number() + ")";
    }
}
