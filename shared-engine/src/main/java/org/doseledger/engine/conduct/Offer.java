package org.doseledger.engine.conduct;

import java.time.LocalDate;
import org.doseledger.engine.rules.Words;
import org.jspecify.annotations.Nullable;

/** What an arm can give the next patient: a place, or the reason why not. */
public sealed interface Offer {
    /**
     * A place in a cohort.
     *
     * @param cohort its number; 0 for backfill
     * @param places how many the cohort has left, this one included
     * @param recommendation the {@code seq} of the recommendation behind the dose; null in an imported cohort
     * @param decision the {@code seq} of the committee's decision behind it, if there is one
     */
    record Place(
            String dose,
            int cohort,
            int places,
            @Nullable String population,
            @Nullable Long recommendation,
            @Nullable Long decision)
            implements Offer {}

    /**
     * Why nobody can be enrolled.
     *
     * @param from the earliest day on which that can change, where it is known
     */
    record Barrier(Cause cause, String message, @Nullable LocalDate from) implements Offer {}

    /** What bars enrolment. */
    enum Cause {
        ARM_STOPPED,
        SAFETY_HOLD,
        ARM_COMPLETED,
        ARM_PAUSED,
        POPULATION_NOT_OPEN,
        COHORT_FULL,
        AWAITING_COMMITTEE,
        PACE_CAPPED,
        /** Only ever for backfill. */
        BACKFILL_CLOSED;

        /** The code of the refusal, such as {@code cohort-full}. */
        public String code() {
            return Words.kebab(this);
        }
    }
}
