package org.doseledger.engine.conduct.event;

import java.util.List;

/** Completion rules fired. Recruitment is over until the committee reopens the arm, whatever data follow. */
public record ArmCompleted(String arm, List<String> rules) implements ArmEvent {

    @Override
    public EventType eventType() {
        return EventType.ARM_COMPLETED;
    }
}
