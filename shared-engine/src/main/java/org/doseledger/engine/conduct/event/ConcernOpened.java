package org.doseledger.engine.conduct.event;

import java.util.List;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.jspecify.annotations.Nullable;

/**
 * A question that the committee must answer before the dose may rise.
 *
 * @param id that of its alert, which says what happened. One alert can put the same question in several arms
 * @param patient the one patient whom it concerns, if there is one
 * @param population whose final dose is outdated, where populations enrol side by side
 * @param stopsEnrolment whether nobody may be enrolled or started meanwhile
 * @param ceilings for each track, the highest dose that a cohort may start on meanwhile
 */
@Since(Edition.V1_1)
public record ConcernOpened(
        String arm,
        String id,
        AlertRaised.Kind kind,
        String title,
        @Nullable String patient,
        @Nullable String population,
        boolean stopsEnrolment,
        List<Limit> ceilings)
        implements ArmEvent {
    public ConcernOpened {
        ceilings = Fields.list(ceilings, "ceilings");
    }

    @Override
    public EventType eventType() {
        return EventType.CONCERN_OPENED;
    }

    /** One track's ceiling. */
    public record Limit(@Nullable String population, String dose) {}
}
