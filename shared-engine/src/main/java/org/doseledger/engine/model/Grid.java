package org.doseledger.engine.model;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/** Evenly spaced values of β, and each level's toxicity at them, worked out when first needed. */
final class Grid {
    /** Beyond this β the curve has long stopped changing, and short of it a × label cannot overflow. */
    private static final double LARGEST_BETA = 600;

    final double first;
    final double step;
    final double[] betas;
    private final Candidates candidates;
    private final double[][] curves;
    private double[] slopes = new double[0];

    Grid(Candidates candidates, double first, double step, int size) {
        this.candidates = candidates;
        this.first = first;
        this.step = step;
        betas = new double[size];
        for (int k = 0; k < size; k++) {
            betas[k] = first + k * step;
        }
        curves = new double[candidates.labels.length][0];
    }

    /** The curve's a. */
    static double slope(double beta) {
        return FastMath.exp(beta > LARGEST_BETA ? LARGEST_BETA : beta < -LARGEST_BETA ? -LARGEST_BETA : beta);
    }

    /** The a of each node. */
    double[] slopes() {
        if (slopes.length == 0) {
            slopes = new double[betas.length];
            Arrays.setAll(slopes, k -> slope(betas[k]));
        }
        return slopes;
    }

    double[] curve(int level) {
        if (curves[level].length == 0) {
            double[] as = slopes();
            double[] curve = new double[betas.length];
            for (int k = 0; k < curve.length; k++) {
                curve[k] = candidates.model.probability(as[k] * candidates.labels[level]);
            }
            curves[level] = curve;
        }
        return curves[level];
    }
}
