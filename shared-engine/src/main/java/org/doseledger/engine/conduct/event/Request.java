package org.doseledger.engine.conduct.event;

/**
 * The body of a submission: what someone asks to record. Most requests are recorded as they are. Where the trial adds
 * facts of its own, such as the dose, the request is a record named {@code Submission} inside its event.
 */
public sealed interface Request
        permits TrialOpened,
                DesignAmended,
                EngineAdopted,
                DataLocked,
                ArmsPrioritised,
                ContactsSet,
                ContactsTested,
                IntakeStalled,
                DayPassed,
                PatientEnrolled.Submission,
                PatientImported.Submission,
                PatientReport,
                EventCorrected,
                EventRetracted,
                DataImported.Submission,
                CommitteeDecided.Submission,
                AlertAcknowledged,
                DeliveryReported {
    /** The kind of event that it asks for. */
    EventType eventType();
}
