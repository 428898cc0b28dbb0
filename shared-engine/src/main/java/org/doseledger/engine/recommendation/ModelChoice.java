package org.doseledger.engine.recommendation;

import java.util.Arrays;
import org.doseledger.engine.method.Estimates;
import org.doseledger.engine.model.Fit;

/** Which of a method's competing models is followed, and which others fit as well. */
final class ModelChoice {

    private ModelChoice() {}

    /** The most probable model. Among ties the draw depends on the arm's seed and its number of patients alone. */
    static int draw(Estimates fit, long armSeed, int patients) {
        int ties = fit.leaders();
        return fit.leader(ties == 1 ? 0 : Math.floorMod(Seeds.mix(armSeed, patients), ties));
    }

    /** The probability from which a model is among the best. */
    static double leastToTie(Estimates fit) {
        double best = 0;
        for (int m = 0; m < fit.models(); m++) {
            best = Math.max(best, fit.probability(m));
        }
        return best - Fit.TIE;
    }

    /** By ordering, the model that speaks for it. With shifts it has several: the chosen one, or else its best. */
    static int[] speakers(Estimates fit, int orderings, int chosen) {
        int[] best = new int[orderings];
        Arrays.fill(best, -1);
        for (int m = 0; m < fit.models(); m++) {
            int ordering = fit.ordering(m);
            if (best[ordering] < 0 || fit.probability(m) > fit.probability(best[ordering])) {
                best[ordering] = m;
            }
        }
        best[fit.ordering(chosen)] = chosen;
        return best;
    }
}
