package org.doseledger.engine.design;

import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;

/**
 * How many patients share a dose, and how long each is followed before the next dose is decided.
 *
 * @param sentinelDays at a dose not yet tried, the least days from the first patient's start to the second's
 * @param gapDays the least days between any two starts in the arm
 */
public record CohortRule(
        int size,
        int minFollowUpDays,
        @Since(Edition.V1_1) int sentinelDays,
        @Since(Edition.V1_1) int gapDays) {
    /** Patients may start on the same day. */
    public CohortRule(int size, int minFollowUpDays) {
        this(size, minFollowUpDays, 0, 0);
    }
}
