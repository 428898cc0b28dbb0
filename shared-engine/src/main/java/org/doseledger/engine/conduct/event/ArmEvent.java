package org.doseledger.engine.conduct.event;

/** An event about one arm as a whole. */
public sealed interface ArmEvent extends Event
        permits CommitteeDecided,
                DoseRecommended,
                ArmHeld,
                ArmCompleted,
                PopulationClosed,
                CohortInterrupted,
                ConcernOpened,
                DecisionSigned {
    String arm();
}
