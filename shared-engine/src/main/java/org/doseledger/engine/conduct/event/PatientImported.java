package org.doseledger.engine.conduct.event;

import java.time.LocalDate;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.jspecify.annotations.Nullable;

/**
 * A patient who was dosed outside DoseLedger, from {@code date}. The dose is a fact, and no recommendation of ours.
 *
 * @param asOf set when the file had no dates. The start is then no real date, but the latest that fits the patient's
 *     days of follow-up before this one, and the imported reports are counted from it
 */
public record PatientImported(
        String patient,
        LocalDate date,
        String arm,
        @Nullable String dose,
        @Nullable Integer cohort,
        @Nullable String population,
        @Nullable String site,
        @Nullable LocalDate asOf,
        @Since(Edition.V1_1) boolean backfill)
        implements Admission {

    /** Ledgers hold these words and replay reads them, so they must never change. */
    private static final String WORKED_OUT_AGAIN = "The start was worked out again, from the as-of date ";

    /** A patient who is not backfill. */
    public PatientImported(
            String patient,
            LocalDate date,
            String arm,
            @Nullable String dose,
            @Nullable Integer cohort,
            @Nullable String population,
            @Nullable String site,
            @Nullable LocalDate asOf) {
        this(patient, date, arm, dose, cohort, population, site, asOf, false);
    }

    /** Moves a start that was worked out, and leaves it marked as such. Any other corrected start is a real one. */
    public static EventCorrected workedOutAgain(long seq, LocalDate start, LocalDate asOf, String why) {
        return EventCorrected.ofDate(seq, start, WORKED_OUT_AGAIN + asOf + ". " + why);
    }

    @Override
    public PatientImported corrected(EventCorrected correction) {
        correction.mayChange(this, "date", "dose", "site", "population");
        if (dose == null) {
            correction.mayChange(this, "date", "site", "population");
        }
        return new PatientImported(
                patient,
                correction.dateOr(date),
                arm,
                correction.dose() == null ? dose : correction.dose(),
                cohort,
                correction.population() == null ? population : correction.population(),
                correction.site() == null ? site : correction.site(),
                correction.date() == null || correction.reason().startsWith(WORKED_OUT_AGAIN) ? asOf : null,
                backfill);
    }

    @Override
    public FactType factType() {
        return FactType.IMPORTED;
    }

    /** One new patient of an import. It is accepted nowhere else. */
    public record Submission(
            String patient,
            LocalDate date,
            String arm,
            @Nullable String dose,
            @Nullable String population,
            @Nullable String site,
            @Nullable LocalDate asOf,
            @Since(Edition.V1_1) boolean backfill)
            implements Request {
        public Submission {
            patient = Fields.patient(patient);
            Fields.date(date);
            arm = Fields.name(arm, "arm");
            dose = Fields.optionalName(dose, "dose");
            population = Fields.optionalName(population, "population");
            site = Fields.optionalName(site, "site");
            if (asOf != null && asOf.isBefore(date)) {
                throw Fields.invalid("asOf", "is before the start of treatment");
            }
        }

        /** A patient who is not backfill. */
        public Submission(
                String patient,
                LocalDate date,
                String arm,
                @Nullable String dose,
                @Nullable String population,
                @Nullable String site,
                @Nullable LocalDate asOf) {
            this(patient, date, arm, dose, population, site, asOf, false);
        }

        /** A patient whose start is a real date. */
        public Submission(
                String patient,
                LocalDate date,
                String arm,
                @Nullable String dose,
                @Nullable String population,
                @Nullable String site) {
            this(patient, date, arm, dose, population, site, null);
        }

        @Override
        public EventType eventType() {
            return EventType.PATIENT_FACT;
        }
    }
}
