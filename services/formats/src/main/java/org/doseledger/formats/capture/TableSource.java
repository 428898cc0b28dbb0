package org.doseledger.formats.capture;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.Observation.Standing;
import org.doseledger.formats.capture.SourcePatient.Dlt;
import org.doseledger.formats.capture.SourcePatient.Leaving;
import org.doseledger.formats.capture.SourcePatient.Moment;
import org.doseledger.formats.capture.SourcePatient.Seen;
import org.doseledger.formats.capture.SourcePatient.Toxicity;
import org.doseledger.formats.sheet.Doubt.Kind;
import org.doseledger.formats.sheet.Doubts;
import org.doseledger.formats.sheet.SheetOptions;
import org.doseledger.formats.table.PatientTable;
import org.doseledger.formats.table.TableMapping;
import org.doseledger.formats.table.TableRow;
import org.doseledger.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** A row of a patient table, with the meaning that {@code doseledger recommend} gives it. */
final class TableSource {
    private final String file;
    private final TableRow row;
    private final int windowDays;

    private TableSource(String file, TableRow row, TrialDesign design) {
        this.file = file;
        this.row = row;
        windowDays =
                design.arm(row.arm()).orElse(design.arms().get(0)).followUp().windowDays();
    }

    static SourceData read(SourceFile file, TrialDesign design, SheetOptions options, TableMapping mapping) {
        PatientTable table = file.read(bytes -> PatientTable.read(bytes, design, null, options, mapping));
        List<String> ignored =
                table.ignoredColumns().stream().limit(20).map(Wording::quote).toList();
        List<String> notes = new ArrayList<>(table.notes());
        if (!ignored.isEmpty()) {
            notes.add(0, "Columns not read: " + String.join(", ", ignored) + ".");
        }
        Doubts errors = new Doubts(mapping.settled());
        table.rows().stream()
                .filter(row -> row.assigned() != null)
                .forEach(row -> errors.raise(
                        Kind.DOSE,
                        row.patient(),
                        "Patient " + row.patient() + " had dose " + row.dose() + " in place of " + row.assigned()
                                + ". An import brings in only the dose that was given. Unless the trial assigned the"
                                + " other itself, it takes this one for tried on purpose, and may escalate from it."));
        notes.addAll(errors.notes());
        return new SourceData(
                table.rows().stream()
                        .map(row -> new TableSource(file.name(), row, design).patient())
                        .toList(),
                List.of(),
                Stream.concat(table.doubts().stream(), errors.warnings().stream())
                        .toList(),
                notes,
                table.understanding(),
                mapping.settled());
    }

    private SourcePatient patient() {
        boolean evaluable = row.standing() != Standing.NON_EVALUABLE;
        Dlt dlt = row.dlt() ? new Dlt(moment(row.dltDate(), "dlt_date"), row.days() != null, null, null) : null;
        return new SourcePatient(
                new Stated<>(row.patient(), place("patient")),
                new Stated<>(row.arm(), place("arm")),
                stated(row.dose(), "dose"),
                stated(row.population(), "population"),
                stated(row.site(), "site"),
                stated(row.startDate(), "start_date"),
                // A non-evaluable patient's DLT may have been left blank, which is no denial.
                new Toxicity(dlt, evaluable && !row.dlt(), Set.of(), place("dlt")),
                seen(evaluable),
                new Leaving(
                        null,
                        null,
                        stated(row.standing() == Standing.LEFT, "left_trial"),
                        stated(evaluable, "evaluable")),
                Safety.NONE,
                row.backfill() ? stated(true, "backfill") : null);
    }

    private @Nullable Seen seen(boolean evaluable) {
        Integer days = row.days();
        if (!row.dlt() && days != null) {
            return new Seen(moment(row.lastSeenDate(), "last_seen_date"), false);
        }
        boolean windowClear = row.dlt() ? days != null && days > windowDays : evaluable;
        return windowClear ? new Seen(new Moment(null, windowDays, place("dlt")), true) : null;
    }

    private Moment moment(@Nullable LocalDate date, String column) {
        Integer days = row.days();
        if (date != null) {
            return new Moment(date, 0, place(column));
        }
        return days == null
                ? new Moment(null, windowDays, place("dlt"))
                : new Moment(null, days, place("follow_up_days"));
    }

    private <T> @Nullable Stated<T> stated(@Nullable T value, String column) {
        return value == null ? null : new Stated<>(value, place(column));
    }

    private String place(String column) {
        return file + ", row " + row.row() + ", column " + column;
    }
}
