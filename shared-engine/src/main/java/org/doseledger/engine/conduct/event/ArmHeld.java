package org.doseledger.engine.conduct.event;

import java.util.List;

/** Safety rules fired. Nobody is enrolled until the committee resumes the arm, whatever data follow. */
public record ArmHeld(String arm, List<String> rules) implements ArmEvent {

    @Override
    public EventType eventType() {
        return EventType.ARM_HELD;
    }
}
