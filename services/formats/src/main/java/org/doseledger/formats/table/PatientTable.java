package org.doseledger.formats.table;

import static java.util.Objects.requireNonNull;
import static org.doseledger.formats.table.PatientColumns.FOLLOW_UP_DAYS;
import static org.doseledger.formats.table.PatientColumns.LAST_SEEN_DATE;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.edition.DoseFeature;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.recommendation.Observation;
import org.doseledger.engine.recommendation.Observation.Standing;
import org.doseledger.engine.recommendation.PatientRow;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.sheet.Cell;
import org.doseledger.formats.sheet.Column;
import org.doseledger.formats.sheet.Doubt.Kind;
import org.doseledger.formats.sheet.Doubts;
import org.doseledger.formats.sheet.Sheet;
import org.doseledger.formats.sheet.SheetOptions;
import org.doseledger.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** A table of patients, checked against a design: the same as from a clean file, or refused with every cause. */
public final class PatientTable {
    private final TrialDesign design;
    private final List<TableRow> rows;
    private final List<String> ignoredColumns;
    private final Map<String, LedgerState> states = new HashMap<>();
    private final Doubts doubts;
    private final List<String> leftOut = new ArrayList<>();
    private final Understanding understanding;

    private PatientTable(Sheet sheet, TrialDesign design, @Nullable String onlyArm, TableMapping mapping) {
        this.design = design;
        DoseCells doses = new DoseCells(sheet, design);
        RowReader reader = new RowReader(sheet, design, doses, onlyArm);
        Map<Integer, Sheet.Row> cells = new HashMap<>();
        List<TableRow> read = new ArrayList<>();
        doubts = new Doubts(mapping.settled());
        for (Sheet.Row row : UnusedRows.without(sheet, doubts, leftOut)) {
            reader.read(row).ifPresent(patient -> {
                read.add(patient);
                cells.put(row.number(), row);
                Cell state = row.cell(PatientColumns.LEDGER_STATE);
                design.arm(patient.arm())
                        .filter(arm -> !state.isEmpty())
                        .ifPresent(arm -> states.put(arm.id(), LedgerState.read(state, arm)));
            });
        }
        sheet.finish();
        // The sort is stable, so patients who start on one day keep the file's order.
        read.sort(reader.orderOfTreatment());
        rows = List.copyOf(read);
        ignoredColumns = sheet.ignoredColumns();

        sheet.doubts().forEach(doubts::raise);
        // An export's columns for R say the same things in other ways.
        if (!ignoredColumns.containsAll(TableExport.FOR_R)) {
            new Rivals(sheet, design, doses, rows, cells, doubts).question(mapping.headers());
            sheet.finish();
            if (!mapping.headers().containsKey(PatientColumns.DOSE.name())) {
                doses.question(rows, cells, doubts);
            }
        }
        new Remarks(sheet, design, rows, cells, doubts).question();
        sheet.finish();
        questionFollowUp(sheet, reader);
        understanding = understand(sheet, doses, reader);
    }

    /**
     * Reads every row, of all arms and of control.
     *
     * @throws InvalidInput naming the row, the column and the cause of each mistake
     */
    public static PatientTable read(byte[] bytes, TrialDesign design, SheetOptions options) {
        return read(bytes, design, null, options, TableMapping.NONE);
    }

    /**
     * Reads the rows of one arm; without an arm column, all are taken to be its. Of other rows only the patient and the
     * arm are checked, so that a gap in another arm's data holds nothing up.
     */
    public static PatientTable readArm(byte[] bytes, TrialDesign design, String armId, SheetOptions options) {
        return read(bytes, design, armId, options, TableMapping.NONE);
    }

    /**
     * Reads a table as a mapping says.
     *
     * @param armId as for {@link #readArm}; null for every row
     */
    public static PatientTable read(
            byte[] bytes, TrialDesign design, @Nullable String armId, SheetOptions options, TableMapping mapping) {
        Map<String, String> headers = new HashMap<>(mapping.headers());
        Sheet sheet = Sheet.read(bytes, PatientColumns.ALL, options, headers);
        Optional<String> levels = new DoseCells(sheet, design).levelsBesideAmounts();
        if (levels.isPresent() && headers.putIfAbsent(PatientColumns.DOSE.name(), levels.get()) == null) {
            sheet = Sheet.read(bytes, PatientColumns.ALL, options, headers);
        }
        return new PatientTable(sheet, design, armId, new TableMapping(headers, mapping.settled()));
    }

    /** In order of treatment. */
    public List<TableRow> rows() {
        return rows;
    }

    /** The headers that were passed over. */
    public List<String> ignoredColumns() {
        return ignoredColumns;
    }

    /** Which column gave each fact, and the patients and DLTs at each dose. */
    public Understanding understanding() {
        return understanding;
    }

    /** The warnings that the file alone gives rise to, less those that its mapping has settled. */
    public List<String> doubts() {
        return doubts.warnings();
    }

    /** Says who was left out as never treated, and which doubts the mapping has settled. */
    public List<String> notes() {
        return Stream.concat(leftOut.stream(), doubts.notes().stream()).toList();
    }

    /** What deserves a second look: the {@link #doubts}, a DLT after the window, a date after today. */
    public List<String> warnings(LocalDate today) {
        List<String> warnings = new ArrayList<>(doubts());
        for (TableRow row : rows) {
            String who = Remarks.who(row);
            int window = windowDays(design, row);
            if (row.dose() != null && row.dlt() && days(row, window) > window) {
                warnings.add(who + " had a DLT on day " + row.days() + ", after the window of " + window
                        + " days, so it does not count.");
            }
            Stream.of(row.startDate(), row.lastSeenDate(), row.dltDate())
                    .filter(date -> date != null && date.isAfter(today))
                    .findFirst()
                    .ifPresent(date -> warnings.add(who + " has a date in the future, " + date + "."));
            LocalDate start = row.startDate();
            if (start != null
                    && !row.dlt()
                    && !start.isAfter(today)
                    && row.lastSeenDate() == null
                    && start.plusDays(Math.min(window, days(row, window))).isAfter(today)) {
                warnings.add(who + " started on " + start + ", so cannot yet have the " + days(row, window)
                        + " days of follow-up that are counted.");
            }
        }
        return warnings;
    }

    /** The history of the engine's arm. */
    public ArmHistory history(ArmEngine engine) {
        return history(engine, false);
    }

    /** The same, but a DLT after the window stays in it where the engine's edition warns of those. None ever counts. */
    public ArmHistory historyWithLateDlts(ArmEngine engine) {
        return history(engine, engine.edition().has(DoseFeature.LATE_DLT_WARNING));
    }

    private ArmHistory history(ArmEngine engine, boolean keepsLateDlts) {
        String armId = engine.design().id();
        int window = engine.design().followUp().windowDays();
        List<TableRow> own =
                rows.stream().filter(row -> row.arm().equals(armId)).toList();
        ArmHistory inferred = engine.historyOf(own.stream()
                .map(row -> new PatientRow(
                        row.patient(),
                        requireNonNull(row.dose()),
                        row.population(),
                        row.dlt() && (keepsLateDlts || days(row, window) <= window),
                        days(row, window),
                        row.standing() != Standing.NON_EVALUABLE,
                        row.backfill()))
                .toList());
        List<Observation> patients = new ArrayList<>();
        for (Observation each : inferred.patients()) {
            TableRow row = own.get(patients.size());
            patients.add(new Observation(
                    each.patient(),
                    each.dose(),
                    each.population(),
                    Objects.requireNonNullElse(row.cohort(), each.cohort()),
                    each.dlt(),
                    each.days(),
                    row.standing(),
                    row.assigned(),
                    each.backfill()));
        }
        boolean exported = own.stream().anyMatch(row -> row.cohort() != null);
        LedgerState unrecorded = exported
                ? LedgerState.NONE
                : new LedgerState(inferred.closedPopulations(), Set.of(), false, false, false);
        return states.getOrDefault(armId, unrecorded).with(patients);
    }

    /** A control patient is followed as the first arm's are. */
    static int windowDays(TrialDesign design, TableRow row) {
        return design.arm(row.arm()).orElse(design.arms().get(0)).followUp().windowDays();
    }

    private void questionFollowUp(Sheet sheet, RowReader reader) {
        String title = sheet.title(sheet.has(FOLLOW_UP_DAYS) ? FOLLOW_UP_DAYS : LAST_SEEN_DATE);
        if (FollowUpCells.areIn(sheet)
                && reader.leavesOutFollowUp()
                && rows.stream().anyMatch(row -> !row.dlt() && row.standing() != Standing.NON_EVALUABLE)) {
            doubts.raise(
                    Kind.COLUMN,
                    title,
                    "Column " + Wording.quote(title)
                            + " is empty, and every patient without a DLT is counted as fully followed. Fill it in or, if they all are, delete it.");
        } else if (reader.countsDays() && sheet.has(LAST_SEEN_DATE) && !sheet.has(FOLLOW_UP_DAYS) && !rows.isEmpty()) {
            doubts.raise(
                    Kind.COLUMN,
                    title,
                    "The days under " + Wording.quote(title)
                            + " are counted from the same day 0 as the starts. If they run from each patient's own start, name the column follow_up_days.");
        }
    }

    private Understanding understand(Sheet sheet, DoseCells doses, RowReader reader) {
        List<Understanding.Source> sources = new ArrayList<>();
        for (Column column : PatientColumns.ALL) {
            if (sheet.has(column)) {
                sources.add(new Understanding.Source(
                        column.name(),
                        Wording.quote(sheet.title(column))
                                + (column.equals(PatientColumns.DOSE) && doses.readsAmounts() ? ", as amounts" : "")
                                + (column.holdsDates() && reader.countsDays() ? ", as numbers of days" : "")));
            }
        }
        if (reader.leavesOutFollowUp()) {
            sources.add(new Understanding.Source("follow-up", "no column, so that all are fully followed"));
        }
        if (!sheet.name().isEmpty()) {
            sources.add(new Understanding.Source("the rows", "sheet " + Wording.quote(sheet.name())));
        }
        List<Understanding.Counted> counted = new ArrayList<>();
        for (TableRow row : rows) {
            int window = windowDays(design, row);
            counted.add(new Understanding.Counted(
                    row.patient(),
                    row.arm(),
                    row.dose(),
                    row.dlt() && days(row, window) <= window,
                    row.standing() != Standing.NON_EVALUABLE));
        }
        return Understanding.of(sources, counted, design);
    }

    /** A table without follow-up is one of fully followed patients. */
    private static int days(TableRow row, int window) {
        return Objects.requireNonNullElse(row.days(), row.standing() == Standing.NON_EVALUABLE ? 0 : window);
    }
}
