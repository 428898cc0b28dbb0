package org.doseledger.engine.model;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/**
 * The power curve by maximum likelihood. With x = ln s and p = exp(a x), the log-likelihood is concave in a, and its
 * slope is G(a) - D, where D = -Σ x over DLTs and G(a) = -Σ x w p / (1 - w p) over the others. The root is found here,
 * and not by a library's solver, because the derivatives come almost free and the simulator needs millions of roots.
 */
final class LikelihoodFit extends Fit {
    /** Beyond so many standard deviations, a tail's mass is too small for quantiles to stand in for it. */
    static final double FURTHEST_QUANTILE = 4;

    private static final double ROUNDING = 1e-6;
    private static final int MOST_STEPS = 500;

    /** Of the last step, relative to a. The error that it leaves is about its cube. */
    private final double tolerance;

    private final boolean quick;
    private final double[] logLikelihoods;
    /** By model: the a last tried, and each level's toxicity there, or -1 until it is needed. */
    private final double[] tried;

    private final double[][] toxicities;
    /** G, -G' and G'' at the a last tried. */
    private double pull;

    private double information;
    private double bend;

    /** A quick fit stops sooner, and starts where the trial's previous fit ended. */
    LikelihoodFit(Candidates candidates, boolean quick) {
        super(candidates);
        this.quick = quick;
        tolerance = quick ? 2e-3 : 1e-7;
        logLikelihoods = new double[candidates.size()];
        tried = new double[candidates.size()];
        toxicities = new double[candidates.size()][candidates.labels.length];
        Arrays.fill(tried, -1);
    }

    @Override
    public void reset() {
        Arrays.fill(tried, -1);
    }

    @Override
    public void fit(Outcomes outcomes) {
        int dlts = 0;
        int clear = 0;
        for (int cell = candidates.firstCell; cell < candidates.endCell; cell++) {
            dlts += outcomes.dlts[cell];
            clear += outcomes.clear[cell];
        }
        exists = dlts > 0;
        double best = Double.NEGATIVE_INFINITY;
        double lastStart = Double.NaN;
        for (int m = 0; exists && m < probabilities.length; m++) {
            double start = quick && tried[m] > 0 ? tried[m] : 1;
            if (start == lastStart && candidates.likeTheLast(m, outcomes)) {
                copyTheLast(m);
            } else {
                maximise(m, outcomes, clear > 0, start);
            }
            lastStart = start;

            best = logLikelihoods[m] > best ? logLikelihoods[m] : best;
        }
        for (int m = 0; m < probabilities.length; m++) {
            double ratio = exists && logLikelihoods[m] < best ? FastMath.exp(logLikelihoods[m] - best) : 1;
            probabilities[m] = candidates.priors[m] * ratio;
        }
        normalise();
    }

    private void copyTheLast(int m) {
        estimates[m] = estimates[m - 1];
        variances[m] = variances[m - 1];
        logLikelihoods[m] = logLikelihoods[m - 1];
        tried[m] = tried[m - 1];
        System.arraycopy(toxicities[m - 1], 0, toxicities[m], 0, toxicities[m].length);
    }

    private void maximise(int m, Outcomes outcomes, boolean anyClear, double start) {
        double push = 0;
        for (int cell = candidates.firstCell; cell < candidates.endCell; cell++) {
            push -= outcomes.dlts[cell] * label(m, cell);
        }
        double a = start;
        // One full window without a DLT makes G(0) infinite. Without any, the greatest likelihood may be at 0.
        if (!anyClear) {
            evaluate(m, outcomes, 0);
            if (pull <= push) {
                estimates[m] = 0;
                variances[m] = Double.NaN;
                logLikelihoods[m] = logWithoutDlt(m, outcomes);
                return;
            }
        }
        evaluate(m, outcomes, a);
        double step = step(push, a);
        for (int steps = 0; Math.abs(step) > tolerance * a && steps < MOST_STEPS; steps++) {
            a = step > -0.75 * a ? a + step : a / 4;
            evaluate(m, outcomes, a);
            step = step(push, a);
        }
        // The last step is small enough to be taken by Taylor's series.
        estimates[m] = Math.max(0, a + step);
        variances[m] = 1 / (information - bend * step);
        logLikelihoods[m] = logWithoutDlt(m, outcomes)
                - a * push
                + step * (pull - push - step * (information / 2 - step * bend / 6));
    }

    /** Halley's step near the root. Further off, Newton's on ln G, which is convex and so is closed in on from below. */
    private double step(double push, double a) {
        double newton = (pull - push) / information;
        double correction = newton * bend / (2 * information);
        if (Math.abs(correction) < 0.25) {
            return newton / (1 - correction);
        }
        return pull > 0 ? FastMath.log(pull / push) * pull / information : -a;
    }

    private void evaluate(int m, Outcomes outcomes, double a) {
        if (a != tried[m]) {
            tried[m] = a;
            Arrays.fill(toxicities[m], -1);
        }
        pull = 0;
        information = 0;
        bend = 0;
        int[] levels = candidates.levels[m];
        for (int cell = candidates.firstCell; cell < candidates.endCell; cell++) {
            if (outcomes.clear[cell] > 0) {
                add(m, levels[cell], 1, outcomes.clear[cell]);
            }
        }
        for (int i = 0; i < outcomes.partials; i++) {
            add(m, levels[outcomes.partialCells[i]], outcomes.partialWeights[i], 1);
        }
    }

    private void add(int m, int level, double weight, int patients) {
        double label = candidates.labels[level];
        if (toxicities[m][level] < 0) {
            toxicities[m][level] = FastMath.exp(tried[m] * label);
        }
        double risk = weight * toxicities[m][level];
        double factor = -label / (1 - risk);
        double term = patients * risk * factor;
        pull += term;
        information += term * factor;
        bend += term * factor * factor * (1 + risk);
    }

    /** The log-likelihood of the patients without a DLT, at the a last tried. */
    private double logWithoutDlt(int m, Outcomes outcomes) {
        int[] levels = candidates.levels[m];
        double log = 0;
        double product = 1;
        for (int cell = candidates.firstCell; cell < candidates.endCell; cell++) {
            double free = 1 - toxicities[m][levels[cell]];
            int patients = outcomes.clear[cell];
            // One logarithm of a product is quicker than one for each dose, while the product cannot underflow.
            if (patients > 0 && (patients >= 32 || free < 1e-4 || product < 1e-150)) {
                log += patients * FastMath.log(free);
            } else {
                product *= power(free, patients);
            }
        }
        for (int i = 0; i < outcomes.partials; i++) {
            product *= 1 - outcomes.partialWeights[i] * toxicities[m][levels[outcomes.partialCells[i]]];
            if (product < 1e-200) {
                log += FastMath.log(product);
                product = 1;
            }
        }
        return log + FastMath.log(product);
    }

    private static double power(double base, int exponent) {
        double result = 1;
        double square = base;
        for (int bits = exponent; bits > 0; bits >>= 1) {
            result *= (bits & 1) == 0 ? 1 : square;
            square *= square;
        }
        return result;
    }

    @Override
    public double probabilityAbove(int m, int cell, double threshold) {
        if (Double.isNaN(variances[m])) {
            return 1;
        }
        double cut = link.of(threshold) / label(m, cell);
        return Erf.erfc((estimates[m] - cut) / Math.sqrt(2 * variances[m])) / 2;
    }

    /** Compares quantiles, which spares the error function unless they are too close for that to be sure. */
    @Override
    public boolean exceeds(int m, int cell, double threshold, double probability) {
        double deviations = (link.of(threshold) / label(m, cell) - estimates[m]) / Math.sqrt(variances[m]);
        double needed = quantile.of(probability);
        boolean sure = Math.abs(deviations - needed) > ROUNDING && Math.abs(needed) < FURTHEST_QUANTILE;
        return sure ? deviations > needed : super.exceeds(m, cell, threshold, probability);
    }

    @Override
    double slope(int m) {
        return estimates[m];
    }

    @Override
    double slopeAt(int m, double deviations) {
        return Double.isNaN(variances[m]) ? 0 : Math.max(0, estimates[m] + deviations * Math.sqrt(variances[m]));
    }
}
