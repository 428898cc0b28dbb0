package org.doseledger.formats.table;

import static org.doseledger.formats.table.PatientColumns.ARM;
import static org.doseledger.formats.table.PatientColumns.BACKFILL;
import static org.doseledger.formats.table.PatientColumns.DOSE;
import static org.doseledger.formats.table.PatientColumns.FOLLOW_UP_DAYS;
import static org.doseledger.formats.table.PatientColumns.GIVEN_IN_PLACE_OF;
import static org.doseledger.formats.table.PatientColumns.LAST_SEEN_DATE;
import static org.doseledger.formats.table.PatientColumns.LEDGER_COHORT;
import static org.doseledger.formats.table.PatientColumns.LEFT_TRIAL;
import static org.doseledger.formats.table.PatientColumns.PATIENT;
import static org.doseledger.formats.table.PatientColumns.POPULATION;
import static org.doseledger.formats.table.PatientColumns.SITE;
import static org.doseledger.formats.table.PatientColumns.START_DATE;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Control;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.design.Limits;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.Observation.Standing;
import org.doseledger.formats.sheet.Cell;
import org.doseledger.formats.sheet.Choices;
import org.doseledger.formats.sheet.Sheet;
import org.doseledger.formats.text.PatientIds;
import org.doseledger.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** Reads a sheet's rows as the patients of a design. */
final class RowReader {
    private final Sheet sheet;
    private final TrialDesign design;
    private final @Nullable String onlyArm;
    private final boolean followUpLeftOut;
    private final boolean inDays;
    private final boolean someSayEvaluable;
    private final DoseCells doses;
    private final Choices arms;
    private final Choices control;
    private final Map<String, ArmIds> armIds = new HashMap<>();
    private final Map<String, Integer> rowOfPatient = new HashMap<>();

    private final Map<Integer, LocalDate> startOfRow = new HashMap<>();

    private record ArmIds(ArmDesign arm, Choices populations) {}

    RowReader(Sheet sheet, TrialDesign design, DoseCells doses, @Nullable String onlyArm) {
        this.sheet = sheet;
        this.design = design;
        this.onlyArm = onlyArm;
        this.doses = doses;
        FollowUpCells.checkUnits(sheet);
        OutcomeCells.checkCodes(sheet);
        inDays = FollowUpCells.countsDays(sheet);
        someSayEvaluable = OutcomeCells.someSayEvaluable(sheet);
        followUpLeftOut = sheet.rows().stream()
                .allMatch(row -> row.cell(FOLLOW_UP_DAYS).isEmpty()
                        && row.cell(LAST_SEEN_DATE).isEmpty());
        Map<String, String> controlNames = new LinkedHashMap<>();
        Control controlArm = design.control();
        if (controlArm != null) {
            controlNames.put(controlArm.id(), controlArm.label());
            if (design.arms().stream().noneMatch(arm -> arm.id().equalsIgnoreCase("control"))
                    && !controlArm.id().equalsIgnoreCase("control")) {
                controlNames.put("control", "");
            }
        }
        control = new Choices("control", controlNames);
        Map<String, String> armNames = labels(design.arms(), ArmDesign::id, ArmDesign::label);
        armNames.putAll(controlNames);
        arms = new Choices("arm", armNames);
        if (!sheet.has(ARM) && onlyArm == null && design.arms().size() > 1) {
            throw sheet.refusalOfHeader("There is no column arm, and the design has several arms.");
        }
        if (!sheet.has(START_DATE) && sheet.has(LAST_SEEN_DATE) && !sheet.has(FOLLOW_UP_DAYS)) {
            throw sheet.refusalOfHeader("There is no column start_date to count last_seen_date from.");
        }
    }

    /** Empty when the row is another arm's, or has a mistake that the sheet has recorded. */
    Optional<TableRow> read(Sheet.Row row) {
        Optional<String> patient = patient(row);
        Optional<String> arm = arm(row).filter(id -> onlyArm == null || id.equals(onlyArm));
        if (arm.isEmpty()) {
            return Optional.empty();
        }
        ArmIds ids = design.arm(arm.get())
                .map(found -> armIds.computeIfAbsent(found.id(), id -> idsOf(found)))
                .orElse(null);
        Optional<String> dose = ids == null ? Optional.empty() : doses.read(row.cell(DOSE), ids.arm());
        Optional<String> population = ids == null || ids.arm().populations().isEmpty() || !sheet.has(POPULATION)
                ? Optional.empty()
                : named(row.cell(POPULATION), ids.populations(), "Give the population's id.");
        OutcomeCells outcome = OutcomeCells.read(row, patient.orElse("the patient"), someSayEvaluable);
        boolean evaluable = outcome.evaluable();
        Boolean dlt = outcome.dlt();
        String assigned = ids == null
                ? null
                : row.cell(GIVEN_IN_PLACE_OF)
                        .oneOf(doses.of(ids.arm()).choices())
                        .filter(id -> !dose.equals(Optional.of(id)))
                        .orElse(null);
        boolean complete = ids == null
                ? design.arms().stream().allMatch(RowReader::weighsCompletely)
                : weighsCompletely(ids.arm());
        boolean dispensable = complete && (followUpLeftOut || Boolean.TRUE.equals(dlt));
        FollowUpCells followUp = FollowUpCells.read(sheet, row, inDays, outcome, evaluable && !dispensable);
        startOfRow.put(row.number(), Objects.requireNonNullElse(followUp.start(), LocalDate.MIN));
        Standing standing = row.cell(LEFT_TRIAL).flag().orElse(false) ? Standing.LEFT : Standing.ON_TRIAL;
        String site = row.cell(SITE).text(Limits.LABEL_LENGTH).orElse(null);
        boolean backfill = ids != null && row.cell(BACKFILL).flag().orElse(false);
        Integer cohort = cohort(row.cell(LEDGER_COHORT), backfill);
        return patient.map(id -> new TableRow(
                row.number(),
                id,
                arm.get(),
                dose.orElse(null),
                population.orElse(null),
                site,
                Boolean.TRUE.equals(dlt),
                followUp.days(),
                inDays ? null : followUp.start(),
                inDays ? null : followUp.lastSeen(),
                inDays ? null : followUp.dltDate(),
                evaluable ? standing : Standing.NON_EVALUABLE,
                cohort,
                assigned,
                backfill));
    }

    /** By the start, whether that is a date or a day's number. */
    Comparator<TableRow> orderOfTreatment() {
        return Comparator.comparing(row -> startOfRow.getOrDefault(row.row(), LocalDate.MIN));
    }

    boolean countsDays() {
        return inDays;
    }

    boolean leavesOutFollowUp() {
        return followUpLeftOut;
    }

    private Optional<String> patient(Sheet.Row row) {
        Cell cell = row.cell(PATIENT).required("Give the patient's id.");
        Optional<String> patient = cell.text(Limits.ID_LENGTH);
        patient.map(id -> rowOfPatient.putIfAbsent(PatientIds.folded(id), row.number()))
                .ifPresent(first -> cell.refuse("Duplicate patient "
                        + Wording.quote(cell.text(Limits.ID_LENGTH).orElseThrow()) + ": already in row " + first
                        + ". A table has one row a patient, and case does not tell ids apart."));
        return patient;
    }

    private Optional<String> arm(Sheet.Row row) {
        Cell cell = row.cell(ARM);
        if (!sheet.has(ARM) || (cell.isEmpty() && design.arms().size() == 1 && design.control() == null)) {
            String arm = onlyArm == null ? design.arms().get(0).id() : onlyArm;
            ArmIds ids = armIds.computeIfAbsent(arm, id -> idsOf(design.arm(id).orElseThrow()));
            // Without an arm column, the dose column is where a control patient shows.
            return !row.cell(DOSE).isOneOf(doses.of(ids.arm()).choices())
                            && row.cell(DOSE).isOneOf(control)
                    ? controlId()
                    : Optional.of(arm);
        }
        return named(cell, arms, "Give the arm's id.")
                .flatMap(id -> design.arm(id).isPresent() ? Optional.of(id) : controlId());
    }

    private Optional<String> controlId() {
        return Optional.ofNullable(design.control()).map(Control::id);
    }

    /** An id may itself be NA, so the ids are tried before the cell is called empty. */
    static Optional<String> named(Cell cell, Choices choices, String advice) {
        Optional<String> id = cell.oneOf(choices);
        if (id.isEmpty()) {
            cell.required(advice);
        }
        return id;
    }

    private @Nullable Integer cohort(Cell cell, boolean backfill) {
        if (!sheet.has(LEDGER_COHORT)) {
            return null;
        }
        Integer cohort = cell.required("To add patients to an export, delete its two ledger_ columns.")
                .count(Integer.MAX_VALUE)
                .orElse(null);
        if (cohort != null && cohort == 0 && !backfill) {
            cell.refuse("Cohorts are counted from 1.");
        }
        return cohort;
    }

    private ArmIds idsOf(ArmDesign arm) {
        if (!FollowUpCells.areIn(sheet) && !weighsCompletely(arm)) {
            throw sheet.refusalOfHeader("Arm " + arm.id()
                    + " weighs patients by their follow-up, so the table needs a column"
                    + " follow_up_days, or start_date, last_seen_date and dlt_date." + Rivals.ofFollowUp(sheet));
        }
        if (arm.populationOrder() == ArmDesign.PopulationOrder.CONCURRENT && !sheet.has(POPULATION)) {
            throw sheet.refusalOfHeader(
                    "There is no column population, and those of arm " + arm.id() + " enrol side by side.");
        }
        return new ArmIds(arm, new Choices("population", labels(arm.populations(), Population::id, Population::label)));
    }

    private static boolean weighsCompletely(ArmDesign arm) {
        return arm.followUp().weighting() == FollowUp.Weighting.COMPLETE;
    }

    private static <T> Map<String, String> labels(List<T> items, Function<T, String> id, Function<T, String> label) {
        Map<String, String> labels = new LinkedHashMap<>();
        items.forEach(item -> labels.put(id.apply(item), label.apply(item)));
        return labels;
    }
}
