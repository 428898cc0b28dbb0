package org.doseledger.engine.model;

import org.apache.commons.math3.util.FastMath;
import org.doseledger.engine.design.Model;
import org.jspecify.annotations.Nullable;

/**
 * The estimates at which the dose closest to the target passes from one level to the next. While every label is
 * negative, toxicity falls as a rises, so a simulated decision can look its dose up and need not work out the curve.
 */
final class Crossovers {
    /** The answer where only the curve itself can tell. */
    static final int UNSURE = -1;

    /** Two neighbours whose toxicities sum to within this of twice the target are left to the curve. */
    private static final double DOUBT = 1e-9;

    private static final double LEAST_GAP = 1e-6;
    private static final double WIDEST_BETA = 30;
    private static final int HALVINGS = 48;

    private final Candidates candidates;

    /** By level: up to which estimate it is surely closer than the next, and from which the next surely is. */
    private final double[] until;

    private final double[] from;

    /** By model and rank, the dose. */
    private final int[][] doses;

    private Crossovers(Candidates candidates, double[] until, double[] from) {
        this.candidates = candidates;
        this.until = until;
        this.from = from;
        doses = new int[candidates.size()][candidates.doses];
        for (int m = 0; m < doses.length; m++) {
            int first = candidates.firstCell / candidates.doses;
            for (int dose = 0; dose < candidates.doses; dose++) {
                doses[m][candidates.levels[m][candidates.firstCell + dose] - candidates.lowestLevels[m][first]] = dose;
            }
        }
    }

    /** On the scale of the model's own estimate, β or a. Null when the skeleton has no such points. */
    static @Nullable Crossovers of(Candidates candidates) {
        double[] labels = candidates.labels;
        double[] until = new double[labels.length - 1];
        double[] from = new double[until.length];
        boolean bayes = candidates.model.estimation() == Model.Estimation.BAYES;
        for (int level = 0; level < until.length; level++) {
            double low = betaAt(candidates, level, 2 * candidates.target + DOUBT);
            double high = betaAt(candidates, level, 2 * candidates.target - DOUBT);
            boolean apart = labels[level + 1] < 0 && labels[level + 1] > labels[level] * (1 - LEAST_GAP);
            if (!apart || low < 1 - WIDEST_BETA || high > WIDEST_BETA - 1) {
                return null;
            }
            until[level] = bayes ? low : FastMath.exp(low);
            from[level] = bayes ? high : FastMath.exp(high);
        }
        return new Crossovers(candidates, until, from);
    }

    /** Where the toxicities of a level and the next have fallen to a sum. */
    private static double betaAt(Candidates candidates, int level, double sum) {
        double beta = 0;
        double step = WIDEST_BETA;
        for (int i = 0; i < HALVINGS; i++) {
            double a = FastMath.exp(beta);
            double both = candidates.model.probability(a * candidates.labels[level])
                    + candidates.model.probability(a * candidates.labels[level + 1]);
            step /= 2;
            beta += both > sum ? step : -step;
        }
        return beta;
    }

    /** A population's closest dose under an estimate that is known to lie between two values, or {@link #UNSURE}. */
    int closest(int m, int population, double least, double most) {
        int level = 0;
        for (double passed : from) {
            // The sign bit counts without a branch, which random outcomes would make the processor guess wrong.
            level += (int) (Double.doubleToRawLongBits(passed - least) >>> 63);
        }
        if (level < until.length && !(most < until[level])) {
            return UNSURE;
        }
        int rank = level - candidates.lowestLevels[m][population];
        return doses[m][Math.max(0, Math.min(candidates.doses - 1, rank))];
    }
}
