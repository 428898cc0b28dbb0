package org.doseledger.engine.model;

import static java.util.Objects.requireNonNull;

import org.apache.commons.math3.util.FastMath;
import org.doseledger.engine.design.Model;
import org.jspecify.annotations.Nullable;

/** The posterior of β under each model, with a = exp(β), and β ~ Normal(0, ·) or a ~ Exponential(1). The chosen model speaks alone. */
class BayesFit extends Fit {
    private static final double ROUNDING = 1e-9;

    private final Memo cuts = new Memo(FastMath::log);
    private final boolean exponential;
    private final Integrator moments;
    private final Integrator tails;
    private final Density[] densities;
    private final @Nullable Density[] tailDensities;
    private Outcomes outcomes = new Outcomes(0, 0);

    /** Masses of a tail need a finer grid than moments do, so {@code tails} is only used when one is asked for. */
    BayesFit(Candidates candidates, Integrator moments, Integrator tails) {
        super(candidates);
        exponential = !model.hasNormalPrior();
        this.moments = moments;
        this.tails = tails;
        densities = new Density[candidates.size()];
        tailDensities = new Density[candidates.size()];
        exists = true;
    }

    static BayesFit of(Candidates candidates, Integrator moments, Integrator tails) {
        return candidates.model.combine() == Model.Combine.AVERAGE
                ? new AveragedFit(candidates, moments, tails)
                : new BayesFit(candidates, moments, tails);
    }

    static double priorVariance(Model model) {
        Double sd = model.priorSd();
        return sd == null ? requireNonNull(model.priorVariance()) : sd * sd;
    }

    @Override
    public void reset() {
        moments.reset();
        tails.reset();
    }

    @Override
    public void fit(Outcomes latest) {
        outcomes = latest;
        double scale = Double.NEGATIVE_INFINITY;
        for (int m = 0; m < densities.length; m++) {
            Density density = candidates.likeTheLast(m, latest) ? densities[m - 1] : moments.posterior(m, latest);
            densities[m] = density;
            tailDensities[m] = tails == moments ? density : null;
            estimates[m] = density.mean;
            variances[m] = density.variance;
            if (exponential) {
                estimates[m] = density.meanOfSlopeTo(1);
                variances[m] = density.meanOfSlopeTo(2) - estimates[m] * estimates[m];
            }

            scale = density.logScale > scale ? density.logScale : scale;
        }
        if (densities.length == 1) {
            probabilities[0] = 1;
            leaderCount = 1;
            return;
        }
        for (int m = 0; m < densities.length; m++) {
            Density density = densities[m];
            double factor = density.logScale == scale ? 1 : FastMath.exp(density.logScale - scale);
            probabilities[m] = candidates.priors[m] * density.integral() * factor;
        }
        normalise();
    }

    @Override
    boolean plugsIn() {
        return model.summary() == Model.Summary.PLUG_IN;
    }

    @Override
    public double toxicity(int m, int cell) {
        return plugsIn() ? super.toxicity(m, cell) : densities[m].meanToxicity(candidates.levels[m][cell]);
    }

    /** Toxicity exceeds the threshold where a × label &gt; link(threshold), which is one tail of β. */
    @Override
    public double probabilityAbove(int m, int cell, double threshold) {
        return tail(m, cell, threshold);
    }

    private double tail(int m, int cell, double threshold) {
        double label = label(m, cell);
        double bound = link.of(threshold);
        if (label * bound <= 0) {
            return label > bound ? 1 : 0;
        }
        Density density = tailDensities[m];
        if (density == null) {
            Density last = m > 0 && densities[m] == densities[m - 1] ? tailDensities[m - 1] : null;
            density = last == null ? tails.posterior(m, outcomes) : last;
            tailDensities[m] = density;
        }
        double below = density.massBelow(cuts.of(bound / label));
        return label < 0 ? below : 1 - below;
    }

    /** On the scale of β, where no exponential is needed, unless the two are too close for that to be sure. */
    @Override
    public boolean lowerExceeds(int m, int cell, double level, double threshold) {
        double ratio = link.of(threshold) / label(m, cell);
        if (label(m, cell) < 0 && ratio > 0 && !exponential) {
            double gap = cuts.of(ratio) - estimates[m];
            double margin = gap < -ROUNDING ? gap : gap - z.of(level) * Math.sqrt(variances[m]);
            if (Math.abs(margin) > ROUNDING) {
                return margin > 0;
            }
        }
        return super.lowerExceeds(m, cell, level, threshold);
    }

    /** A tail only shrinks, so the greatest among the models bounds any later choice or average of them. */
    @Override
    public double weightToExceed(int cell, double threshold, double probability, int dlts) {
        for (int m = 0; m < densities.length; m++) {
            if (!candidates.falling || tail(m, cell, threshold) > probability - Headroom.SLACK) {
                return 0;
            }
        }
        return Headroom.NO_END;
    }

    @Override
    double headroom(int m, double deviations, double cut) {
        return Headroom.ofPosterior(model, densities[m].mean, deviations, cuts.of(cut));
    }

    @Override
    double slope(int m) {
        return exponential ? estimates[m] : Grid.slope(estimates[m]);
    }

    @Override
    double slopeAt(int m, double deviations) {
        return Grid.slope(densities[m].mean + deviations * Math.sqrt(densities[m].variance));
    }
}
