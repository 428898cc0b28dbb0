package org.doseledger.engine.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.doseledger.engine.design.Model;

/**
 * The integrator of simulated decisions. On one grid, fixed by the design, a fit is only multiplications, and the
 * product over patients of weight 1 is carried from one decision to the next. When a posterior runs off the grid or
 * underflows, the live {@link Quadrature} answers instead.
 */
final class GridProduct implements Integrator {
    private static final double PRIOR_DEVIATIONS = 5;
    private static final double LARGEST_EDGE_SHARE = 1e-4;
    private static final double LEAST_SUM = 1e-250;
    /** With more nodes than this the live quadrature is about as quick. */
    private static final int MOST_NODES = 1000;

    private final Candidates candidates;
    private final Quadrature fallback;
    private final double[] prior;

    /** By level: its toxicity at each node, and 1 less that. */
    private final double[][] curves;

    private final double[][] complements;
    private final Density[] densities;
    /** By model: the prior times the likelihood of the first {@code taken} patients of weight 1. */
    private final double[][] settled;

    private final int[] taken;

    private GridProduct(Candidates candidates, double step, int nodes) {
        this.candidates = candidates;
        fallback = new Quadrature(candidates);
        Grid grid = new Grid(candidates, -step * (nodes - 1) / 2, step, nodes);
        double variance = BayesFit.priorVariance(candidates.model);
        prior = Arrays.stream(grid.betas)
                .map(beta -> FastMath.exp(-beta * beta / (2 * variance)))
                .toArray();
        curves = IntStream.range(0, candidates.labels.length)
                .mapToObj(grid::curve)
                .toArray(double[][]::new);
        complements = Arrays.stream(curves)
                .map(curve -> Arrays.stream(curve).map(p -> 1 - p).toArray())
                .toArray(double[][]::new);
        densities = new Density[candidates.size()];
        Arrays.setAll(densities, m -> new Density(grid, new double[nodes], 0));
        settled = new double[candidates.size()][];
        Arrays.setAll(settled, m -> prior.clone());
        taken = new int[candidates.size()];
    }

    static Integrator forMoments(Candidates candidates, int patients) {
        return spaced(candidates, patients, 1.4);
    }

    static Integrator forTails(Candidates candidates, int patients) {
        return spaced(candidates, patients, 0.6);
    }

    /** The spacing is in standard deviations of the narrowest posterior that so many patients can give. */
    private static Integrator spaced(Candidates candidates, int patients, double deviations) {
        Model model = candidates.model;
        if (!model.hasNormalPrior()) {
            return new Quadrature(candidates);
        }
        double information = 0;
        for (int percent = 1; percent < 100; percent++) {
            double p = percent / 100.0;
            double rise = model.link(p) * (model.curve() == Model.Curve.POWER ? p : p * (1 - p));
            information = Math.max(information, rise * rise / (p * (1 - p)));
        }
        double variance = BayesFit.priorVariance(model);
        // Even one patient bends the posterior sharply, so a small trial gets the grid of ten.
        double step = deviations / Math.sqrt(1 / variance + Math.max(patients, 10) * information);
        int nodes = 1 + (int) Math.ceil(2 * PRIOR_DEVIATIONS * Math.sqrt(variance) / step);
        return nodes > MOST_NODES ? new Quadrature(candidates) : new GridProduct(candidates, step, nodes);
    }

    @Override
    public void reset() {
        for (int m = 0; m < settled.length; m++) {
            if (taken[m] > 0) {
                System.arraycopy(prior, 0, settled[m], 0, prior.length);
                taken[m] = 0;
            }
        }
    }

    @Override
    public Density posterior(int m, Outcomes outcomes) {
        catchUp(m, outcomes);
        Density density = densities[m];
        double[] values = density.values;
        System.arraycopy(settled[m], 0, values, 0, values.length);
        multiplyPartials(values, candidates.levels[m], outcomes);
        density.summariseAboutZero();
        boolean onGrid = values[0] + values[values.length - 1] < LARGEST_EDGE_SHARE * density.sum;
        return onGrid && density.sum > LEAST_SUM ? density : fallback.posterior(m, outcomes);
    }

    private void catchUp(int m, Outcomes outcomes) {
        int[] levels = candidates.levels[m];
        for (; taken[m] < outcomes.settled; taken[m]++) {
            int cell = outcomes.settledCells[taken[m]];
            boolean dlt = outcomes.settledDlts[taken[m]];
            if (cell >= candidates.firstCell && cell < candidates.endCell) {
                multiply(settled[m], (dlt ? curves : complements)[levels[cell]]);
            }
        }
    }

    /** Three patients to a pass over the grid. With a fourth, the compiler no longer uses vector instructions. */
    private void multiplyPartials(double[] values, int[] levels, Outcomes outcomes) {
        int[] cells = outcomes.partialCells;
        double[] weights = outcomes.partialWeights;
        int i = 0;
        for (; i + 3 <= outcomes.partials; i += 3) {
            double[] p0 = curves[levels[cells[i]]];
            double[] p1 = curves[levels[cells[i + 1]]];
            double[] p2 = curves[levels[cells[i + 2]]];

            double w0 = weights[i];
            double w1 = weights[i + 1];
            double w2 = weights[i + 2];

            for (int k = 0; k < values.length; k++) {
                values[k] *= (1 - w0 * p0[k]) * (1 - w1 * p1[k]) * (1 - w2 * p2[k]);
            }
        }
        if (i < outcomes.partials) {
            // The last one or two, in one pass: a weight of 0 changes nothing.
            int last = outcomes.partials - 1;
            double[] p0 = curves[levels[cells[i]]];
            double[] p1 = curves[levels[cells[last]]];
            double w0 = weights[i];
            double w1 = (last - i) * weights[last];
            for (int k = 0; k < values.length; k++) {
                values[k] *= (1 - w0 * p0[k]) * (1 - w1 * p1[k]);
            }
        }
    }

    private static void multiply(double[] values, double[] curve) {
        for (int k = 0; k < values.length; k++) {
            values[k] *= curve[k];
        }
    }
}
