package org.doseledger.engine.recommendation;

import org.doseledger.engine.design.CohortRule;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one treated patient.
 *
 * @param cohort counted from 1 within the arm
 * @param days the day of the DLT, or else the days of follow-up without one; treatment starts on day 0
 * @param assigned the dose that the patient should have had, when {@code dose} was given in error
 */
public record Observation(
        String patient,
        String dose,
        @Nullable String population,
        int cohort,
        boolean dlt,
        int days,
        Standing standing,
        @Since(Edition.V1_1) @Nullable String assigned) {
    /** A patient who had the dose assigned. */
    public Observation(
            String patient,
            String dose,
            @Nullable String population,
            int cohort,
            boolean dlt,
            int days,
            Standing standing) {
        this(patient, dose, population, cohort, dlt, days, standing, null);
    }

    /** Whether a patient counts, and whether more follow-up will come. */
    public enum Standing {
        ON_TRIAL,
        /** Withdrew or died, and keeps the weight reached. */
        LEFT,
        NON_EVALUABLE
    }

    /** Whether the patient fills a place in a cohort and makes a dose tried. */
    public boolean holdsPlace(CohortRule rule) {
        return switch (standing) {
            case ON_TRIAL -> true;
            case LEFT -> dlt || days >= rule.minFollowUpDays();
            case NON_EVALUABLE -> false;
        };
    }
}
