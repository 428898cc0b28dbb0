package org.doseledger.engine.design;

import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.jspecify.annotations.Nullable;

/**
 * How many patients share a dose, and how long each is followed before the next dose is decided.
 *
 * @param sentinelDays at a dose not yet tried, the least days from the first patient's start to the second's
 * @param gapDays the least days between any two starts in the arm
 * @param sizeUntilFirstDlt the size of cohorts until the first DLT or the top dose; null when they always have {@code size}
 */
public record CohortRule(
        int size,
        int minFollowUpDays,
        @Since(Edition.V1_1) int sentinelDays,
        @Since(Edition.V1_1) int gapDays,
        @Since(Edition.V1_1) @Nullable Integer sizeUntilFirstDlt) {
    /** Patients may start on the same day. */
    public CohortRule(int size, int minFollowUpDays) {
        this(size, minFollowUpDays, 0, 0);
    }

    /** Every cohort has the same size. */
    public CohortRule(int size, int minFollowUpDays, int sentinelDays, int gapDays) {
        this(size, minFollowUpDays, sentinelDays, gapDays, null);
    }

    /** The size of a cohort, by whether the arm has had a DLT or reached its top dose, with this cohort or before. */
    public int sizeWhen(boolean dltOrTopDose) {
        return dltOrTopDose || sizeUntilFirstDlt == null ? size : sizeUntilFirstDlt;
    }
}
