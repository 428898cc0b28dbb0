package org.doseledger.engine.conduct.event;

import org.doseledger.engine.design.TrialDesign;

/** The next version of the design, whole. An arm is added this way too. */
public record DesignAmended(TrialDesign design, String reason) implements Event, Request {
    public DesignAmended {
        Fields.required(design, "design");
        reason = Fields.text(reason, "reason");
    }

    @Override
    public EventType eventType() {
        return EventType.DESIGN_AMENDED;
    }
}
