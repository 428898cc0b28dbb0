package org.doseledger.engine.conduct.event;

import java.time.LocalDate;
import java.util.List;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.jspecify.annotations.Nullable;

/**
 * A patient was given a place, and with it a dose.
 *
 * @param started whether treatment began on {@code date}; if not, {@link TreatmentStarted} is awaited
 * @param offered the arm that was on offer, when the patient was randomised between it and control
 * @param recommendation the {@code seq} of the recommendation that the cohort's dose rests on
 * @param decision the {@code seq} of the committee's decision that let the cohort start, if there was one
 */
public record PatientEnrolled(
        String patient,
        LocalDate date,
        String arm,
        @Nullable String dose,
        @Nullable Integer cohort,
        @Nullable String population,
        @Nullable String site,
        boolean started,
        List<String> eligibleFor,
        @Nullable String replaces,
        @Nullable String offered,
        @Nullable Long recommendation,
        @Nullable Long decision,
        @Since(Edition.V1_1) boolean backfill)
        implements Admission {
    public PatientEnrolled {
        eligibleFor = Fields.list(eligibleFor, "eligibleFor");
    }

    /** A patient who is not backfill. */
    public PatientEnrolled(
            String patient,
            LocalDate date,
            String arm,
            @Nullable String dose,
            @Nullable Integer cohort,
            @Nullable String population,
            @Nullable String site,
            boolean started,
            List<String> eligibleFor,
            @Nullable String replaces,
            @Nullable String offered,
            @Nullable Long recommendation,
            @Nullable Long decision) {
        this(
                patient,
                date,
                arm,
                dose,
                cohort,
                population,
                site,
                started,
                eligibleFor,
                replaces,
                offered,
                recommendation,
                decision,
                false);
    }

    @Override
    public PatientEnrolled corrected(EventCorrected correction) {
        correction.mayChange(this, "date", "site", "population");
        return new PatientEnrolled(
                patient,
                correction.dateOr(date),
                arm,
                dose,
                cohort,
                correction.population() == null ? population : correction.population(),
                correction.site() == null ? site : correction.site(),
                started,
                eligibleFor,
                replaces,
                offered,
                recommendation,
                decision,
                backfill);
    }

    @Override
    public FactType factType() {
        return FactType.ENROLLED;
    }

    /**
     * A site asks for a place.
     *
     * @param arm the only arm to consider, or the control where nobody is randomised
     * @param eligibleFor the arms to consider; empty for all
     * @param started false when treatment will begin later; null means true
     * @param replaces a patient who freed a place
     * @param backfill true asks for a place at a cleared dose, and none in the escalation
     */
    public record Submission(
            String patient,
            LocalDate date,
            @Nullable String arm,
            @Nullable String population,
            @Nullable String site,
            @Nullable Boolean started,
            List<String> eligibleFor,
            @Nullable String replaces,
            @Since(Edition.V1_1) boolean backfill)
            implements Request {
        public Submission {
            patient = Fields.patient(patient);
            Fields.date(date);
            arm = Fields.optionalName(arm, "arm");
            population = Fields.optionalName(population, "population");
            site = Fields.optionalName(site, "site");
            eligibleFor = Fields.list(eligibleFor, "eligibleFor");
            replaces = Fields.optionalName(replaces, "replaces");
        }

        /** For a place in the escalation. */
        public Submission(
                String patient,
                LocalDate date,
                @Nullable String arm,
                @Nullable String population,
                @Nullable String site,
                @Nullable Boolean started,
                List<String> eligibleFor,
                @Nullable String replaces) {
            this(patient, date, arm, population, site, started, eligibleFor, replaces, false);
        }

        /** A patient whose treatment begins on the day of enrolment. */
        public static Submission of(String patient, LocalDate date, @Nullable String arm) {
            return new Submission(patient, date, arm, null, null, null, List.of(), null);
        }

        @Override
        public EventType eventType() {
            return EventType.PATIENT_FACT;
        }
    }
}
