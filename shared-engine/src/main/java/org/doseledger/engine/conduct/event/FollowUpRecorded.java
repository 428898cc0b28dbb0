package org.doseledger.engine.conduct.event;

import java.time.LocalDate;

/** The patient was assessed on this day and had no new DLT. */
public record FollowUpRecorded(String patient, LocalDate date) implements PatientReport {
    public FollowUpRecorded {
        patient = Fields.patient(patient);
        Fields.date(date);
    }

    @Override
    public FollowUpRecorded corrected(EventCorrected correction) {
        correction.mayChange(this, "date");
        return new FollowUpRecorded(patient, correction.dateOr(date));
    }

    @Override
    public FactType factType() {
        return FactType.VISIT;
    }
}
