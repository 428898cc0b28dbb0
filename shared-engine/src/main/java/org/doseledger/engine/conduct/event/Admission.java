package org.doseledger.engine.conduct.event;

import org.jspecify.annotations.Nullable;

/** How a patient came into the trial. A control has no dose and no cohort, and backfill has no cohort. */
public sealed interface Admission extends PatientFact permits PatientEnrolled, PatientImported {
    /** An arm's id, or the control's. */
    String arm();

    @Nullable
    String dose();

    @Nullable
    Integer cohort();

    @Nullable
    String population();

    @Nullable
    String site();

    /** Whether the patient joined a cleared dose, beside the escalation. */
    boolean backfill();
}
