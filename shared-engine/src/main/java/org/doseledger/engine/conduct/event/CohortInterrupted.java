package org.doseledger.engine.conduct.event;

import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.jspecify.annotations.Nullable;

/**
 * The dose that was being given out, or was to be next, is no longer supported.
 *
 * @param cohort the latest one; 0 when there has been none
 * @param held whether enrolment waits for the committee; if not, the cohort ends at its present size
 * @param population whose enrolment is held, when they enrol side by side and it has had no cohort
 */
public record CohortInterrupted(
        String arm,
        int cohort,
        boolean held,
        @Since(Edition.V1_1) @Nullable String population) implements ArmEvent {
    public CohortInterrupted(String arm, int cohort, boolean held) {
        this(arm, cohort, held, null);
    }

    @Override
    public EventType eventType() {
        return EventType.COHORT_INTERRUPTED;
    }
}
