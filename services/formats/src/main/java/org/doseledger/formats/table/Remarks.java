package org.doseledger.formats.table;

import static java.util.Objects.requireNonNull;
import static org.doseledger.formats.table.PatientColumns.DLT;
import static org.doseledger.formats.table.PatientColumns.EVALUABLE;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.Observation.Standing;
import org.doseledger.formats.sheet.Cell;
import org.doseledger.formats.sheet.Doubt;
import org.doseledger.formats.sheet.Doubt.Kind;
import org.doseledger.formats.sheet.Doubts;
import org.doseledger.formats.sheet.Sheet;
import org.doseledger.formats.text.PatientIds;
import org.doseledger.formats.text.Wording;

/** Compares each patient, as read, with whatever else the table says of them: in other columns, and in its notes. */
final class Remarks {
    private final Sheet sheet;
    private final TrialDesign design;
    private final List<TableRow> rows;
    private final Map<Integer, Sheet.Row> cells;
    private final Doubts doubts;
    private final boolean someSayEvaluable;

    Remarks(Sheet sheet, TrialDesign design, List<TableRow> rows, Map<Integer, Sheet.Row> cells, Doubts doubts) {
        this.sheet = sheet;
        this.design = design;
        this.rows = rows;
        this.cells = cells;
        this.doubts = doubts;
        someSayEvaluable = OutcomeCells.someSayEvaluable(sheet);
    }

    void question() {
        ids();
        rows.forEach(this::outcome);
        for (int index : sheet.ignoredIndexes()) {
            String header = sheet.headers().get(index);
            Function<Cell, Optional<Sign>> signs = Sign.under(header);
            for (TableRow row : rows) {
                Cell cell = cells(row).cell(index);
                signs.apply(cell)
                        .filter(sign -> !doubts.settles(Kind.COLUMN, header))
                        // Treatment may well be ongoing after a window that the table shows to be complete.
                        .filter(sign -> sign != Sign.ONGOING
                                || row.days() == null
                                || cell.asFlag().isPresent())
                        .ifPresent(sign ->
                                compare(row, sign, Wording.quote(cell.written()) + " under " + Wording.quote(header)));
            }
        }
        for (TableRow row : rows) {
            for (String text : cells(row).unheaded()) {
                remark(row, text, Wording.quote(text) + " in a column without a header");
            }
        }
        new Notes(sheet, rows, cells, doubts).question((row, note) -> remark(row, note.text(), Notes.cite(note)));
    }

    private void remark(TableRow row, String text, String said) {
        Sign.in(text)
                .filter(sign -> sign != Sign.ONGOING || row.days() == null)
                .ifPresent(sign -> compare(row, sign, said));
    }

    private void ids() {
        Map<String, String> first = new HashMap<>();
        boolean allMarked = rows.stream().allMatch(row -> row.patient().startsWith("#"));
        for (TableRow row : rows) {
            String twin = first.putIfAbsent(PatientIds.skeleton(row.patient()), row.patient());
            if (twin != null) {
                doubts.raise(
                        Kind.ID,
                        row.patient(),
                        twin + " and " + row.patient() + " are counted as two patients, but may be one.");
            }
            if (!allMarked && (row.patient().startsWith("#") || row.patient().startsWith("//"))) {
                doubts.raise(
                        Kind.ID,
                        row.patient(),
                        who(row) + " is counted, but the row may have been meant as a comment. Delete it if so.");
            }
        }
    }

    private void outcome(TableRow row) {
        if (sheet.has(EVALUABLE) && cells(row).cell(EVALUABLE).isEmpty() && row.standing() != Standing.NON_EVALUABLE) {
            blankEvaluable(row);
        }
        Integer day = row.days();
        raiseIf(
                row.dlt()
                        && row.standing() == Standing.NON_EVALUABLE
                        && (day == null || day <= PatientTable.windowDays(design, row)),
                Kind.DLT,
                row,
                who(row) + " had a DLT, which is not counted, since the patient is marked as not evaluable.");
        if (row.dlt() && cells(row).shares(DLT)) {
            doubts.raise(
                    Kind.DLT,
                    row.patient(),
                    who(row) + " is counted with a DLT from a merged cell, which may stand for one DLT in the cohort.");
        }
    }

    /**
     * A blank is to be expected during follow-up, and where only the exceptions are marked. A DLT counts in any case, as
     * leaving one out is the less safe error. But a blank among yeses never clears a dose.
     */
    private void blankEvaluable(TableRow row) {
        Doubt doubt = new Doubt(
                Kind.EVALUABLE,
                row.patient(),
                who(row) + " is counted, but " + Wording.quote(sheet.title(EVALUABLE))
                        + " does not say whether the patient is evaluable.");
        if (doubts.raise(doubt) && someSayEvaluable && !row.dlt() && isFullyFollowed(row)) {
            cells(row)
                    .cell(EVALUABLE)
                    .refuse("This does not say whether " + row.patient() + " is evaluable, as other rows do,"
                            + " and the patient would count as fully followed without a DLT. Write yes or no. Until that is decided,"
                            + " give the follow-up only up to the last assessment inside the window.");
        }
    }

    private boolean isFullyFollowed(TableRow row) {
        Integer days = row.days();
        return days == null || days >= PatientTable.windowDays(design, row);
    }

    private void compare(TableRow row, Sign sign, String said) {
        Integer days = row.days();
        boolean counted = row.standing() != Standing.NON_EVALUABLE;
        boolean full = isFullyFollowed(row);
        String start = who(row) + " has " + said + ", which is not read. ";
        switch (sign) {
            case DEATH ->
                doubts.raise(
                        Kind.DEATH,
                        row.patient(),
                        start
                                + "A table brings in no death: check whether it was a DLT, and that it has been reported.");
            case DLT -> raiseIf(counted && !row.dlt(), Kind.DLT, row, start + "No DLT is counted.");
            case NOT_EVALUABLE -> raiseIf(counted, Kind.EVALUABLE, row, start + "The patient is counted as evaluable.");
            case UNTREATED -> raiseIf(counted, Kind.START, row, start + "The patient is counted as treated.");
            case LEFT ->
                raiseIf(
                        counted && !row.dlt() && (days == null || (!full && row.standing() != Standing.LEFT)),
                        Kind.LEFT,
                        row,
                        start + "The patient is counted as " + (full ? "fully followed." : "still in follow-up."));
            case ONGOING, UNDECIDED ->
                raiseIf(
                        counted && !row.dlt() && full,
                        Kind.UNFINISHED,
                        row,
                        start + "The patient is counted as fully followed.");
        }
    }

    private void raiseIf(boolean matters, Kind kind, TableRow row, String text) {
        if (matters) {
            doubts.raise(kind, row.patient(), text);
        }
    }

    private Sheet.Row cells(TableRow row) {
        return requireNonNull(cells.get(row.row()));
    }

    static String who(TableRow row) {
        return "Patient " + row.patient() + " (row " + row.row() + ")";
    }
}
