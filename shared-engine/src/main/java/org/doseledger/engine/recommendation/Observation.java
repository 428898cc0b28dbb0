package org.doseledger.engine.recommendation;

import org.doseledger.engine.design.CohortRule;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one treated patient.
 *
 * @param cohort counted from 1 within the arm
 * @param days the day of the DLT, or else the days of follow-up without one; treatment starts on day 0
 * @param assigned the dose that the patient should have had, when {@code dose} was given in error
 * @param backfill whether the patient joined a cleared dose outside the escalation cohorts; {@code cohort} is then ignored
 */
public record Observation(
        String patient,
        String dose,
        @Nullable String population,
        int cohort,
        boolean dlt,
        int days,
        Standing standing,
        @Since(Edition.V1_1) @Nullable String assigned,
        @Since(Edition.V1_1) boolean backfill) {

    /** A member of an escalation cohort. */
    public Observation(
            String patient,
            String dose,
            @Nullable String population,
            int cohort,
            boolean dlt,
            int days,
            Standing standing,
            @Nullable String assigned) {
        this(patient, dose, population, cohort, dlt, days, standing, assigned, false);
    }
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

    /** The same patient after more follow-up, or a DLT. */
    public Observation seen(boolean withDlt, int onDay) {
        return new Observation(patient, dose, population, cohort, withDlt, onDay, standing, assigned, backfill);
    }

    /** Whether the patient could still have a DLT that counts. */
    public boolean inFollowUp(FollowUp followUp) {
        return standing == Standing.ON_TRIAL && !dlt && days < followUp.windowDays();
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
