package org.doseledger.engine.rules;

import org.apache.commons.math3.special.Beta;

/** What a dose's own patients say of it, with no model: p ~ Beta(1 + y, 1 + n − y), for y DLTs in n patients. */
public final class OwnData {
    private static final int LEAST_PATIENTS = 3;
    private static final double SURE = 0.95;

    private OwnData() {}

    /** P(p &gt; threshold). */
    public static double probabilityAbove(int patients, int dlts, double threshold) {
        return 1 - Beta.regularizedBeta(threshold, 1.0 + dlts, 1.0 + patients - dlts);
    }

    /** Whether three or more patients make it more than 95% sure that the dose is above the target. */
    public static boolean contradict(int patients, int dlts, double target) {
        return patients >= LEAST_PATIENTS && probabilityAbove(patients, dlts, target) > SURE;
    }
}
