package org.doseledger.engine.conduct.event;

import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;

/**
 * Submissions to the trial from outside producers wait behind a Kafka transaction that was left open.
 *
 * @param partition of the submissions topic
 * @param offset where the transaction begins
 */
@Since(Edition.V1_1)
public record IntakeStalled(int partition, long offset) implements Event, Request {
    @Override
    public EventType eventType() {
        return EventType.INTAKE_STALLED;
    }
}
