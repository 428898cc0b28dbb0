package org.doseledger.engine.conduct.event;

import org.doseledger.engine.design.TrialDesign;

/**
 * A trial begins, under version 1 of its design.
 *
 * @param madeUp marks a demonstration, whose patients do not exist
 */
public record TrialOpened(TrialDesign design, boolean madeUp) implements Event, Request {
    public TrialOpened {
        Fields.required(design, "design");
    }

    @Override
    public EventType eventType() {
        return EventType.TRIAL_OPENED;
    }
}
