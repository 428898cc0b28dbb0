package org.doseledger.engine.conduct.event;

import org.doseledger.engine.recommendation.Recommendation;

/**
 * An arm's recommendation changed.
 *
 * @param designVersion counted from 1
 * @param engine the version of the engine that worked it out
 * @param saw the {@code seq} of the last event that it took into account
 */
public record DoseRecommended(String arm, int designVersion, String engine, long saw, Recommendation recommendation)
        implements ArmEvent {

    @Override
    public EventType eventType() {
        return EventType.DOSE_RECOMMENDED;
    }
}
