package org.doseledger.engine.model;

import org.doseledger.engine.design.Model;

/**
 * How much weight, summed over its patients, an arm must have before follow-up without a DLT can meet a safety rule that is not met now. Each
 * answer is a lower bound, and infinite where no number is enough. They rest on two facts about a curve that falls as
 * a = exp(β) rises.
 *
 * <p><b>Follow-up moves the estimate towards safety.</b> A weight that grows from w to v multiplies the likelihood by
 * (1 − vp) / (1 − wp), which rises with a. So the a of greatest likelihood cannot fall, and a posterior rises in the
 * likelihood ratio order: its mean cannot fall, nor its mass under any cut grow.
 *
 * <p><b>It can narrow an interval only so far.</b> A patient of weight w adds at most wK to −a² ∂²ℓ/∂a², where ℓ is the
 * log-likelihood. With u = −a × label, the power curve has 0 for a DLT and else u² w eᵘ / (eᵘ − w)², so K = 1. The logistic
 * curve has at most w u² p (1 − p), so K = (max(intercept, 0) / 2 + 2/3)² will do.
 */
final class Headroom {
    static final double NO_END = Double.POSITIVE_INFINITY;

    /** Left for the rounding and the grid of a fit: in a probability, in β, and as a share of a or of a deviation. */
    static final double SLACK = 0.01;

    private Headroom() {}

    /**
     * The weight without a DLT until a + z × its standard error can be under a cut. With a weight of n, that error is at
     * least a / √n.
     */
    static double ofLikelihood(double estimate, double z, double cut) {
        double least = estimate * (1 - SLACK);
        return ofGap(cut - least, z * least);
    }

    /**
     * The weight until the posterior mean of β + z × its standard deviation can be under a cut: of those without a DLT under the
     * power curve, and of all under the logistic.
     *
     * <p>By the inequality of Cramér and Rao, 1 / variance ≤ E[−f″] for the log-posterior f. Since E[f′] = 0, that is
     * E[f′ − f″], to which each patient adds at most wK, a normal prior (1 − mean) / its variance, and the exponential one 1.
     */
    static double ofPosterior(Model model, double mean, double z, double cut) {
        double least = mean - SLACK;
        double prior = model.hasNormalPrior() ? (1 - least) / BayesFit.priorVariance(model) : 1;
        double root = model.curve() == Model.Curve.POWER ? 1 : Math.max(model.intercept(), 0) / 2 + 2.0 / 3;
        return (ofGap(cut - least, z) - prior) / (root * root);
    }

    /** The least x at which reach / √x is within a gap. A reach that is not upwards has no bound. */
    private static double ofGap(double gap, double reach) {
        if (!(reach > 0)) {
            return Double.NEGATIVE_INFINITY;
        }
        double root = reach * (1 - SLACK) / gap;
        return gap <= 0 ? NO_END : root * root;
    }
}
