package org.doseledger.engine.pathways;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.method.Methods;
import org.doseledger.engine.recommendation.ArmHistory;

/** Bounds the work of a look ahead before any of it is done. */
final class Effort {
    private static final long MOST_FITS = 100_000;

    /** So many patients add about as much to a fit as it costs with none. */
    private static final int PATIENTS_PER_FIT = 50;

    private Effort() {}

    static void limit(ArmDesign arm, ArmHistory history, int recommendations) {
        long fits = (long) recommendations
                * Methods.fits(arm)
                * (1 + history.patients().size() / PATIENTS_PER_FIT);
        for (Population population : arm.populations()) {
            fits *= Math.max(1, population.shifts().size());
        }
        if (fits > MOST_FITS) {
            throw new IllegalArgumentException(
                    "With this arm's " + (arm.usesCrm() ? "orderings" : "model") + " and patients, that is the work of "
                            + fits + " fits of the model, and the limit is " + MOST_FITS + ".");
        }
    }
}
