package org.doseledger.engine.design;

import org.apache.commons.math3.util.FastMath;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.jspecify.annotations.Nullable;

/**
 * The dose-toxicity model.
 *
 * @param intercept of the logistic curve; the power curve ignores it
 * @param priorSd of β; under {@code BAYES} exactly one of this and {@code priorVariance} is given, unless the prior is exponential
 * @param priorMean of β
 * @param prior null for the normal one
 */
public record Model(
        Curve curve,
        double intercept,
        Estimation estimation,
        @Nullable Double priorSd,
        @Nullable Double priorVariance,
        Summary summary,
        Combine combine,
        @Since(Edition.V1_1) double priorMean,
        @Since(Edition.V1_1) @Nullable Prior prior) {
    public Model {
        prior = prior == Prior.NORMAL ? null : prior;
    }

    /** Under a normal prior about 0, if it has one. */
    public Model(
            Curve curve,
            double intercept,
            Estimation estimation,
            @Nullable Double priorSd,
            @Nullable Double priorVariance,
            Summary summary,
            Combine combine) {
        this(curve, intercept, estimation, priorSd, priorVariance, summary, combine, 0, null);
    }

    /** Whether β has a normal prior, and so a spread that can be chosen. */
    public boolean hasNormalPrior() {
        return estimation == Estimation.BAYES && prior == null;
    }

    /** A probability on the scale where the curve is link(p) = a × link(skeleton): ln p, or logit p - intercept. */
    public double link(double probability) {
        return curve == Curve.POWER
                ? FastMath.log(probability)
                : FastMath.log(probability / (1 - probability)) - intercept;
    }

    /** The inverse of {@link #link}. */
    public double probability(double link) {
        return curve == Curve.POWER ? FastMath.exp(link) : 1 / (1 + FastMath.exp(-intercept - link));
    }

    /** How toxicity rises with the skeleton. */
    public enum Curve {
        POWER,
        LOGISTIC
    }

    /** How the curve's one parameter is estimated. */
    public enum Estimation {
        BAYES,
        LIKELIHOOD
    }

    /** Whether β is normal, or a = exp(β) is exponential with mean 1. */
    public enum Prior {
        NORMAL,
        EXPONENTIAL
    }

    /** Whether a toxicity is the curve at the estimate, or its own posterior mean. */
    public enum Summary {
        PLUG_IN,
        POSTERIOR_MEAN
    }

    /** Whether the most probable ordering speaks alone, or all do by their probabilities. */
    public enum Combine {
        BEST,
        AVERAGE
    }
}
