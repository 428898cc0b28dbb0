package org.doseledger.engine.conduct.event;

import java.util.List;

/** The order in which arms are offered. Arms left out come after, in the design's order. */
public record ArmsPrioritised(List<String> arms, String reason) implements Event, Request {
    public ArmsPrioritised {
        arms = Fields.list(Fields.required(arms, "arms"), "arms");
        reason = Fields.text(reason, "reason");
    }

    @Override
    public EventType eventType() {
        return EventType.ARMS_PRIORITISED;
    }
}
