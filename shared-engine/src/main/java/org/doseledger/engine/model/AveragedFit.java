package org.doseledger.engine.model;

import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Every model speaks by its probability (Kovačević et al. 2025, arXiv:2403.00701): a toxicity is the weighted mean of the
 * models' posterior means, and intervals and tails come from the mixture of their posteriors. Which model was chosen
 * makes no difference to any of them.
 */
final class AveragedFit extends BayesFit {
    AveragedFit(Candidates candidates, Integrator moments, Integrator tails) {
        super(candidates, moments, tails);
    }

    @Override
    boolean plugsIn() {
        return false;
    }

    @Override
    public double toxicity(int chosen, int cell) {
        double sum = 0;
        for (int m = 0; m < probabilities.length; m++) {
            sum += probabilities[m] * super.toxicity(m, cell);
        }
        return sum;
    }

    @Override
    public double probabilityAbove(int chosen, int cell, double threshold) {
        double sum = 0;
        for (int m = 0; m < probabilities.length; m++) {
            sum += probabilities[m] * super.probabilityAbove(m, cell, threshold);
        }
        return Math.min(1, sum);
    }

    @Override
    public double lower(int chosen, int cell, double level) {
        return exceededWith((1 + level) / 2, cell);
    }

    @Override
    public double upper(int chosen, int cell, double level) {
        return exceededWith((1 - level) / 2, cell);
    }

    @Override
    public boolean lowerExceeds(int chosen, int cell, double level, double threshold) {
        return probabilityAbove(chosen, cell, threshold) > (1 + level) / 2;
    }

    @Override
    public double weightToLiftLower(int cell, double level, double threshold, int dlts) {
        return weightToExceed(cell, threshold, (1 + level) / 2, dlts);
    }

    private double exceededWith(double probability, int cell) {
        return new BrentSolver(1e-10)
                .solve(10_000, x -> (x <= 0 ? 1 : x >= 1 ? 0 : probabilityAbove(0, cell, x)) - probability, 0, 1);
    }
}
