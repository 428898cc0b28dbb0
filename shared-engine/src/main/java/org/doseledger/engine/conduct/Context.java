package org.doseledger.engine.conduct;

import java.time.Instant;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.edition.Edition;

/** What a decision needs from outside, passed in so that it can be replayed. */
public record Context(Actor actor, Instant recordedAt, Randomiser randomiser, Edition edition) {
    /** For a new decision, under the current edition. */
    public Context(Actor actor, Instant recordedAt, Randomiser randomiser) {
        this(actor, recordedAt, randomiser, Edition.CURRENT);
    }
}
