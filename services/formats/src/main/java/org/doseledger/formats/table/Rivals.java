package org.doseledger.formats.table;

import static java.util.Objects.requireNonNull;
import static org.doseledger.formats.table.PatientColumns.DLT;
import static org.doseledger.formats.table.PatientColumns.DOSE;
import static org.doseledger.formats.table.PatientColumns.FOLLOW_UP_DAYS;
import static org.doseledger.formats.table.PatientColumns.START_DATE;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.formats.sheet.Cell;
import org.doseledger.formats.sheet.Column;
import org.doseledger.formats.sheet.Doubt.Kind;
import org.doseledger.formats.sheet.Doubts;
import org.doseledger.formats.sheet.Sheet;
import org.doseledger.formats.text.Wording;

/** Finds the columns that are passed over, though they seem to give a dose, a DLT, a start or follow-up otherwise. */
final class Rivals {
    private static final String OF_DOSE = "(.* )?(dose|level|dl|doselevel)( .*)?";
    private static final String NOT_OF_DOSE =
            ".*(date|day|reduc|modif|delay|interrupt|last|current|final|next|total|cumul|intens|limiting|miss|unit).*";
    private static final String OF_FOLLOW_UP = ".*(follow|\\bfu\\b|\\bf u\\b).*";
    private static final String OF_TIME = OF_FOLLOW_UP
            + "|.*(days?\\b|weeks?\\b|\\bwks?\\b|months?\\b|\\btime\\b|duration|observ|on (study|trial)|seen|contact"
            + "|visit|assess|review|cut ?off|\\bend\\b|\\blast\\b|\\bweights\\b).*";
    private static final String OF_START = ".*(start|c1 ?d1|first|dosed|dosing|treat|enrol|regist|\\border\\b).*|date";

    private final Sheet sheet;
    private final TrialDesign design;
    private final DoseCells doses;
    private final List<TableRow> rows;
    private final Map<Integer, Sheet.Row> cells;
    private final Doubts doubts;

    /** Takes the rows in order of treatment, and their cells by row number. */
    Rivals(
            Sheet sheet,
            TrialDesign design,
            DoseCells doses,
            List<TableRow> rows,
            Map<Integer, Sheet.Row> cells,
            Doubts doubts) {
        this.sheet = sheet;
        this.design = design;
        this.doses = doses;
        this.rows = rows;
        this.cells = cells;
        this.doubts = doubts;
    }

    /** A sentence on the column that may have been meant for follow-up, in a table that has none; else empty. */
    static String ofFollowUp(Sheet sheet) {
        return sheet.ignoredColumns().stream()
                .filter(header -> Sign.words(header).matches(OF_TIME))
                .findFirst()
                .map(header -> " Column " + Wording.quote(header) + " is not read. It may have the name follow_up_days"
                        + " only if it holds days from the start of treatment, and not weeks, months or dates.")
                .orElse("");
    }

    /** Takes the columns whose headers a mapping names, which have no rivals. */
    void question(Map<String, String> chosen) {
        boolean leftOut = rows.stream().allMatch(row -> row.dlt() || row.days() == null);
        for (int index : sheet.ignoredIndexes()) {
            String words = Sign.words(sheet.headers().get(index));
            if (words.matches(OF_DOSE) && !words.matches(NOT_OF_DOSE) && !chosen.containsKey(DOSE.name())) {
                String unit = doses.unitAt(index);
                differ(index, DOSE, (row, cell) -> isAnotherDose(row, cell, unit));
            }
            if (words.matches("(dose )?units?|dosu|exdosu")) {
                differ(index, DOSE, this::isAnotherUnit);
            }
            if (!chosen.containsKey(DLT.name())) {
                dlts(index, words);
            }
            if (leftOut && words.matches(OF_TIME) && !words.matches(".*(\\bage\\b|dlt|birth).*")) {
                unreadFollowUp(index);
            } else if (words.matches(OF_FOLLOW_UP)
                    && !words.matches(".*(week|wk|month|year|visit|total|overall).*")
                    && !chosen.containsKey(FOLLOW_UP_DAYS.name())) {
                differ(index, FOLLOW_UP_DAYS, this::isOtherFollowUp);
            }
            if (!sheet.has(START_DATE) && words.matches(OF_START) && !words.matches(".*(dlt|last|end|days).*")) {
                order(index, words);
            }
        }
    }

    /** A DLT that only the rival has is a {@link Sign}. This is for one that only the column that is read has. */
    private void dlts(int index, String words) {
        boolean flags = words.matches(".*(dlt|limiting).*")
                && !words.matches(
                        ".*(eval|complet|review|assess|free|late|after|beyond|cycle [2-9]|suspect|possibl).*");
        BiPredicate<TableRow, Cell> denies =
                (row, cell) -> row.dlt() && !cell.asFlag().orElse(true);
        if (flags && Sign.words(sheet.title(DLT)).matches("tox(icity)?.*")) {
            first(index, denies)
                    .ifPresent(row -> cell(row, index)
                            .refuse("This says that " + row.patient() + " had no DLT, but the DLTs would be read from "
                                    + Wording.quote(sheet.title(DLT)) + ", which says yes and may mean any toxicity."
                                    + " Name the column that holds the DLTs dlt."));
        } else if (flags) {
            differ(index, DLT, denies);
        }
    }

    private boolean isAnotherDose(TableRow row, Cell cell, String unit) {
        String dose = row.dose();
        if (dose == null || cell.isEmpty()) {
            return false;
        }
        ArmDoses arm = doses.of(design.arm(row.arm()).orElseThrow());
        if (arm.hasAmount(dose, cell, unit)) {
            return false;
        }
        if (!unit.isEmpty() && cell.asNumber().isPresent()) {
            return arm.amount(dose).filter(amount -> amount.unit().equals(unit)).isPresent();
        }
        // R's packages count the levels from 1, whatever their ids.
        BigDecimal rank = BigDecimal.valueOf(arm.arm().doseIds().indexOf(dose) + 1L);
        return cell.asNumber().filter(number -> number.compareTo(rank) == 0).isEmpty()
                && arm.byName(cell)
                        .or(() -> arm.byAmount(cell, ""))
                        .filter(other -> !other.equals(dose))
                        .isPresent();
    }

    private boolean isAnotherUnit(TableRow row, Cell cell) {
        String dose = row.dose();
        Optional<String> unit = Amount.unitIn(cell.written());
        return dose != null
                && unit.isPresent()
                && doses.of(design.arm(row.arm()).orElseThrow())
                        .amount(dose)
                        .filter(amount -> !amount.unit().equals(unit.get()))
                        .isPresent();
    }

    private boolean isOtherFollowUp(TableRow row, Cell cell) {
        Integer days = row.days();
        int window = PatientTable.windowDays(design, row);
        return days != null
                && !row.dlt()
                && cell.asNumber()
                        .filter(number -> Math.min(number.doubleValue(), window) != Math.min(days, window))
                        .isPresent();
    }

    private void unreadFollowUp(int index) {
        String header = sheet.headers().get(index);
        first(index, (row, cell) -> !row.dlt() && cell.written().chars().anyMatch(Character::isDigit))
                .ifPresent(row -> doubts.raise(
                        Kind.COLUMN,
                        header,
                        "Every patient without a DLT is counted as fully followed, but column " + Wording.quote(header)
                                + ", which is not read, may say otherwise. If it is the follow-up, give that in days"
                                + " as follow_up_days, or as start_date and last_seen_date."));
    }

    private void order(int index, String words) {
        Function<Cell, Optional<Long>> when = cell -> cell.asDate()
                .map(LocalDate::toEpochDay)
                .or(() -> cell.asNumber()
                        .filter(number -> words.matches(".*\\b(day|order)\\b.*"))
                        .map(BigDecimal::longValue));
        Map<String, TableRow> previous = new HashMap<>();
        for (TableRow row : rows) {
            Optional<Long> day = when.apply(cell(row, index));
            TableRow before = day.isEmpty() ? null : previous.put(row.arm(), row);
            if (before != null && when.apply(cell(before, index)).orElseThrow() > day.orElseThrow()) {
                String header = sheet.headers().get(index);
                doubts.raise(
                        Kind.COLUMN,
                        header,
                        "Patients are taken in the order of the rows, but by column " + Wording.quote(header) + ", "
                                + row.patient() + " came before " + before.patient()
                                + ". If that is the start of treatment, name it start_date.");
                return;
            }
        }
    }

    private void differ(int index, Column read, BiPredicate<TableRow, Cell> differs) {
        String header = sheet.headers().get(index);
        rows.stream()
                .filter(row -> differs.test(row, cell(row, index)))
                .forEach(row -> doubts.raise(
                        Kind.COLUMN,
                        header,
                        "Patient " + row.patient() + " has "
                                + Wording.quote(cell(row, index).written()) + " under "
                                + Wording.quote(header) + ", which is not read, and does not fit what "
                                + (sheet.has(read) ? Wording.quote(sheet.title(read)) + " says." : "the dates say.")));
    }

    private Optional<TableRow> first(int index, BiPredicate<TableRow, Cell> test) {
        return rows.stream().filter(row -> test.test(row, cell(row, index))).findFirst();
    }

    private Cell cell(TableRow row, int index) {
        return requireNonNull(cells.get(row.row())).cell(index);
    }
}
