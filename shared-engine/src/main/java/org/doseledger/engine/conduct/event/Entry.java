package org.doseledger.engine.conduct.event;

import java.time.Instant;
import org.doseledger.engine.edition.Edition;

/**
 * An event in its place in a trial's ledger.
 *
 * @param seq counted from 1, without gaps
 * @param cause the {@code seq} of the accepted submission that this entry is, or follows from
 * @param edition of the engine that decided that submission
 */
public record Entry(long seq, long cause, Actor actor, Instant recordedAt, Event event, Edition edition) {
    /** An entry of the current edition. */
    public Entry(long seq, long cause, Actor actor, Instant recordedAt, Event event) {
        this(seq, cause, actor, recordedAt, event, Edition.CURRENT);
    }

    public String type() {
        return EventTypes.of(event.getClass());
    }
}
