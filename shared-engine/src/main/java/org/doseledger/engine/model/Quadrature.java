package org.doseledger.engine.model;

import org.apache.commons.math3.util.FastMath;
import org.doseledger.engine.design.Model;

/**
 * The integrator of live decisions. It finds where the posterior lies, and halves the spacing there until the sums no
 * longer depend on it. So it keeps no table, and is as accurate at 2,000 patients as at 3.
 */
final class Quadrature implements Integrator {
    /** Where the log-posterior is this far under its peak, the mass is negligible. */
    private static final double DEPTH = 25;

    private static final int SCAN_INTERVALS = 24;
    private static final int FEWEST_INTERVALS = 64;
    private static final int MOST_INTERVALS = 1 << 15;

    /** How well a grid of four times the spacing must already do. Then the masses of tails are good to about 1e-6. */
    private static final double AGREEMENT = 1e-6;

    private final Candidates candidates;

    Quadrature(Candidates candidates) {
        this.candidates = candidates;
    }

    @Override
    public void reset() {}

    @Override
    public Density posterior(int m, Outcomes outcomes) {
        LogPosterior posterior = new LogPosterior(candidates, m, outcomes);
        // A likelihood is at most 1, so beyond here the prior alone is DEPTH under the posterior's value at 0.
        double reach = posterior.reach(DEPTH - posterior.at(0));
        Span span = new Span(-reach, 2 * reach);
        double width;
        do {
            width = span.width();
            span = narrow(posterior, span);
        } while (span.width() < width / 4);

        double[] logs = scan(posterior, span, FEWEST_INTERVALS);
        Density density = density(span, logs);
        while (!settled(density) && logs.length <= MOST_INTERVALS) {
            double[] finer = new double[2 * logs.length - 1];
            for (int k = 0; k < finer.length; k++) {
                finer[k] = k % 2 == 0 ? logs[k / 2] : posterior.at(span.node(k, finer.length - 1));
            }
            logs = finer;
            density = density(span, logs);
        }
        return density;
    }

    /** Drops the ends that hold nothing. Every local peak stays in, as it may be far higher between two nodes. */
    private static Span narrow(LogPosterior posterior, Span span) {
        double[] logs = scan(posterior, span, SCAN_INTERVALS);
        double floor = peak(logs) - DEPTH;
        int first = 0;
        while (first < SCAN_INTERVALS && logs[first] < floor && logs[first] <= logs[first + 1]) {
            first++;
        }
        int last = SCAN_INTERVALS;
        while (last > first && logs[last] < floor && logs[last] <= logs[last - 1]) {
            last--;
        }
        double start = span.node(Math.max(0, first - 1), SCAN_INTERVALS);
        return new Span(start, span.node(Math.min(SCAN_INTERVALS, last + 1), SCAN_INTERVALS) - start);
    }

    private static double[] scan(LogPosterior posterior, Span span, int intervals) {
        double[] logs = new double[intervals + 1];
        for (int k = 0; k <= intervals; k++) {
            logs[k] = posterior.at(span.node(k, intervals));
        }
        return logs;
    }

    private Density density(Span span, double[] logs) {
        double peak = peak(logs);
        double[] values = new double[logs.length];
        for (int k = 0; k < values.length; k++) {
            values[k] = FastMath.exp(logs[k] - peak);
        }
        Grid grid = new Grid(candidates, span.start(), span.width() / (logs.length - 1), logs.length);
        Density density = new Density(grid, values, peak);
        density.summarise();
        return density;
    }

    /** Whether the four grids that take every fourth node agree, on a spacing that also follows the curve itself. */
    private boolean settled(Density density) {
        double[] sums = new double[4];
        for (int k = 0; k < density.values.length; k++) {
            sums[k % 4] += density.values[k];
        }
        for (double sum : sums) {
            if (Math.abs(4 * sum / density.sum - 1) > AGREEMENT) {
                return false;
            }
        }
        return density.grid.step <= (candidates.model.curve() == Model.Curve.POWER ? 0.5 : 0.125);
    }

    private static double peak(double[] logs) {
        double peak = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            peak = Math.max(peak, log);
        }
        return peak;
    }

    private record Span(double start, double width) {
        double node(int k, int intervals) {
            return start + k * (width / intervals);
        }
    }
}
