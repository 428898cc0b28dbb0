package org.doseledger.engine.conduct.event;

import java.time.LocalDate;
import java.util.Objects;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.jspecify.annotations.Nullable;

/** Treatment is over, {@code completed} as planned or not. Follow-up goes on. */
public record TreatmentEnded(
        String patient,
        LocalDate date,
        Boolean completed,
        @Since(Edition.V1_1) @Nullable String reason) implements PatientReport {
    public TreatmentEnded {
        patient = Fields.patient(patient);
        Fields.date(date);
        Fields.required(completed, "completed");
        reason = Fields.optionalText(reason, "reason");
    }

    /** With no reason given. */
    public TreatmentEnded(String patient, LocalDate date, Boolean completed) {
        this(patient, date, completed, null);
    }

    @Override
    public TreatmentEnded corrected(EventCorrected correction) {
        correction.mayChange(this, "date", "completed");
        return new TreatmentEnded(
                patient,
                correction.dateOr(date),
                Objects.requireNonNullElse(correction.completed(), completed),
                reason);
    }

    @Override
    public FactType factType() {
        return FactType.ENDED;
    }
}
