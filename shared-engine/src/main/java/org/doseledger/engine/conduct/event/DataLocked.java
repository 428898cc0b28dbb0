package org.doseledger.engine.conduct.event;

import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;

/**
 * The data that a meeting looks at were fixed. Nothing is held back: what arrives later is recorded, and is later.
 *
 * @param through the {@code seq} of the last event that the meeting sees
 */
@Since(Edition.V1_1)
public record DataLocked(String meeting, long through) implements Event, Request {
    public DataLocked {
        meeting = Fields.text(meeting, "meeting");
        Fields.positive(through, "through");
    }

    @Override
    public EventType eventType() {
        return EventType.DATA_LOCKED;
    }
}
