package org.doseledger.engine.simulation;

import org.doseledger.engine.recommendation.Seeds;

/**
 * A trial's virtual patients are a seed. Each trait of each arrival is a pure function of it, so every design meets the
 * same patients, however many it takes and in whatever order it asks.
 */
final class VirtualPatients {
    /** A patient has a DLT on any dose whose true toxicity is above this draw. */
    static final int TOLERANCE = 0;

    static final int ONSET = 1;
    static final int GAP = 2;
    static final int POPULATION = 3;
    static final int BLOCK = 4;
    static final int ALLOCATION = 5;
    static final int LOSS = 6;

    /** More than there are, so that a new trait leaves the others as they were. */
    private static final long TRAITS = 8;

    private VirtualPatients() {}

    static long ofTrial(long seed, long trial) {
        return Seeds.mix(Seeds.mix(seed, 0), trial);
    }

    /** Each simulated trial draws its own ties: one seed for all would favour the same ordering in every trial. */
    static long tieSeed(long patients) {
        return Seeds.mix(patients, -2);
    }

    /** Uniform, strictly between 0 and 1. */
    static double draw(long patients, int arrival, int trait) {
        return ((Seeds.mix(patients, arrival * TRAITS + trait) >>> 12) + 0.5) * 0x1p-52;
    }
}
