package org.doseledger.formats.table;

import static org.doseledger.formats.table.PatientColumns.DOSE;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.formats.sheet.Cell;
import org.doseledger.formats.sheet.Doubt.Kind;
import org.doseledger.formats.sheet.Doubts;
import org.doseledger.formats.sheet.Sheet;
import org.doseledger.formats.text.Wording;

/** Reads the dose column. Whether its numbers are ids or amounts is settled for the column, never cell by cell. */
final class DoseCells {
    private static final String LEVEL = "(.* )?(level|dl|dose id)( .*)?|doselevel";

    private final Sheet sheet;
    private final Map<String, ArmDoses> arms = new HashMap<>();
    private final String unit;
    private final boolean allAmounts;
    private final boolean noIds;
    private final boolean readsAmounts;

    DoseCells(Sheet sheet, TrialDesign design) {
        this.sheet = sheet;
        design.arms().forEach(arm -> arms.put(arm.id(), new ArmDoses(arm)));
        unit = unitAt(sheet.indexOf(DOSE));
        List<Cell> numbers = sheet.rows().stream()
                .map(row -> row.cell(DOSE))
                .filter(cell -> cell.asNumber().isPresent())
                .collect(Collectors.toMap(Cell::written, cell -> cell, (first, second) -> first))
                .values()
                .stream()
                .toList();
        allAmounts = !numbers.isEmpty()
                && numbers.stream()
                        .allMatch(cell -> inAnArm(arm -> arm.byAmount(cell, "").isPresent()));
        noIds = numbers.stream()
                .noneMatch(cell -> inAnArm(arm -> arm.byName(cell).isPresent()));
        readsAmounts = !unit.isEmpty() || (allAmounts && noIds);
    }

    ArmDoses of(ArmDesign arm) {
        return arms.computeIfAbsent(arm.id(), none -> new ArmDoses(arm));
    }

    boolean readsAmounts() {
        return readsAmounts;
    }

    /** The unit that a header, or the row under it, gives; empty when there is none. */
    String unitAt(int index) {
        return Amount.unitIn(sheet.headers().get(index) + " " + sheet.unitAt(index))
                .orElse("");
    }

    /** The header of a column of levels, when the column that would be read only gives those levels' amounts. */
    Optional<String> levelsBesideAmounts() {
        return sheet.ignoredIndexes().stream()
                .filter(index -> Sign.words(sheet.headers().get(index)).matches(LEVEL))
                .filter(this::holdsTheLevels)
                .findFirst()
                .map(sheet.headers()::get);
    }

    Optional<String> read(Cell cell, ArmDesign design) {
        ArmDoses arm = of(design);
        if (cell.asNumber().isPresent() && readsAmounts && !arm.idsAreAmounts()) {
            Optional<String> dose = arm.byAmount(cell, unit);
            if (dose.isEmpty()) {
                cell.refuse(Wording.quote((cell.written() + " " + unit).strip()) + " is the amount of no single dose"
                        + " of arm " + design.id() + ", by the design's labels. Give a column of dose levels, for"
                        + " every patient.");
            }
            return dose;
        }
        if (allAmounts && cell.asNumber().isPresent() && arm.byName(cell).isEmpty()) {
            cell.refuse(Wording.quote(cell.written()) + " is no dose's id, and every number in this column is the"
                    + " amount of a dose. If they are amounts, put the unit in the header, as in \"Dose (mg)\":"
                    + " changing only this cell would leave the others to be read as ids.");
        }
        return RowReader.named(cell, arm.choices(), "Give the dose's id.");
    }

    /** Numbers that are ids and amounts alike, where the trial's first dose speaks for amounts. */
    void question(List<TableRow> rows, Map<Integer, Sheet.Row> cells, Doubts doubts) {
        if (readsAmounts || !allAmounts || Sign.words(sheet.title(DOSE)).matches(LEVEL)) {
            return;
        }
        for (ArmDoses arm : arms.values()) {
            Optional<Cell> first = rows.stream()
                    .filter(row -> row.arm().equals(arm.arm().id()))
                    .findFirst()
                    .map(row -> cells.get(row.row()))
                    .map(row -> row.cell(DOSE));
            Optional<String> asId = first.flatMap(arm::byName);
            Optional<String> asAmount = first.flatMap(cell -> arm.byAmount(cell, ""));
            if (asAmount.isPresent()
                    && !asAmount.equals(asId)
                    && !asId.equals(Optional.of(arm.arm().startDose()))) {
                doubts.raise(
                        Kind.COLUMN,
                        sheet.title(DOSE),
                        "The numbers under " + Wording.quote(sheet.title(DOSE)) + " are read as ids, but could be"
                                + " amounts: " + first.orElseThrow().written() + " would then be dose "
                                + asAmount.get() + ". Head the column \"Dose level\", or put the unit in its header.");
            }
        }
    }

    private boolean holdsTheLevels(int index) {
        boolean differs = false;
        for (Sheet.Row row : sheet.rows()) {
            Cell dose = row.cell(DOSE);
            Cell level = row.cell(index);
            if (dose.asNumber().isEmpty() && level.asNumber().isEmpty()) {
                continue;
            }
            // Where the design gives no amount, numbers of which none is an id can only be amounts.
            if (!inAnArm(arm -> arm.byName(level)
                    .filter(id ->
                            arm.hasAmount(id, dose, unit) || (arm.amount(id).isEmpty() && noIds))
                    .isPresent())) {
                return false;
            }
            differs |= !inAnArm(
                    arm -> arm.byName(level).isPresent() && arm.byName(level).equals(arm.byName(dose)));
        }
        return differs;
    }

    private boolean inAnArm(Predicate<ArmDoses> test) {
        return arms.values().stream().anyMatch(test);
    }
}
