package org.doseledger.engine.method;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The integral of simulated decisions. On one grid, fixed by the design, a fit is only multiplications, and the product
 * over those who have finished is carried from one decision to the next.
 */
final class BlrmGrid {
    private static final double PRIOR_DEVIATIONS = 5;

    /** In standard deviations of the narrowest posterior that the arm's patients can give. */
    private static final double SPACING = 0.55;

    private static final double WIDEST_STEP = 0.3;
    private static final int MOST_NODES = 100_000;
    private static final double LARGEST_EDGE_SHARE = 1e-4;
    private static final double LEAST_TOTAL = 1e-250;

    private final BlrmPosterior posterior;

    /** By row and node. */
    private final double[][] prior;

    private final double[][] finished;

    /** By dose, row and node. */
    private final double[][][] toxicities;

    /** By dose, the patients with and without a DLT who are in {@link #finished}. */
    private final int[] dltsTaken;

    private final int[] clearTaken;

    private BlrmGrid(BlrmPrior design, int rowCount, double rowStep, int nodes, double step) {
        BlrmRow[] rows = new BlrmRow[rowCount];
        int length = nodes + 2 * BlrmRow.MARGIN;
        prior = new double[rowCount][length];
        finished = new double[rowCount][length];
        toxicities = new double[design.logAmounts.length][rowCount][length];
        for (int r = 0; r < rowCount; r++) {
            double logSlope = design.mean + rowStep * (r - (rowCount - 1) / 2.0);
            rows[r] = new BlrmRow(
                    BlrmPrior.slope(logSlope), design.rowMean(logSlope) - step * (nodes - 1) / 2, step, nodes);
            for (int k = BlrmRow.MARGIN; k < BlrmRow.MARGIN + nodes; k++) {
                prior[r][k] = FastMath.exp(design.log(rows[r].intercept(k), logSlope));
                for (int dose = 0; dose < toxicities.length; dose++) {
                    // Kept off 0, near which products slow a processor a hundredfold.
                    double logit = Math.max(-30, rows[r].intercept(k) + rows[r].slope * design.logAmounts[dose]);
                    toxicities[dose][r][k] = 1 / (1 + FastMath.exp(-logit));
                }
            }
        }
        posterior = new BlrmPosterior(rows);
        dltsTaken = new int[toxicities.length];
        clearTaken = new int[toxicities.length];
        reset();
    }

    /** Null when so many patients under so wide a prior need too fine a grid. */
    static @Nullable BlrmGrid of(BlrmPrior prior, int patients) {
        double information = patients / 4.0;
        double step = Math.min(WIDEST_STEP, SPACING / Math.sqrt(1 / (prior.rowSd * prior.rowSd) + information));
        double rowStep =
                Math.min(WIDEST_STEP, SPACING / Math.sqrt(1 / (prior.columnSd * prior.columnSd) + information));
        int nodes = 1 + (int) Math.ceil(2 * PRIOR_DEVIATIONS * prior.rowSd / step);
        int rows = 1 + (int) Math.ceil(2 * PRIOR_DEVIATIONS * prior.sd / rowStep);
        return (long) nodes * rows > MOST_NODES ? null : new BlrmGrid(prior, rows, rowStep, nodes, step);
    }

    void reset() {
        for (int r = 0; r < prior.length; r++) {
            System.arraycopy(prior[r], 0, finished[r], 0, prior[r].length);
        }
        Arrays.fill(dltsTaken, 0);
        Arrays.fill(clearTaken, 0);
    }

    /** Good until the next call. Null when the posterior runs off the grid or underflows. */
    @Nullable
    BlrmPosterior posterior(MethodView arm) {
        for (int dose = 0; dose < toxicities.length; dose++) {
            for (; dltsTaken[dose] < arm.dlts(dose); dltsTaken[dose]++) {
                take(dose, 0, 1);
            }
            for (; clearTaken[dose] < arm.finished(dose) - arm.dlts(dose); clearTaken[dose]++) {
                take(dose, 1, -1);
            }
        }
        BlrmRow[] rows = posterior.rows;
        for (int r = 0; r < rows.length; r++) {
            System.arraycopy(finished[r], 0, rows[r].masses, 0, finished[r].length);
        }
        for (int i = 0; i < arm.unfinished(); i++) {
            double weight = arm.weightOfUnfinished(i);
            double[][] curve = toxicities[arm.doseOfUnfinished(i)];
            for (int r = 0; weight > 0 && r < rows.length; r++) {
                scale(rows[r].masses, curve[r], 1, -weight);
            }
        }
        posterior.sum();
        double edge = rows[0].total + rows[rows.length - 1].total;
        for (BlrmRow row : rows) {
            edge += row.masses[BlrmRow.MARGIN] + row.masses[row.masses.length - 1 - BlrmRow.MARGIN];
        }
        return edge < LARGEST_EDGE_SHARE * posterior.total && posterior.total > LEAST_TOTAL ? posterior : null;
    }

    private void take(int dose, double constant, double factor) {
        for (int r = 0; r < finished.length; r++) {
            scale(finished[r], toxicities[dose][r], constant, factor);
        }
    }

    private static void scale(double[] masses, double[] toxicity, double constant, double factor) {
        for (int k = 0; k < masses.length; k++) {
            masses[k] *= constant + factor * toxicity[k];
        }
    }
}
