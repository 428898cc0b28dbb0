package org.doseledger.engine.model;

import org.apache.commons.math3.util.FastMath;

/**
 * What one patient without a DLT adds to the power curve's log-likelihood and to its first three derivatives, by level,
 * at 32 values of a in each doubling. A value's node is the leading bits of its double, so no logarithm is needed.
 */
final class ScoreTable {
    /** A row holds G, -G' and G'' as in {@link LikelihoodFit}, and then ln(1 - p). */
    static final int ROW = 4;

    private static final int SPARE_BITS = 52 - 5;
    private static final long FIRST = Double.doubleToRawLongBits(0x1p-5) >> SPARE_BITS;
    private static final int NODES = (int) ((Double.doubleToRawLongBits(0x1p5) >> SPARE_BITS) - FIRST);

    /** By node, the rows of all levels. */
    private final double[][] rows = new double[NODES][];

    ScoreTable(double[] labels) {
        for (int node = 0; node < NODES; node++) {
            rows[node] = new double[ROW * labels.length];
            for (int level = 0; level < labels.length; level++) {
                double toxicity = FastMath.exp(slope(node) * labels[level]);
                double factor = -labels[level] / (1 - toxicity);
                rows[node][ROW * level] = toxicity * factor;
                rows[node][ROW * level + 1] = toxicity * factor * factor;
                rows[node][ROW * level + 2] = toxicity * factor * factor * factor * (1 + toxicity);
                rows[node][ROW * level + 3] = FastMath.log(1 - toxicity);
            }
        }
    }

    /** The node nearest to a value of a, or to the end of the table that it lies beyond. */
    static int node(double a) {
        int node = (int) (((Double.doubleToRawLongBits(a) + (1L << (SPARE_BITS - 1))) >> SPARE_BITS) - FIRST);
        return Math.max(0, Math.min(NODES - 1, node));
    }

    static double slope(int node) {
        return Double.longBitsToDouble((FIRST + node) << SPARE_BITS);
    }

    double[] rows(int node) {
        return rows[node];
    }
}
