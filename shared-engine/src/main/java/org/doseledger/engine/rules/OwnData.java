package org.doseledger.engine.rules;

import org.apache.commons.math3.special.Beta;

/** What a dose's own patients say of it, with no model: p ~ Beta(1 + y, 1 + n − y), for y DLTs in n patients. */
public final class OwnData {
    /** Fewer say too little to bar a dose. */
    public static final int LEAST_PATIENTS = 3;

    private static final double SURE = 0.95;

    /** Under this a sum that starts from the chance of no event would lose its digits. */
    private static final double LEAST_TERM = 1e-250;

    private OwnData() {}

    /** P(p &gt; threshold), which is the chance of at most y events in n + 1 trials at the threshold. */
    public static double probabilityAbove(int patients, int dlts, double threshold) {
        // The library's power builds objects.
        double term = 1;
        double square = 1 - threshold;
        for (int bits = patients + 1; bits > 0; bits >>= 1) {
            term *= (bits & 1) == 0 ? 1 : square;
            square *= square;
        }
        if (term < LEAST_TERM) {
            return 1 - Beta.regularizedBeta(threshold, 1.0 + dlts, 1.0 + patients - dlts);
        }
        double odds = threshold / (1 - threshold);
        double sum = term;
        for (int events = 1; events <= dlts; events++) {
            term *= odds * (patients + 2 - events) / events;
            sum += term;
        }
        return Math.min(1, sum);
    }

    /** Whether three or more patients make it more than 95% sure that the dose is above the target. */
    public static boolean contradict(int patients, int dlts, double target) {
        return patients >= LEAST_PATIENTS && probabilityAbove(patients, dlts, target) > SURE;
    }
}
