package org.doseledger.engine.conduct.event;

import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;

/** An administrator asks for a test alert, which goes to every contact. */
@Since(Edition.V1_1)
public record ContactsTested() implements Event, Request {
    @Override
    public EventType eventType() {
        return EventType.CONTACTS_TESTED;
    }
}
