package org.doseledger.engine.conduct.event;

import java.time.LocalDate;

/** It is now this day in the trial's time zone. Recording it lets replay do without a clock. */
public record DayPassed(LocalDate date) implements Event, Request {
    public DayPassed {
        Fields.date(date);
    }

    @Override
    public EventType eventType() {
        return EventType.DAY_PASSED;
    }
}
