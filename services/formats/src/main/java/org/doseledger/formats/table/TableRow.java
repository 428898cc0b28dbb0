package org.doseledger.formats.table;

import java.time.LocalDate;
import org.doseledger.engine.recommendation.Observation.Standing;
import org.jspecify.annotations.Nullable;

/**
 * One patient of a table, with ids spelt as the design spells them.
 *
 * @param row its number in the file, as a spreadsheet shows it
 * @param arm an arm's id, or the control's
 * @param dose null for a control patient
 * @param population null when the table or the arm has none
 * @param dlt as written, even when it fell after the window; false when left empty for a non-evaluable patient
 * @param days the day of the DLT, or else the days without one; null when the table does not say
 * @param cohort null except in a table exported from a ledger
 * @param assigned the dose that the patient should have had, when {@code dose} was given in error
 * @param backfill whether the patient joined a cleared dose outside the escalation cohorts
 */
public record TableRow(
        int row,
        String patient,
        String arm,
        @Nullable String dose,
        @Nullable String population,
        @Nullable String site,
        boolean dlt,
        @Nullable Integer days,
        @Nullable LocalDate startDate,
        @Nullable LocalDate lastSeenDate,
        @Nullable LocalDate dltDate,
        Standing standing,
        @Nullable Integer cohort,
        @Nullable String assigned,
        boolean backfill) {
    /** A member of an escalation cohort, who had the dose assigned. */
    public TableRow(
            int row,
            String patient,
            String arm,
            @Nullable String dose,
            @Nullable String population,
            @Nullable String site,
            boolean dlt,
            @Nullable Integer days,
            @Nullable LocalDate startDate,
            @Nullable LocalDate lastSeenDate,
            @Nullable LocalDate dltDate,
            Standing standing,
            @Nullable Integer cohort) {
        this(
                row,
                patient,
                arm,
                dose,
                population,
                site,
                dlt,
                days,
                startDate,
                lastSeenDate,
                dltDate,
                standing,
                cohort,
                null,
                false);
    }
}
