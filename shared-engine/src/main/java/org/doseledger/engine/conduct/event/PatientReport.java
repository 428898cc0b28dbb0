package org.doseledger.engine.conduct.event;

/** Something reported of a patient who is already in the trial. */
public sealed interface PatientReport extends PatientFact, Request
        permits TreatmentStarted,
                FollowUpRecorded,
                DltReported,
                TreatmentEnded,
                PatientWithdrawn,
                PatientDied,
                PatientRuledNonEvaluable,
                AdverseEventReported,
                DoseModified {
    @Override
    default EventType eventType() {
        return EventType.PATIENT_FACT;
    }
}
