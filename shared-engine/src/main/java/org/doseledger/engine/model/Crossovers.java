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

    /** Two for each level: the estimates between which it is surely the closest. */
    private final double[] bounds;

    /** By model and rank, the dose. */
    private final int[][] doses;

    /** The level last found, which is most often the next one too. */
    private int latest;

    private Crossovers(Candidates candidates, double[] bounds) {
        this.candidates = candidates;
        this.bounds = bounds;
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
        double[] bounds = new double[2 * labels.length];
        bounds[0] = Double.NEGATIVE_INFINITY;
        bounds[bounds.length - 1] = Double.POSITIVE_INFINITY;
        boolean bayes = candidates.model.estimation() == Model.Estimation.BAYES;
        for (int level = 0; level < labels.length - 1; level++) {
            double low = betaAt(candidates, level, 2 * candidates.target + DOUBT);
            double high = betaAt(candidates, level, 2 * candidates.target - DOUBT);
            boolean apart = labels[level + 1] < 0 && labels[level + 1] > labels[level] * (1 - LEAST_GAP);
            if (!apart || low < 1 - WIDEST_BETA || high > WIDEST_BETA - 1) {
                return null;
            }
            bounds[2 * level + 1] = bayes ? low : FastMath.exp(low);
            bounds[2 * level + 2] = bayes ? high : FastMath.exp(high);
        }
        return new Crossovers(candidates, bounds);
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
        int level = latest;
        if (!(bounds[2 * level] < least && most < bounds[2 * level + 1])) {
            level = search(least);
            latest = level;
            if (!(most < bounds[2 * level + 1])) {
                return UNSURE;
            }
        }
        int rank = level - candidates.lowestLevels[m][population];
        return doses[m][Math.max(0, Math.min(candidates.doses - 1, rank))];
    }

    private int search(double least) {
        int level = 0;
        for (int next = 2; next < bounds.length; next += 2) {
            // The sign bit counts without a branch, which random outcomes would make the processor guess wrong.
            level += (int) (Double.doubleToRawLongBits(bounds[next] - least) >>> 63);
        }
        return level;
    }
}
