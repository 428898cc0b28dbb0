package org.doseledger.engine.conduct.event;

import java.time.LocalDate;
import java.util.List;

/** Assessments that are newly overdue. Recording them keeps each from being alerted again the next day. */
public record FollowUpOverdue(List<Visit> visits) implements Event {
    @Override
    public EventType eventType() {
        return EventType.FOLLOW_UP_OVERDUE;
    }

    /** An assessment that has not been reported. */
    public record Visit(String patient, LocalDate due) {}
}
