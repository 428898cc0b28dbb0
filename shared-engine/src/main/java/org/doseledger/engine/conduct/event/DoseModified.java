package org.doseledger.engine.conduct.event;

import java.time.LocalDate;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;

/** Treatment was reduced, interrupted or resumed. The model keeps the starting dose. */
@Since(Edition.V1_1)
public record DoseModified(String patient, LocalDate date, Change change, String reason) implements PatientReport {
    public DoseModified {
        patient = Fields.patient(patient);
        Fields.date(date);
        Fields.required(change, "change");
        reason = Fields.text(reason, "reason");
    }

    @Override
    public DoseModified corrected(EventCorrected correction) {
        correction.mayChange(this, "date");
        return new DoseModified(patient, correction.dateOr(date), change, reason);
    }

    @Override
    public FactType factType() {
        return FactType.DOSE_MODIFIED;
    }

    /** What was done. */
    public enum Change {
        REDUCED,
        INTERRUPTED,
        RESUMED
    }
}
