package org.doseledger.engine.conduct.event;

import java.time.LocalDate;

/** An event in one patient's story. It can be corrected or retracted. */
public sealed interface PatientFact extends Event permits Admission, PatientReport {
    @Override
    default EventType eventType() {
        return EventType.PATIENT_FACT;
    }

    FactType factType();

    String patient();

    /** The clinical date: when it happened, not when it was recorded. */
    LocalDate date();

    /**
     * This fact with the correction's values in place of its own.
     *
     * @throws Refusal when the correction names a field that this kind of fact cannot change
     */
    PatientFact corrected(EventCorrected correction);
}
