package org.doseledger.engine.conduct.event;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The patient left the trial, and keeps the weight reached. */
public record PatientWithdrawn(
        String patient, LocalDate date, @Nullable String reason) implements PatientReport {
    public PatientWithdrawn {
        patient = Fields.patient(patient);
        Fields.date(date);
        reason = Fields.optionalText(reason, "reason");
    }

    @Override
    public PatientWithdrawn corrected(EventCorrected correction) {
        correction.mayChange(this, "date");
        return new PatientWithdrawn(patient, correction.dateOr(date), reason);
    }

    @Override
    public FactType factType() {
        return FactType.WITHDRAWN;
    }
}
