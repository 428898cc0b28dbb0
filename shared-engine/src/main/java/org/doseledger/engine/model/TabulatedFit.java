package org.doseledger.engine.model;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * A quick {@link LikelihoodFit} for patients who count in full or not at all. It finds each root roughly from a {@link
 * ScoreTable}, and answers only what that settles beyond doubt: the best model, the closest dose, and whether a
 * threshold is passed. For anything else it has the likelihood fit go through the trial's fits so far, so that no
 * answer differs from that fit's.
 */
final class TabulatedFit extends Fit {
    /** The errors below grow with the patients, and are allowed for up to so many. */
    static final int MOST_PATIENTS = 200;

    /** A step is taken by Taylor's series when it is this small a share of a, and bends the slope this little. */
    private static final double LONGEST_STEP = 0.02;

    private static final double MOST_BEND = 0.08;
    private static final int MOST_STEPS = 8;
    private static final int SUMS = 3;

    /** Several times what such a step can leave in a, as a share; in a log-likelihood; and in a standard deviation. */
    private static final double ESTIMATE_ERROR = 1e-4;

    private static final double SCORE_ERROR = 1e-4;
    private static final double DEVIATION_ERROR = 0.005;

    private final ScoreTable table;
    private final double[] logPriors;

    /** By model: the patients without a DLT at each level, and D. */
    private final double[][] clear;

    private final double[] pushes;

    /** By model: ln(prior × likelihood) and -G' at the estimate. */
    private final double[] scores;

    private final double[] informations;

    /** By model: the node of its last step, and there G - D, -G' and G'' of all the patients so far. */
    private final int[] nodes;

    private final double[] sums;

    private final LikelihoodFit fine;

    /** The outcomes that the likelihood fit has been given, and by their number whether a fit was made on them. */
    private final Outcomes given;

    private final boolean[] fitted;
    private Outcomes outcomes;
    private int taken;
    private int clearCount;
    private boolean rough;

    TabulatedFit(Candidates candidates, int patients) {
        super(candidates);
        table = new ScoreTable(candidates.labels);
        logPriors = Arrays.stream(candidates.priors).map(FastMath::log).toArray();
        clear = new double[candidates.size()][candidates.labels.length];
        pushes = new double[candidates.size()];
        scores = new double[candidates.size()];
        informations = new double[candidates.size()];
        nodes = new int[candidates.size()];
        sums = new double[SUMS * candidates.size()];
        fine = new LikelihoodFit(candidates, true);
        given = new Outcomes(candidates.armCells, patients);
        outcomes = given;
        fitted = new boolean[patients + 1];
        reset();
    }

    @Override
    public void reset() {
        fine.reset();
        given.reset();
        for (double[] counts : clear) {
            Arrays.fill(counts, 0);
        }
        Arrays.fill(pushes, 0);
        Arrays.fill(nodes, ScoreTable.node(1));
        Arrays.fill(sums, 0);
        Arrays.fill(fitted, false);
        taken = 0;
        clearCount = 0;
        exists = false;
    }

    @Override
    public void fit(Outcomes latest) {
        outcomes = latest;
        takeIn();
        fitted[taken] = true;
        rough = true;
        if (!exists) {
            System.arraycopy(logPriors, 0, scores, 0, scores.length);
        }
        if ((exists && !(clearCount > 0 && maximise())) || !findLeaders()) {
            refine();
        }
    }

    private void takeIn() {
        for (; taken < outcomes.settled; taken++) {
            int cell = outcomes.settledCells[taken];
            if (cell >= candidates.firstCell && cell < candidates.endCell) {
                int dlt = outcomes.settledDlts[taken] ? 1 : 0;
                exists |= outcomes.settledDlts[taken];
                clearCount += 1 - dlt;
                for (int m = 0; m < pushes.length; m++) {
                    count(m, candidates.levels[m][cell], dlt);
                }
            }
        }
    }

    /** By multiplying with 0 or 1, since a branch on a random outcome is often guessed wrong. */
    private void count(int m, int level, double dlt) {
        double[] rows = table.rows(nodes[m]);
        double push = -dlt * candidates.labels[level];
        clear[m][level] += 1 - dlt;
        pushes[m] += push;
        sums[SUMS * m] += (1 - dlt) * rows[ScoreTable.ROW * level] - push;
        sums[SUMS * m + 1] += (1 - dlt) * rows[ScoreTable.ROW * level + 1];
        sums[SUMS * m + 2] += (1 - dlt) * rows[ScoreTable.ROW * level + 2];
    }

    /** Whether every root was found. The models take their steps together, so that the processor can overlap them. */
    private boolean maximise() {
        // The first step needs no pass over the levels: it is taken from the sums that the last fit ended on.
        for (int m = 0; m < pushes.length; m++) {
            estimates[m] = ScoreTable.slope(nodes[m]) + halley(sums[SUMS * m], sums[SUMS * m + 1], sums[SUMS * m + 2]);
        }
        for (int steps = 1; steps < MOST_STEPS; steps++) {
            int far = 0;
            for (int m = 0; m < pushes.length; m++) {
                far |= step(m);
            }
            if (far == 0) {
                return true;
            }
        }
        return false;
    }

    /** Halley's step from the node nearest to the estimate. Gives 0 when it was short enough to be the last, else 1. */
    private int step(int m) {
        int node = ScoreTable.node(estimates[m]);
        double a = ScoreTable.slope(node);
        double[] rows = table.rows(node);
        double[] counts = clear[m];
        double excess = -pushes[m];
        double information = 0;
        double bend = 0;
        double log = logPriors[m] - a * pushes[m];
        for (int level = 0; level < counts.length; level++) {
            double count = counts[level];
            excess += count * rows[ScoreTable.ROW * level];
            information += count * rows[ScoreTable.ROW * level + 1];
            bend += count * rows[ScoreTable.ROW * level + 2];
            log += count * rows[ScoreTable.ROW * level + 3];
        }
        nodes[m] = node;
        sums[SUMS * m] = excess;
        sums[SUMS * m + 1] = information;
        sums[SUMS * m + 2] = bend;
        double step = halley(excess, information, bend);
        estimates[m] = a + step;
        informations[m] = information - bend * step;
        scores[m] = log + step * (excess - step * (information * 0.5 - step * bend * (1.0 / 6)));
        double length = Math.abs(step);
        return length < LONGEST_STEP * a && length * bend < MOST_BEND * information ? 0 : 1;
    }

    private static double halley(double excess, double information, double bend) {
        return excess * information / (information * information - excess * bend * 0.5);
    }

    /** Whether every model is surely behind the best, or has the very same likelihood and prior. */
    private boolean findLeaders() {
        int best = 0;
        for (int m = 1; m < scores.length; m++) {
            best = scores[m] > scores[best] ? m : best;
        }
        double floor = scores[best] - SCORE_ERROR;
        int count = 0;
        for (int m = 0; m < scores.length; m++) {
            leaders[count] = m;
            count += (int) (Double.doubleToRawLongBits(floor - scores[m]) >>> 63);
        }
        leaderCount = count;
        for (int i = 1; i < count; i++) {
            if (!alike(leaders[0], leaders[i])) {
                return false;
            }
        }
        return count > 0;
    }

    private boolean alike(int m, int other) {
        return logPriors[m] == logPriors[other]
                && (!exists || (Math.abs(pushes[m] - pushes[other]) < 1e-12 && Arrays.equals(clear[m], clear[other])));
    }

    /** Each of the likelihood fit's roots starts from the one before, so its last digits depend on all of them. */
    @Override
    void refine() {
        if (!rough) {
            return;
        }
        rough = false;
        while (given.settled < taken) {
            int next = given.settled;
            given.addSettled(outcomes.settledCells[next], outcomes.settledDlts[next]);
            if (fitted[next + 1] && next + 1 < taken) {
                fine.fit(given);
            }
        }
        fine.fit(given);
        System.arraycopy(fine.probabilities, 0, probabilities, 0, probabilities.length);
        System.arraycopy(fine.leaders, 0, leaders, 0, leaders.length);
        leaderCount = fine.leaderCount;
        if (exists) {
            System.arraycopy(fine.estimates, 0, estimates, 0, estimates.length);
            System.arraycopy(fine.variances, 0, variances, 0, variances.length);
        }
    }

    @Override
    double error(int m) {
        return rough ? ESTIMATE_ERROR * estimates[m] : 0;
    }

    @Override
    public double probabilityAbove(int m, int cell, double threshold) {
        refine();
        return fine.probabilityAbove(m, cell, threshold);
    }

    @Override
    public boolean exceeds(int m, int cell, double threshold, double probability) {
        double margin = margin(m, cell, threshold, quantile.of(probability));
        if (margin != 0) {
            return margin > 0;
        }
        refine();
        return fine.exceeds(m, cell, threshold, probability);
    }

    @Override
    public boolean lowerExceeds(int m, int cell, double level, double threshold) {
        double margin = margin(m, cell, threshold, z.of(level));
        return margin != 0 ? margin > 0 : super.lowerExceeds(m, cell, level, threshold);
    }

    /** By how much the a of a threshold lies over so many deviations above the estimate; 0 when it is in doubt. */
    private double margin(int m, int cell, double threshold, double deviations) {
        if (!rough || !(Math.abs(deviations) < LikelihoodFit.FURTHEST_QUANTILE)) {
            return 0;
        }
        double reach = deviations / Math.sqrt(informations[m]);
        double margin = link.of(threshold) / label(m, cell) - estimates[m] - reach;
        return Math.abs(margin) > error(m) + DEVIATION_ERROR * Math.abs(reach) ? margin : 0;
    }

    @Override
    double slope(int m) {
        refine();
        return estimates[m];
    }

    @Override
    double slopeAt(int m, double deviations) {
        refine();
        return fine.slopeAt(m, deviations);
    }
}
