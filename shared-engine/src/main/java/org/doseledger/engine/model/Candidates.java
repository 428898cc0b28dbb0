package org.doseledger.engine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.design.Model;
import org.doseledger.engine.design.Ordering;
import org.doseledger.engine.design.Population;

/**
 * The models that compete to explain one likelihood: every ordering, with every combination of its populations' shifts.
 *
 * <p>A <i>cell</i> is a population and a dose, numbered {@code population × doses + dose}. A <i>level</i> is a place on
 * the skeleton, which is continued downwards as far as the greatest shift. A model gives each cell a level.
 */
public final class Candidates {
    /** A level this far down is already 0 to the last bit at any plausible β, and products with it stay finite. */
    private static final double LEAST_LOG = -1e6;

    final Model model;
    final double target;
    final int doses;
    final int armCells;
    final int firstCell;
    final int endCell;
    /** The skeleton on the curve's scale, by level. */
    final double[] labels;
    /** By model and cell. */
    final int[][] levels;

    /** By model and population: the level of its least toxic dose. */
    final int[][] lowestLevels;

    final double[] priors;

    /** Whether a patient counts in full or not at all. */
    final boolean wholeWeights;

    /** Whether every level's toxicity falls as a rises. A logistic curve's does not, from its fixed point up. */
    final boolean falling;

    private final List<int[]> shifts = new ArrayList<>();

    /** For the populations from {@code first} up to but not including {@code end}, which share a likelihood. */
    public Candidates(ArmDesign arm, int first, int end) {
        model = arm.crmModel();
        target = arm.target();
        doses = arm.doses().size();
        armCells = Math.max(1, arm.populations().size()) * doses;
        firstCell = first * doses;
        endCell = end * doses;
        List<Double> shiftPriors = new ArrayList<>();
        combine(arm, first + 1, new int[end], 1, shiftPriors);
        int depth = shifts.stream().flatMapToInt(Arrays::stream).max().orElse(0);
        labels = labels(arm, depth);
        falling = Arrays.stream(labels).allMatch(label -> label < 0);
        levels = new int[arm.orderings().size() * shifts.size()][endCell];
        lowestLevels = new int[levels.length][end];
        priors = new double[levels.length];
        wholeWeights = arm.followUp().weighting() == FollowUp.Weighting.COMPLETE;
        List<String> ids = arm.doseIds();
        for (int m = 0; m < levels.length; m++) {
            Ordering ordering = arm.orderings().get(ordering(m));
            priors[m] = ordering.prior() * shiftPriors.get(m % shifts.size());
            for (int population = first; population < end; population++) {
                lowestLevels[m][population] = depth - shift(m, population);
            }
            for (int cell = firstCell; cell < endCell; cell++) {
                levels[m][cell] = depth + ordering.doses().indexOf(ids.get(cell % doses)) - shift(m, cell / doses);
            }
        }
    }

    public int size() {
        return levels.length;
    }

    /** The ordering of a model, counted from 0. */
    public int ordering(int m) {
        return m / shifts.size();
    }

    /** By how many ranks a population tolerates more under a model. */
    public int shift(int m, int population) {
        return shifts.get(m % shifts.size())[population];
    }

    /** Whether a model gives every patient so far the level that the model before it does, and so has the same likelihood. */
    boolean likeTheLast(int m, Outcomes outcomes) {
        if (m == 0) {
            return false;
        }
        int[] own = levels[m];
        int[] last = levels[m - 1];
        for (int cell = firstCell; cell < endCell; cell++) {
            if (own[cell] != last[cell] && outcomes.dlts[cell] + outcomes.clear[cell] > 0) {
                return false;
            }
        }
        for (int i = 0; i < outcomes.partials; i++) {
            if (own[outcomes.partialCells[i]] != last[outcomes.partialCells[i]]) {
                return false;
            }
        }
        return true;
    }

    private void combine(ArmDesign arm, int population, int[] ranks, double prior, List<Double> shiftPriors) {
        if (population == ranks.length) {
            shifts.add(ranks.clone());
            shiftPriors.add(prior);
            return;
        }
        List<Population.Shift> own = arm.populations().get(population).shifts();
        // A pooled population is like the one before it, and so shares that one's shift.
        for (Population.Shift shift : own.isEmpty() ? List.of(new Population.Shift(ranks[population - 1], 1)) : own) {
            ranks[population] = shift.ranks();
            combine(arm, population + 1, ranks, prior * shift.prior(), shiftPriors);
        }
    }

    private static double[] labels(ArmDesign arm, int depth) {
        Model model = arm.crmModel();
        List<Double> skeleton =
                arm.crmSkeleton().values(arm.target(), model, arm.doses().size());
        double[] labels = new double[depth + skeleton.size()];
        for (int rank = 0; rank < skeleton.size(); rank++) {
            labels[depth + rank] = model.link(skeleton.get(rank));
        }
        for (int below = 1; below <= depth; below++) {
            double lowest = FastMath.log(skeleton.get(0));
            double log = Math.max(LEAST_LOG, lowest * FastMath.pow(lowest / FastMath.log(skeleton.get(1)), below));
            labels[depth - below] = model.curve() == Model.Curve.POWER
                    ? log
                    : log - FastMath.log1p(-FastMath.exp(log)) - model.intercept();
        }
        // exp(β) × label with β about a mean is the same as with β about 0 and the label times exp(mean).
        double shift = FastMath.exp(model.priorMean());
        return Arrays.stream(labels).map(label -> label * shift).toArray();
    }
}
