package org.doseledger.engine.model;

import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;

/**
 * Likelihood × prior on a grid that reaches far into both tails. For so smooth a function, plain sums (the trapezoid
 * rule) converge faster than any power of the spacing.
 */
final class Density {
    /** A mass up to a point between nodes is the integral of the polynomial through so many nodes on either side. */
    private static final int REACH = 4;

    private static final double[][] SHARES = shares();

    final Grid grid;
    final double[] values;
    /** The true values are these times exp(logScale). */
    final double logScale;

    double sum;
    double mean;
    double variance;

    Density(Grid grid, double[] values, double logScale) {
        this.grid = grid;
        this.values = values;
        this.logScale = logScale;
    }

    /** To be called whenever the values have changed. */
    void summarise() {
        double[] betas = grid.betas;
        double total = 0;
        double first = 0;
        double second = 0;
        for (int k = 0; k < values.length; k++) {
            double moment = values[k] * betas[k];
            total += values[k];
            first += moment;
            second += moment * betas[k];
        }
        sum = total;
        mean = first / total;
        variance = second / total - mean * mean;
    }

    /** The same for a grid that is symmetric about 0, whose nodes can be taken in pairs. */
    void summariseAboutZero() {
        double[] betas = grid.betas;
        int half = values.length / 2;
        double total = values.length % 2 == 0 ? 0 : values[half];
        double first = 0;
        double second = 0;
        for (int k = 0; k < half; k++) {
            double low = values[k];
            double high = values[values.length - 1 - k];
            total += low + high;
            first += (low - high) * betas[k];
            second += (low + high) * betas[k] * betas[k];
        }
        sum = total;
        mean = first / total;
        variance = second / total - mean * mean;
    }

    double integral() {
        return sum * grid.step;
    }

    double meanToxicity(int level) {
        double[] curve = grid.curve(level);
        double total = 0;
        for (int k = 0; k < values.length; k++) {
            total += values[k] * curve[k];
        }
        return total / sum;
    }

    /** The mean of a power of a = exp(β). */
    double meanOfSlopeTo(int power) {
        double total = 0;
        for (int k = 0; k < values.length; k++) {
            total += values[k] * Grid.slope(power * grid.betas[k]);
        }
        return total / sum;
    }

    /** P(β &lt; cut). */
    double massBelow(double cut) {
        double place = (cut - grid.first) / grid.step;
        if (place <= 0 || place >= values.length - 1) {
            return place <= 0 ? 0 : 1;
        }
        int node = (int) place;
        double fraction = place - node;
        int nearest = node + 1 - REACH;
        double mass = 0;
        for (int k = 0; k < nearest; k++) {
            mass += values[k];
        }
        for (int k = Math.max(0, nearest); k <= Math.min(values.length - 1, node + REACH); k++) {
            double[] coefficients = SHARES[k - nearest];
            double share = 0;
            for (int power = coefficients.length - 1; power >= 0; power--) {
                share = share * fraction + coefficients[power];
            }
            mass += share * values[k];
        }
        return Math.max(0, Math.min(1, mass / sum));
    }

    /**
     * For each node near the cut, the share of its value that lies below the cut, as a polynomial in how far the cut is
     * between its two nodes: the integral of the node's Lagrange polynomial, after what earlier intervals took.
     */
    private static double[][] shares() {
        double[][] shares = new double[2 * REACH][];
        double earlier = 0;
        for (int node = REACH; node > -REACH; node--) {
            PolynomialFunction basis = new PolynomialFunction(new double[] {1});
            for (int other = REACH; other > -REACH; other--) {
                if (other != node) {
                    double gap = node - other;
                    basis = basis.multiply(new PolynomialFunction(new double[] {-other / gap, 1 / gap}));
                }
            }
            double[] coefficients = basis.getCoefficients();
            double[] integral = new double[coefficients.length + 1];
            integral[0] = earlier;
            for (int power = 0; power < coefficients.length; power++) {
                integral[power + 1] = coefficients[power] / (power + 1);
                earlier += integral[power + 1];
            }
            shares[node + REACH - 1] = integral;
        }
        return shares;
    }
}
