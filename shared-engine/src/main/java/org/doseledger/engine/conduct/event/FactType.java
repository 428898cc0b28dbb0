package org.doseledger.engine.conduct.event;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The kinds of fact in a patient's story, to switch on, and where each may stand in that story. */
public enum FactType {
    ENROLLED(Timing.ANY_TIME, null),
    IMPORTED(Timing.ANY_TIME, null),
    STARTED(Timing.ANY_TIME, "the start of treatment"),
    VISIT(Timing.ON_TREATMENT, null),
    DLT(Timing.ON_TREATMENT, null),
    ADVERSE_EVENT(Timing.ANY_TIME, null),
    DOSE_MODIFIED(Timing.ON_TREATMENT, null),
    ENDED(Timing.ON_TREATMENT, "the end of treatment"),
    WITHDRAWN(Timing.LEAVING, "a withdrawal"),
    DIED(Timing.LEAVING, "a death"),
    RULED_NON_EVALUABLE(Timing.ANY_TIME, "a ruling of non-evaluable");

    private final Timing timing;
    private final @Nullable String once;

    FactType(Timing timing, @Nullable String once) {
        this.timing = timing;
        this.once = once;
    }

    public Timing timing() {
        return timing;
    }

    /** What it is called, if a patient can have only one. */
    public Optional<String> once() {
        return Optional.ofNullable(once);
    }

    /** When a fact can have happened. None comes before enrolment. */
    public enum Timing {
        ANY_TIME,
        /** From the start of treatment, and not after a death. */
        ON_TREATMENT,
        /** Not before the start of treatment, if there was one. It ends follow-up. */
        LEAVING
    }
}
