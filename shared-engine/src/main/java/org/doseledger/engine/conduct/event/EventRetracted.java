package org.doseledger.engine.conduct.event;

/** The patient's event {@code seq} did not happen. The event itself stays in the ledger as it was. */
public record EventRetracted(long seq, String reason) implements Event, Request {
    public EventRetracted {
        Fields.positive(seq, "seq");
        reason = Fields.text(reason, "reason");
    }

    @Override
    public EventType eventType() {
        return EventType.EVENT_RETRACTED;
    }
}
