package org.doseledger.engine.conduct.event;

import java.time.LocalDate;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.jspecify.annotations.Nullable;

/**
 * The patient died, and keeps the weight reached. A death that is a DLT is reported as one too.
 *
 * @param related whether the site thinks that the treatment caused it; null when that is not known
 */
public record PatientDied(
        String patient,
        LocalDate date,
        @Since(Edition.V1_1) @Nullable String cause,
        @Since(Edition.V1_1) @Nullable Boolean related)
        implements PatientReport {
    public PatientDied {
        patient = Fields.patient(patient);
        Fields.date(date);
        cause = Fields.optionalText(cause, "cause");
    }

    /** A death of which nothing more is known. */
    public PatientDied(String patient, LocalDate date) {
        this(patient, date, null, null);
    }

    @Override
    public PatientDied corrected(EventCorrected correction) {
        correction.mayChange(this, "date");
        return new PatientDied(patient, correction.dateOr(date), cause, related);
    }

    @Override
    public FactType factType() {
        return FactType.DIED;
    }
}
