package org.doseledger.engine.method;

import org.doseledger.engine.rules.DoseSet;

/**
 * BOIN's estimates. With y DLTs in n, a dose has m = (y + 0.05) / (n + 0.1) and the variance
 * v = (y + 0.05)(n − y + 0.05) / [(n + 0.1)² (n + 1.1)]. Neighbours that fall are pooled, with weights 1/v, until none does.
 * It is refitted in place.
 */
final class IsotonicRates {
    private static final double PRIOR = 0.05;

    /** Added for each place, so that of pooled doses the highest is closest from below, and the lowest from above. */
    private static final double NUDGE = 1e-10;

    private final double[] rates;

    /** By block of pooled doses. */
    private final double[] means;

    private final double[] weights;
    private final long[] members;

    IsotonicRates(int doses) {
        rates = new double[doses];
        means = new double[doses];
        weights = new double[doses];
        members = new long[doses];
    }

    /** Fits those of some doses that have any follow-up, and gives them. An unfinished patient counts by weight. */
    long fit(MethodView arm, long among) {
        int blocks = 0;
        long fitted = 0;
        for (long doses = among; doses != 0; doses &= doses - 1) {
            int dose = DoseSet.lowest(doses);
            double patients = arm.finished(dose) + arm.unfinishedWeight(dose);
            if (patients > 0) {
                double with = arm.dlts(dose) + PRIOR;
                double all = patients + 2 * PRIOR;
                means[blocks] = with / all;
                weights[blocks] = all * all * (all + 1) / (with * (all - with));
                members[blocks] = DoseSet.of(dose);
                fitted |= DoseSet.of(dose);
                blocks = pool(blocks) + 1;
            }
        }
        int place = 0;
        for (int block = 0; block < blocks; block++) {
            for (long doses = members[block]; doses != 0; doses &= doses - 1) {
                rates[DoseSet.lowest(doses)] = means[block] + NUDGE * ++place;
            }
        }
        return fitted;
    }

    /** Of a dose that was fitted. */
    double at(int dose) {
        return rates[dose];
    }

    /** Merges a new block into those before it while it lies under them, and gives its place. */
    private int pool(int newest) {
        int block = newest;
        for (; block > 0 && means[block - 1] > means[block]; block--) {
            double weight = weights[block - 1] + weights[block];
            means[block - 1] = (means[block - 1] * weights[block - 1] + means[block] * weights[block]) / weight;
            weights[block - 1] = weight;
            members[block - 1] |= members[block];
        }
        return block;
    }
}
