package org.doseledger.engine.conduct.event;

import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;

/** Has a trial looked at by a new engine that would change one of its arms, before anybody else submits to it. */
@Since(Edition.V1_1)
public record EngineAdopted(String engine) implements Event, Request {
    public EngineAdopted {
        engine = Fields.name(engine, "engine");
    }

    @Override
    public EventType eventType() {
        return EventType.ENGINE_ADOPTED;
    }
}
