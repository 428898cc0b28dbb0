package org.doseledger.engine.conduct.event;

import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;

/**
 * One member's signature on a decision that needs more. It changes nothing until the last member signs, which is
 * recorded as the {@link CommitteeDecided} itself.
 *
 * @param signatures how many it now has, this one included
 */
@Since(Edition.V1_1)
public record DecisionSigned(String arm, CommitteeDecided decision, int signatures, int needed) implements ArmEvent {

    @Override
    public EventType eventType() {
        return EventType.DECISION_SIGNED;
    }
}
