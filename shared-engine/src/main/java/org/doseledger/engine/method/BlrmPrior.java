package org.doseledger.engine.method;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.rules.Ladder;

/**
 * The bivariate normal prior, as θ2 and then θ1 given θ2, with each dose's ln(amount / reference amount).
 */
final class BlrmPrior {
    /** Beyond this θ2 the curve is long since a step, and short of it nothing overflows. */
    private static final double LARGEST_LOG_SLOPE = 40;

    final double[] logAmounts;

    /** Of θ2. */
    final double mean;

    final double sd;

    /** Of θ1 at any one θ2. */
    final double rowSd;

    /** Of θ2 at any one θ1. */
    final double columnSd;

    private final double interceptMean;
    private final double regression;

    BlrmPrior(ArmDesign arm, Blrm keys) {
        Ladder ladder = new Ladder(arm);
        logAmounts = IntStream.range(0, ladder.size())
                .mapToDouble(dose -> FastMath.log(ladder.amount(dose) / keys.referenceAmount()))
                .toArray();
        interceptMean = keys.priorMeans().get(0);
        mean = keys.priorMeans().get(1);
        sd = keys.priorSds().get(1);
        double unexplained = Math.sqrt(1 - keys.priorCorrelation() * keys.priorCorrelation());
        rowSd = keys.priorSds().get(0) * unexplained;
        columnSd = sd * unexplained;
        regression = keys.priorCorrelation() * keys.priorSds().get(0) / sd;
    }

    static double slope(double logSlope) {
        return FastMath.exp(Math.min(logSlope, LARGEST_LOG_SLOPE));
    }

    /** The mean of θ1 at a θ2. */
    double rowMean(double logSlope) {
        return interceptMean + regression * (logSlope - mean);
    }

    /** The logarithm of the density, which is 0 at its peak. */
    double log(double intercept, double logSlope) {
        double across = (intercept - rowMean(logSlope)) / rowSd;
        double down = (logSlope - mean) / sd;
        return -(across * across + down * down) / 2;
    }
}
