package org.doseledger.engine.method;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;

/**
 * The integral of a live decision. It works in logarithms, finds where the posterior lies in θ2 and in each row, and
 * doubles the rows until no dose's chances depend on them. So it is as accurate at 2,000 patients as at 3.
 */
final class BlrmQuadrature {
    /** Where the log-posterior is this far under its peak, the mass is negligible. */
    private static final double DEPTH = 18;

    private static final int SCAN_INTERVALS = 12;
    private static final int FEWEST_ROWS = 32;
    private static final int MOST_ROWS = 2048;
    private static final int FEWEST_NODES = 56;
    private static final int MOST_NODES = 512;

    /** The logistic curve bends within about one unit of θ1, however wide the prior is. */
    private static final double WIDEST_STEP = 0.35;

    /** How well half as many rows must already do. */
    private static final double AGREEMENT = 3e-4;

    private final BlrmPrior prior;
    private final int[] dlts;
    private final int[] clear;

    /** By dose, the weights of those who have not finished. */
    private final double[][] weights;

    private final int patients;

    private BlrmQuadrature(BlrmPrior prior, MethodView arm) {
        this.prior = prior;
        int doses = prior.logAmounts.length;
        dlts = IntStream.range(0, doses).map(arm::dlts).toArray();
        clear = IntStream.range(0, doses)
                .map(dose -> arm.finished(dose) - arm.dlts(dose))
                .toArray();
        weights = IntStream.range(0, doses)
                .mapToObj(dose -> IntStream.range(0, arm.unfinished())
                        .filter(i -> arm.doseOfUnfinished(i) == dose)
                        .mapToDouble(arm::weightOfUnfinished)
                        .filter(weight -> weight > 0)
                        .toArray())
                .toArray(double[][]::new);
        patients = IntStream.range(0, doses)
                .map(dose -> dlts[dose] + clear[dose] + weights[dose].length)
                .sum();
    }

    /** The chances of being under these log odds are the ones that must settle. */
    static BlrmPosterior posterior(BlrmPrior prior, MethodView arm, double... logits) {
        return new BlrmQuadrature(prior, arm).integrate(logits);
    }

    private BlrmPosterior integrate(double[] logits) {
        // A likelihood is at most 1, so beyond here the prior alone is DEPTH under the peak of the middle row.
        double reach = prior.sd * Math.sqrt(2 * (DEPTH - rowSpan(prior.mean).peak()));
        Span span = locate(logSlope -> rowSpan(logSlope).peak(), prior.mean - reach, prior.mean + reach);
        List<Logs> rows = IntStream.rangeClosed(0, FEWEST_ROWS)
                .mapToObj(k -> row(span.node(k, FEWEST_ROWS)))
                .toList();
        BlrmPosterior coarse = scaled(rows);
        while (true) {
            List<Logs> known = rows;
            int intervals = 2 * (known.size() - 1);
            rows = IntStream.rangeClosed(0, intervals)
                    .mapToObj(k -> k % 2 == 0 ? known.get(k / 2) : row(span.node(k, intervals)))
                    .toList();
            BlrmPosterior fine = scaled(rows);
            if (intervals >= MOST_ROWS || agree(coarse, fine, logits)) {
                return fine;
            }
            coarse = fine;
        }
    }

    /** On the thresholds, and on each dose's mean, which also tells for a dose far from them. */
    private boolean agree(BlrmPosterior coarse, BlrmPosterior fine, double[] logits) {
        return Arrays.stream(prior.logAmounts)
                .allMatch(dose -> Math.abs(coarse.meanToxicity(dose) - fine.meanToxicity(dose)) < AGREEMENT
                        && Arrays.stream(logits)
                                .allMatch(logit ->
                                        Math.abs(coarse.below(dose, logit) - fine.below(dose, logit)) < AGREEMENT));
    }

    private Span rowSpan(double logSlope) {
        double slope = BlrmPrior.slope(logSlope);
        double mean = prior.rowMean(logSlope);
        // Each patient changes the slope of the log-likelihood by at most 1, which bounds how far the peak can move.
        double reach = prior.rowSd * (Math.sqrt(2 * DEPTH) + prior.rowSd * patients);
        return locate(intercept -> log(intercept, logSlope, slope), mean - reach, mean + reach);
    }

    private Logs row(double logSlope) {
        double slope = BlrmPrior.slope(logSlope);
        Span span = rowSpan(logSlope);
        int intervals = (int) Math.max(FEWEST_NODES, Math.min(MOST_NODES, span.width() / WIDEST_STEP));
        double[] logs = new double[intervals + 1];
        Arrays.setAll(logs, k -> log(span.node(k, intervals), logSlope, slope));
        return new Logs(slope, span.start(), span.width() / intervals, logs);
    }

    private static BlrmPosterior scaled(List<Logs> rows) {
        double peak = rows.stream()
                .mapToDouble(row -> StatUtils.max(row.values))
                .max()
                .orElseThrow();
        BlrmPosterior posterior =
                new BlrmPosterior(rows.stream().map(row -> row.under(peak)).toArray(BlrmRow[]::new));
        posterior.sum();
        return posterior;
    }

    /** ln(likelihood × prior): a factor p for each DLT, and 1 − w p for each other patient. */
    private double log(double intercept, double logSlope, double slope) {
        double log = prior.log(intercept, logSlope);
        for (int dose = 0; dose < dlts.length; dose++) {
            if (dlts[dose] + clear[dose] + weights[dose].length == 0) {
                continue;
            }
            double logit = intercept + slope * prior.logAmounts[dose];
            double odds = FastMath.exp(-Math.min(Math.abs(logit), 200));
            log += dlts[dose] * Math.min(logit, 0)
                    - clear[dose] * Math.max(logit, 0)
                    - (dlts[dose] + clear[dose]) * FastMath.log(1 + odds);
            if (weights[dose].length > 0) {
                log += logOfPartials(weights[dose], (logit < 0 ? 1 : odds) / (1 + odds));
            }
        }
        return log;
    }

    private static double logOfPartials(double[] weights, double free) {
        double log = 0;
        double product = 1;
        for (double weight : weights) {
            product *= 1 - weight + weight * free;
            if (product < 1e-200) {
                log += FastMath.log(product);
                product = 1;
            }
        }
        return log + FastMath.log(product);
    }

    /** Closes in on where a function is within {@link #DEPTH} of its peak, until a scan can drop little more. */
    private static Span locate(DoubleUnaryOperator log, double from, double to) {
        Span span = new Span(from, to - from, Double.NaN);
        double[] values = new double[SCAN_INTERVALS + 1];
        while (true) {
            Span scanned = span;
            Arrays.setAll(values, k -> log.applyAsDouble(scanned.node(k, SCAN_INTERVALS)));
            double peak = StatUtils.max(values);
            int first = 0;
            int last = SCAN_INTERVALS;
            while (values[first] < peak - DEPTH) {
                first++;
            }
            while (values[last] < peak - DEPTH) {
                last--;
            }
            double start = span.node(Math.max(0, first - 1), SCAN_INTERVALS);
            span = new Span(start, span.node(Math.min(SCAN_INTERVALS, last + 1), SCAN_INTERVALS) - start, peak);
            if (span.width() > 0.6 * scanned.width() || span.width() < 1e-6) {
                return span;
            }
        }
    }

    private record Span(double start, double width, double peak) {
        double node(int k, int intervals) {
            return start + k * (width / intervals);
        }
    }

    /** A row in logarithms. */
    private static final class Logs {
        final double[] values;
        private final double slope;
        private final double first;
        private final double step;

        Logs(double slope, double first, double step, double[] values) {
            this.slope = slope;
            this.first = first;
            this.step = step;
            this.values = values;
        }

        BlrmRow under(double peak) {
            BlrmRow row = new BlrmRow(slope, first, step, values.length);
            for (int k = 0; k < values.length; k++) {
                row.masses[BlrmRow.MARGIN + k] = step * FastMath.exp(Math.max(-200, values[k] - peak));
            }
            return row;
        }
    }
}
