package org.doseledger.formats.table;

import static java.util.Objects.requireNonNull;
import static org.doseledger.formats.table.PatientColumns.DLT;
import static org.doseledger.formats.table.PatientColumns.EVALUABLE;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.Observation.Standing;
import org.doseledger.formats.sheet.Cell;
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

    Remarks(Sheet sheet, TrialDesign design, List<TableRow> rows, Map<Integer, Sheet.Row> cells, Doubts doubts) {
        this.sheet = sheet;
        this.design = design;
        this.rows = rows;
        this.cells = cells;
        this.doubts = doubts;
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
        if (!sheet.notes().isEmpty()) {
            notes();
        }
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
            doubts.raise(
                    Kind.EVALUABLE,
                    row.patient(),
                    who(row) + " is counted, but " + Wording.quote(sheet.title(EVALUABLE))
                            + " does not say whether the patient is evaluable.");
        }
        if (row.dlt() && cells(row).shares(DLT)) {
            doubts.raise(
                    Kind.DLT,
                    row.patient(),
                    who(row) + " is counted with a DLT from a merged cell, which may stand for one DLT in the cohort.");
        }
    }

    private void notes() {
        Map<String, TableRow> read = new HashMap<>();
        rows.forEach(row -> read.put(PatientIds.folded(row.patient()), row));
        Set<String> listed = sheet.rows().stream()
                .map(row -> PatientIds.folded(row.cell(PatientColumns.PATIENT).written()))
                .collect(Collectors.toSet());
        // A bare number in a note is more often a dose or a day than a patient.
        Set<String> series = listed.stream()
                .filter(id -> !id.matches("\\d+"))
                .map(id -> id.replaceAll("\\d+", "0"))
                .collect(Collectors.toSet());
        for (Sheet.Note note : sheet.notes()) {
            String text = "the note in row " + note.row() + ", " + Wording.quote(note.text());
            Optional<Sign> sign = Sign.in(note.text());
            String previous = "";
            for (String word : note.text().split("[\\s,;:()*#]+|\\.(?!\\d)|['’]s\\b", 500)) {
                String id = PatientIds.folded(word);
                boolean named = series.contains(id.replaceAll("\\d+", "0"))
                        || (previous.matches("patient|subject|participant|pt") && id.matches("\\d+"));
                TableRow row = read.get(id);
                if (named && row != null) {
                    sign.filter(each -> each != Sign.ONGOING || row.days() == null)
                            .ifPresent(each -> compare(row, each, text));
                } else if (named && !listed.contains(id) && !sign.equals(Optional.of(Sign.UNTREATED))) {
                    doubts.raise(
                            Kind.NOTE,
                            word,
                            Wording.printable(word) + " is not counted, having no row, but is named in " + text + ".");
                }
                previous = id;
            }
        }
    }

    private void compare(TableRow row, Sign sign, String said) {
        Integer days = row.days();
        boolean counted = row.standing() != Standing.NON_EVALUABLE;
        boolean full = days == null || days >= PatientTable.windowDays(design, row);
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
            case ONGOING ->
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
