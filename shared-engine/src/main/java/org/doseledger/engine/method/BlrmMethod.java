package org.doseledger.engine.method;

import org.apache.commons.math3.util.FastMath;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.OverdoseControl;
import org.jspecify.annotations.Nullable;

/**
 * The two-parameter logistic model with overdose control (Neuenschwander, Branson and Gsponer 2008):
 * logit p = θ1 + exp(θ2) ln(amount / reference amount), with (θ1, θ2) bivariate normal. The posterior is integrated,
 * never sampled. A dose is barred while P(p &gt; targetTo) &gt; overdoseProbability, and of the others the one most likely
 * to lie from targetFrom to targetTo is given.
 */
final class BlrmMethod implements DoseMethod {
    /** While no dose is more likely than this to be within the target interval, the highest allowed is given. */
    static final double LEAST_WITHIN = 0.05;

    private static final double TIE = 1e-12;

    /** Left for the error of the grid in a probability. */
    private static final double SLACK = 0.005;

    final Blrm keys;

    private final BlrmPrior prior;
    private final @Nullable BlrmGrid grid;
    private final double fromLogit;
    private final double toLogit;
    private final double[] under;
    private final double[] over;
    private BlrmPosterior posterior = new BlrmPosterior(new BlrmRow[0]);

    BlrmMethod(ArmDesign arm, Blrm keys, boolean simulated) {
        this.keys = keys;
        prior = new BlrmPrior(arm, keys);
        grid = simulated ? BlrmGrid.of(prior, arm.maxPatients()) : null;
        fromLogit = logit(keys.targetFrom());
        toLogit = logit(keys.targetTo());
        under = new double[arm.doses().size()];
        over = new double[under.length];
    }

    @Override
    public void reset() {
        if (grid != null) {
            grid.reset();
        }
    }

    @Override
    public void fit(MethodView arm) {
        BlrmPosterior quick = grid == null ? null : grid.posterior(arm);
        posterior = quick == null ? BlrmQuadrature.posterior(prior, arm, fromLogit, toLogit) : quick;
        for (int dose = 0; dose < under.length; dose++) {
            under[dose] = posterior.below(prior.logAmounts[dose], fromLogit);
            over[dose] = 1 - posterior.below(prior.logAmounts[dose], toLogit);
        }
    }

    @Override
    public long allowed(MethodView arm) {
        long allowed = OverdoseControl.spared(arm);
        for (int dose = 0; dose < over.length; dose++) {
            allowed |= over[dose] <= keys.overdoseProbability() ? DoseSet.of(dose) : 0;
        }
        return allowed;
    }

    @Override
    public int aim(MethodView arm) {
        return Math.max(DoseSet.LOWEST, best(allowed(arm)));
    }

    @Override
    public int instead(MethodView arm, int aim) {
        return best(arm.allowed());
    }

    @Override
    public int finalDose(MethodView arm) {
        return best(arm.allowed() & arm.tried());
    }

    @Override
    public Explanation explanation(MethodView arm) {
        return new BlrmExplanation(this, arm);
    }

    @Override
    public double toxicity(MethodView arm, int dose) {
        return posterior.meanToxicity(prior.logAmounts[dose]);
    }

    @Override
    public double lower(MethodView arm, int dose, double level) {
        return posterior.quantile(prior.logAmounts[dose], (1 - level) / 2);
    }

    @Override
    public double upper(MethodView arm, int dose, double level) {
        return posterior.quantile(prior.logAmounts[dose], (1 + level) / 2);
    }

    @Override
    public boolean lowerExceeds(MethodView arm, int dose, double level, double threshold) {
        return probabilityAbove(arm, dose, threshold) > (1 + level) / 2;
    }

    @Override
    public double probabilityAbove(MethodView arm, int dose, double threshold) {
        return threshold == keys.targetTo()
                ? over[dose]
                : 1 - posterior.below(prior.logAmounts[dose], logit(threshold));
    }

    /**
     * Follow-up at a high dose can flatten the curve, and so raise the lowest dose's toxicity. It multiplies the posterior
     * by a factor that falls as each followed dose's toxicity rises. So, for some r, that factor is at most r where even
     * the lowest dose is over the threshold (a mass of A), and at least r where even the highest followed dose is under
     * it (B). The chance of the first can then never pass A / (A + B).
     */
    @Override
    public double weightToExceed(MethodView arm, int dose, double threshold, double probability) {
        if (dose != DoseSet.LOWEST) {
            return 0;
        }
        int highest = Math.max(DoseSet.LOWEST, Math.max(arm.recommended(), arm.lastDose()));
        for (int patient = 0; patient < arm.unfinished(); patient++) {
            highest = Math.max(highest, arm.doseOfUnfinished(patient));
        }
        if (arm.design().backfill() != null) {
            highest = Math.max(highest, DoseSet.highest(arm.tried()));
        }
        double allOver = probabilityAbove(arm, dose, threshold);
        double allUnder = 1 - probabilityAbove(arm, highest, threshold);
        return allOver + SLACK < probability * (allOver + allUnder) ? Double.POSITIVE_INFINITY : 0;
    }

    @Override
    public double weightToLiftLower(MethodView arm, int dose, double level, double threshold) {
        return weightToExceed(arm, dose, threshold, (1 + level) / 2);
    }

    @Override
    public double under(int dose) {
        return under[dose];
    }

    @Override
    public double over(int dose) {
        return over[dose];
    }

    double within(int dose) {
        return Math.max(0, 1 - under[dose] - over[dose]);
    }

    /** The most likely to be within the target interval, and the lower of equals; none of an empty set. */
    private int best(long among) {
        int best = DoseSet.highest(among);
        double most = LEAST_WITHIN;
        for (long doses = among; doses != 0; doses &= doses - 1) {
            int dose = DoseSet.lowest(doses);
            if (within(dose) > most + TIE) {
                best = dose;
                most = within(dose);
            }
        }
        return best;
    }

    private static double logit(double probability) {
        return FastMath.log(probability / (1 - probability));
    }
}
