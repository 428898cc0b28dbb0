package org.doseledger.engine.method;

import org.apache.commons.math3.util.FastMath;

/** The posterior of (θ1, θ2), as rows at evenly spaced θ2. For so smooth a function, plain sums over them converge fast. */
final class BlrmPosterior {
    /** The log odds between which an end of an interval is looked for, and the halvings that find it to 1e-7. */
    private static final double FURTHEST_LOGIT = 40;

    private static final int HALVINGS = 30;

    final BlrmRow[] rows;
    double total;

    BlrmPosterior(BlrmRow[] rows) {
        this.rows = rows;
    }

    /** To be called whenever the masses have changed. */
    void sum() {
        total = 0;
        for (BlrmRow row : rows) {
            row.sum();
            total += row.total;
        }
    }

    /** The chance that the log odds of a DLT are under a threshold, at a dose with this ln(amount / reference amount). */
    double below(double logAmount, double logit) {
        double mass = 0;
        for (BlrmRow row : rows) {
            mass += row.below(logit - row.slope * logAmount);
        }
        return Math.max(0, Math.min(1, mass / total));
    }

    double meanToxicity(double logAmount) {
        double mass = 0;
        for (BlrmRow row : rows) {
            mass += row.toxicMass(row.slope * logAmount);
        }
        return Math.min(1, mass / total);
    }

    /** The toxicity that a dose is under with this chance. */
    double quantile(double logAmount, double chance) {
        double logit = 0;
        double step = FURTHEST_LOGIT / 2;
        for (int i = 0; i < HALVINGS; i++) {
            logit += below(logAmount, logit) < chance ? step : -step;
            step /= 2;
        }
        return 1 / (1 + FastMath.exp(-logit));
    }
}
