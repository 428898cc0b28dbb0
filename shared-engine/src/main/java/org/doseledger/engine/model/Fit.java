package org.doseledger.engine.model;

import org.apache.commons.math3.special.Erf;
import org.doseledger.engine.design.Model;
import org.jspecify.annotations.Nullable;

/**
 * Every candidate model fitted to the same outcomes. It is refitted in place and belongs to one thread.
 *
 * <p>Only {@code FastMath} and the basic operations are used, which give the same bits on every processor.
 */
public abstract class Fit {
    /** Two doses whose distances from the target differ by less than this are equally close. */
    private static final double EQUALLY_CLOSE = 1e-12;

    /** Models whose probabilities differ by less than this are tied. */
    public static final double TIE = 1e-9;

    final Candidates candidates;
    final Model model;
    final double[] probabilities;
    final double[] estimates;
    final double[] variances;
    /** The most probable models, in order; the first {@code leaderCount} are in use. */
    final int[] leaders;

    int leaderCount;

    /** Only a quick fit has them. */
    @Nullable
    Crossovers crossovers;

    final Memo link;
    /** The normal quantile that a two-sided interval of some level reaches. */
    final Memo z = new Memo(level -> Math.sqrt(2) * Erf.erfInv(level));

    /** The normal quantile under which some probability lies. */
    final Memo quantile = new Memo(probability -> Math.sqrt(2) * Erf.erfInv(2 * probability - 1));

    private final double linkedTarget;
    boolean exists;

    Fit(Candidates candidates) {
        this.candidates = candidates;
        model = candidates.model;
        probabilities = new double[candidates.size()];
        estimates = new double[candidates.size()];
        variances = new double[candidates.size()];
        leaders = new int[candidates.size()];
        link = new Memo(model::link);
        linkedTarget = model.link(candidates.target);
    }

    /** For a live decision: as accurate as the data need, and with no memory of earlier fits. */
    public static Fit exact(Candidates candidates) {
        if (candidates.model.estimation() == Model.Estimation.LIKELIHOOD) {
            return new LikelihoodFit(candidates, false);
        }
        Integrator quadrature = new Quadrature(candidates);
        return BayesFit.of(candidates, quadrature, quadrature);
    }

    /** For a simulated trial of at most so many patients, whose outcomes only grow until {@link #reset}. */
    public static Fit quick(Candidates candidates, int patients) {
        Fit fit;
        if (candidates.model.estimation() == Model.Estimation.BAYES) {
            fit = BayesFit.of(
                    candidates,
                    GridProduct.forMoments(candidates, patients),
                    GridProduct.forTails(candidates, patients));
        } else if (candidates.wholeWeights && patients <= TabulatedFit.MOST_PATIENTS) {
            fit = new TabulatedFit(candidates, patients);
        } else {
            fit = new LikelihoodFit(candidates, true);
        }
        fit.crossovers = fit.plugsIn() && candidates.model.prior() == null ? Crossovers.of(candidates) : null;
        return fit;
    }

    /** Forgets the trial so far. */
    public abstract void reset();

    public abstract void fit(Outcomes outcomes);

    /** Whether there is an estimate. Without one, only the models' probabilities, then their priors, may be asked for. */
    public final boolean exists() {
        return exists;
    }

    public final double probability(int m) {
        refine();
        return probabilities[m];
    }

    /** How many models are tied as the most probable; 1 when there is no tie. */
    public final int leaders() {
        return leaderCount;
    }

    /** One of those, counted from 0 in the order of the models. */
    public final int leader(int place) {
        return leaders[place];
    }

    /** The posterior mean of β less its prior mean, that of a under the exponential prior, or the a of greatest likelihood. */
    public final double estimate(int m) {
        refine();
        return estimates[m];
    }

    /** NaN when the likelihood is greatest at a = 0. */
    public final double variance(int m) {
        refine();
        return variances[m];
    }

    public double toxicity(int m, int cell) {
        return model.probability(slope(m) * label(m, cell));
    }

    /** P(toxicity &gt; threshold). */
    public abstract double probabilityAbove(int m, int cell, double threshold);

    /** Whether {@link #probabilityAbove} is over a probability, which can be quicker to tell. */
    public boolean exceeds(int m, int cell, double threshold, double probability) {
        return probabilityAbove(m, cell, threshold) > probability;
    }

    /** The lower end of the two-sided interval. */
    public double lower(int m, int cell, double level) {
        return model.probability(end(m, cell, -z.of(level)));
    }

    public double upper(int m, int cell, double level) {
        return model.probability(end(m, cell, z.of(level)));
    }

    public boolean lowerExceeds(int m, int cell, double level, double threshold) {
        return end(m, cell, -z.of(level)) > link.of(threshold);
    }

    /**
     * The least sum of the patients' weights at which {@link #exceeds} can come to hold under any model, if no more than
     * so many have a DLT. See {@link Headroom}.
     */
    public double weightToExceed(int cell, double threshold, double probability, int dlts) {
        return weightToReach(cell, threshold, quantile.of(probability), dlts);
    }

    /** The same for {@link #lowerExceeds}. */
    public double weightToLiftLower(int cell, double level, double threshold, int dlts) {
        return weightToReach(cell, threshold, z.of(level), dlts);
    }

    private double weightToReach(int cell, double threshold, double deviations, int dlts) {
        double bound = link.of(threshold);
        if (exists && !(candidates.falling && bound < 0)) {
            return 0;
        }
        double least = Headroom.NO_END;
        for (int m = 0; exists && m < estimates.length; m++) {
            least = Math.min(least, headroom(m, deviations, bound / label(m, cell)));
        }
        return least + (model.curve() == Model.Curve.POWER ? dlts : 0);
    }

    /** How much weight it takes before so many standard deviations over a model's estimate can be under a value of a. */
    double headroom(int m, double deviations, double cut) {
        return Headroom.ofLikelihood(estimates[m], deviations, cut);
    }

    /**
     * Of a set of a population's doses (a bit each), the one closest to the target, and the less toxic of two equally
     * close; -1 for an empty set.
     */
    public final int closest(int m, int population, long doses) {
        if (crossovers != null && doses == -1L) {
            double error = error(m);
            int dose = crossovers.closest(m, population, estimates[m] - error, estimates[m] + error);
            if (dose != Crossovers.UNSURE) {
                return dose;
            }
        }
        return closestOnCurve(m, population, doses);
    }

    private int closestOnCurve(int m, int population, long doses) {
        // Finding the neighbours on either side first keeps the answer right where toxicities are too small or too
        // near 1 for their distances from the target to differ, and it spares working out all the others.
        boolean linked = plugsIn();
        double target = linked ? linkedTarget : candidates.target;
        double slope = slope(m);
        int first = population * candidates.doses;
        int[] levels = candidates.levels[m];
        int under = -1;
        int over = -1;
        double underAt = Double.NEGATIVE_INFINITY;
        double overAt = Double.POSITIVE_INFINITY;
        for (int dose = 0; dose < candidates.doses; dose++) {
            if ((doses >>> dose & 1) == 0) {
                continue;
            }
            int level = levels[first + dose];
            double at = linked ? slope * candidates.labels[level] : toxicity(m, first + dose);
            if (at <= target) {
                if (under < 0 || (same(at, underAt) ? level < levels[first + under] : at >= underAt)) {
                    under = dose;
                    underAt = at;
                }
            } else if (over < 0 || ((same(at, overAt) || at == overAt) ? level < levels[first + over] : at < overAt)) {
                over = dose;
                overAt = at;
            }
        }
        if (under < 0 || over < 0) {
            return Math.max(under, over);
        }
        double sum = linked ? model.probability(underAt) + model.probability(overAt) : underAt + overAt;
        return sum < 2 * candidates.target - EQUALLY_CLOSE ? over : under;
    }

    /** Averaging gives two doses that the orderings swap the same toxicity, and rounding must not choose between them. */
    private static boolean same(double one, double other) {
        return Math.abs(one - other) < EQUALLY_CLOSE * Math.abs(one);
    }

    /** Whether a toxicity is the curve at the estimate. */
    boolean plugsIn() {
        return true;
    }

    /** How far {@code estimates[m]} may be from what {@link #refine} would make it. */
    double error(int m) {
        return 0;
    }

    /** Replaces any rough figures by the fit's own. */
    void refine() {}

    /** The curve's a at a model's estimate. */
    abstract double slope(int m);

    /** The curve's a, so many standard deviations from the estimate. */
    abstract double slopeAt(int m, double deviations);

    final double label(int m, int cell) {
        return candidates.labels[candidates.levels[m][cell]];
    }

    /** On the curve's scale, so many standard deviations towards more toxicity. */
    private double end(int m, int cell, double deviations) {
        double label = label(m, cell);
        return label * slopeAt(m, label < 0 ? -deviations : deviations);
    }

    /** Scales the probabilities to sum to 1, and finds the greatest. */
    final void normalise() {
        double sum = 0;
        for (double probability : probabilities) {
            sum += probability;
        }
        double best = 0;
        for (int m = 0; m < probabilities.length; m++) {
            probabilities[m] /= sum;
            best = probabilities[m] > best ? probabilities[m] : best;
        }
        leaderCount = 0;
        for (int m = 0; m < probabilities.length; m++) {
            leaders[leaderCount] = m;
            leaderCount += probabilities[m] >= best - TIE ? 1 : 0;
        }
    }
}
