package org.doseledger.engine.method;

/** What the patients at a dose say of the next cohort, under a method that fits no curve. */
public enum Move {
    UP,
    /** Up once those in follow-up have enough weight between them. */
    UP_OR_STAY,
    STAY,
    /** Down until those in follow-up have enough weight between them. */
    STAY_OR_DOWN,
    DOWN,
    /** Down, and the dose is barred with all above it. */
    ELIMINATE,
    WAIT
}
