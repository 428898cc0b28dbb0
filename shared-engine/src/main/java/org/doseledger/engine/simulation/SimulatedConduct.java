package org.doseledger.engine.simulation;

/** When a simulated arm is judged. */
public enum SimulatedConduct {
    /** Only as a cohort is about to start, as in the papers' simulations. */
    PUBLISHED,
    /** At every report, as the service does: a DLT can end a cohort early, and a safety hold leaves no final dose. */
    LIVE
}
