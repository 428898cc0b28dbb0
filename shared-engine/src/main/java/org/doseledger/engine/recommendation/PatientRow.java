package org.doseledger.engine.recommendation;

import org.jspecify.annotations.Nullable;

/**
 * One row of a plain patient table, which knows nothing of cohorts.
 *
 * @param population null to take the one that was open when the patient started
 * @param days the day of the DLT, or else the days of follow-up without one
 * @param backfill whether the patient joined a cleared dose outside the escalation cohorts
 */
public record PatientRow(
        String patient,
        String dose,
        @Nullable String population,
        boolean dlt,
        int days,
        boolean evaluable,
        boolean backfill) {

    /** A member of an escalation cohort. */
    public PatientRow(
            String patient, String dose, @Nullable String population, boolean dlt, int days, boolean evaluable) {
        this(patient, dose, population, dlt, days, evaluable, false);
    }
}
