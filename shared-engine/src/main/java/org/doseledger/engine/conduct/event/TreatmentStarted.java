package org.doseledger.engine.conduct.event;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Day 0 of a patient's follow-up.
 *
 * @param dose the dose really given; one other than the dose given out needs a {@code reason}
 */
public record TreatmentStarted(
        String patient,
        LocalDate date,
        @Nullable String dose,
        @Nullable String reason) implements PatientReport {
    public TreatmentStarted {
        patient = Fields.patient(patient);
        Fields.date(date);
        dose = Fields.optionalName(dose, "dose");
        reason = Fields.optionalText(reason, "reason");
    }

    @Override
    public TreatmentStarted corrected(EventCorrected correction) {
        correction.mayChange(this, "date", "dose");
        return correction.dose() == null
                ? new TreatmentStarted(patient, correction.dateOr(date), dose, reason)
                : new TreatmentStarted(patient, correction.dateOr(date), correction.dose(), correction.reason());
    }

    @Override
    public FactType factType() {
        return FactType.STARTED;
    }
}
