package org.doseledger.engine.conduct.event;

/**
 * The kinds of event, to switch on. A switch expression without a default must name them all, so the compiler lists
 * every place that a new one touches.
 */
public enum EventType {
    TRIAL_OPENED,
    DESIGN_AMENDED,
    ENGINE_ADOPTED,
    ARMS_PRIORITISED,
    CONTACTS_SET,
    CONTACTS_TESTED,
    INTAKE_STALLED,
    DAY_PASSED,
    /** Any {@link PatientFact}: see {@link FactType}. */
    PATIENT_FACT,
    EVENT_CORRECTED,
    EVENT_RETRACTED,
    DATA_IMPORTED,
    DATA_LOCKED,
    DLT_REPORT_REFUSED,
    FOLLOW_UP_OVERDUE,
    COMMITTEE_DECIDED,
    DECISION_SIGNED,
    DOSE_RECOMMENDED,
    ARM_HELD,
    ARM_COMPLETED,
    POPULATION_CLOSED,
    COHORT_INTERRUPTED,
    CONCERN_OPENED,
    ALERT_RAISED,
    ALERT_ACKNOWLEDGED,
    DELIVERY_REPORTED
}
