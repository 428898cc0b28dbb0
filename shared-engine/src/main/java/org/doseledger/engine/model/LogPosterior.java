package org.doseledger.engine.model;

import org.apache.commons.math3.util.FastMath;
import org.doseledger.engine.design.Model;

/** ln(likelihood × prior) under one model, up to a constant that all models share. In logarithms nothing underflows. */
final class LogPosterior {
    private final Model model;
    private final double[] labels;
    private final double priorVariance;
    private final int[] dlts;
    private final int[] clear;
    private final boolean[] used;
    private final int[] partialLevels;
    private final double[] partialWeights;
    private final double[] toxicities;

    LogPosterior(Candidates candidates, int m, Outcomes outcomes) {
        model = candidates.model;
        labels = candidates.labels;
        priorVariance = model.hasNormalPrior() ? BayesFit.priorVariance(model) : Double.NaN;
        dlts = new int[labels.length];
        clear = new int[labels.length];
        used = new boolean[labels.length];
        toxicities = new double[labels.length];
        int[] levels = candidates.levels[m];
        for (int cell = candidates.firstCell; cell < candidates.endCell; cell++) {
            dlts[levels[cell]] += outcomes.dlts[cell];
            clear[levels[cell]] += outcomes.clear[cell];
            used[levels[cell]] |= outcomes.dlts[cell] + outcomes.clear[cell] > 0;
        }
        partialLevels = new int[outcomes.partials];
        partialWeights = outcomes.partialWeights;
        for (int i = 0; i < partialLevels.length; i++) {
            partialLevels[i] = levels[outcomes.partialCells[i]];
            used[partialLevels[i]] = true;
        }
    }

    /** How far from 0 the prior alone has fallen by so much. */
    double reach(double depth) {
        return model.hasNormalPrior() ? Math.sqrt(2 * priorVariance * depth) : depth + 1;
    }

    double at(double beta) {
        double a = Grid.slope(beta);
        double log = model.hasNormalPrior() ? -beta * beta / (2 * priorVariance) : 1 + beta - a;
        for (int level = 0; level < labels.length; level++) {
            if (used[level]) {
                double link = a * labels[level];
                log += model.curve() == Model.Curve.POWER ? power(level, link) : logistic(level, link);
            }
        }
        double product = 1;
        for (int i = 0; i < partialLevels.length; i++) {
            product *= 1 - partialWeights[i] * toxicities[partialLevels[i]];
            if (product < 1e-200) {
                log += FastMath.log(product);
                product = 1;
            }
        }
        return partialLevels.length == 0 ? log : log + FastMath.log(product);
    }

    private double power(int level, double logToxicity) {
        toxicities[level] = FastMath.exp(logToxicity);
        double log = dlts[level] * logToxicity;
        if (clear[level] > 0) {
            double free = logToxicity > -1e-3 ? -FastMath.expm1(logToxicity) : 1 - toxicities[level];
            log += clear[level] * FastMath.log(free);
        }
        return log;
    }

    private double logistic(int level, double link) {
        double logit = model.intercept() + link;
        double odds = FastMath.exp(-Math.abs(logit));
        toxicities[level] = (logit < 0 ? odds : 1) / (1 + odds);
        double logLikelier = -FastMath.log(1 + odds);
        return dlts[level] * (logLikelier + Math.min(logit, 0)) + clear[level] * (logLikelier - Math.max(logit, 0));
    }
}
