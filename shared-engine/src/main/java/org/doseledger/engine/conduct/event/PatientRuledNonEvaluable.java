package org.doseledger.engine.conduct.event;

import java.time.LocalDate;

/** The patient leaves the model and frees a place. */
public record PatientRuledNonEvaluable(String patient, LocalDate date, String reason) implements PatientReport {
    public PatientRuledNonEvaluable {
        patient = Fields.patient(patient);
        Fields.date(date);
        reason = Fields.text(reason, "reason");
    }

    @Override
    public PatientRuledNonEvaluable corrected(EventCorrected correction) {
        correction.mayChange(this, "date");
        return new PatientRuledNonEvaluable(patient, correction.dateOr(date), reason);
    }

    @Override
    public FactType factType() {
        return FactType.RULED_NON_EVALUABLE;
    }
}
