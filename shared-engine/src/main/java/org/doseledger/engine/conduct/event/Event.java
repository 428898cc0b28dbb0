package org.doseledger.engine.conduct.event;

/** Something that was accepted into a trial's ledger, or that followed from it. */
public sealed interface Event
        permits TrialOpened,
                DesignAmended,
                EngineAdopted,
                DataLocked,
                ArmsPrioritised,
                ContactsSet,
                ContactsTested,
                IntakeStalled,
                DayPassed,
                PatientFact,
                EventCorrected,
                EventRetracted,
                DataImported,
                AlertAcknowledged,
                DeliveryReported,
                DltReportRefused,
                ArmEvent,
                FollowUpOverdue,
                AlertRaised {
    EventType eventType();
}
