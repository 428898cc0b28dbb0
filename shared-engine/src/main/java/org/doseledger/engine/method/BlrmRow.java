package org.doseledger.engine.method;

import org.apache.commons.math3.util.FastMath;

/**
 * The posterior along θ1 at one θ2, on evenly spaced nodes that reach far into both tails. There a dose's log odds are
 * θ1 plus a constant, so the chance that its toxicity is under a threshold is the mass up to one point.
 */
final class BlrmRow {
    /** Nodes of no mass at either end, which spare the interpolation any test of where it is. */
    static final int MARGIN = 2;

    final double slope;

    /** The mass at each node, between the margins. */
    final double[] masses;

    double total;

    private final double first;
    private final double step;
    private final double nodesAUnit;

    /** The sum of the masses before each node. */
    private final double[] before;

    BlrmRow(double slope, double first, double step, int nodes) {
        this.slope = slope;
        this.first = first - MARGIN * step;
        this.step = step;
        nodesAUnit = 1 / step;
        masses = new double[nodes + 2 * MARGIN];
        before = new double[masses.length];
    }

    /** θ1 at a place of {@link #masses}. */
    double intercept(int node) {
        return first + node * step;
    }

    /** To be called whenever the masses have changed. */
    void sum() {
        double sum = 0;
        for (int node = 0; node < masses.length; node++) {
            before[node] = sum;
            sum += masses[node];
        }
        total = sum;
    }

    /** The mass where θ1 is under a cut: Hermite's cubic between the two nodes, whose slopes are their masses. */
    double below(double cut) {
        double place = (cut - first) * nodesAUnit;
        if (place <= 1 || place >= masses.length - 2) {
            return place <= 1 ? 0 : total;
        }
        int node = (int) place;
        double t = place - node;
        double from = upTo(node);
        double rise = upTo(node + 1) - from;
        double left = masses[node];
        double right = masses[node + 1];
        return from + t * (left + t * (3 * rise - 2 * left - right + t * (left + right - 2 * rise)));
    }

    /** The trapezoid rule, with the first correction of Euler and Maclaurin. */
    private double upTo(int node) {
        return before[node] + masses[node] / 2 - (masses[node + 1] - masses[node - 1]) * (1.0 / 24);
    }

    /** The sum of mass × toxicity, at a dose whose log odds are θ1 plus an offset. */
    double toxicMass(double offset) {
        double odds = FastMath.exp(first + offset);
        double growth = FastMath.exp(step);
        double sum = 0;
        for (double mass : masses) {
            sum += mass - mass / (1 + odds);
            odds *= growth;
        }
        return sum;
    }
}
