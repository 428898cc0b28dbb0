package org.doseledger.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.doseledger.engine.Arm;
import org.doseledger.engine.design.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** However follow-up grows after a fit, no model meets a rule at less weight than that fit said it would take. */
class HeadroomTest {
    private static final int CASES = Integer.getInteger("doseledger.trials", 150);

    static Stream<Model> models() {
        return Stream.of(
                Arm.likelihood(),
                Arm.bayes(0.4),
                Arm.bayes(Model.Curve.POWER, 1.34, Model.Summary.PLUG_IN, Model.Combine.AVERAGE),
                Arm.bayes(Model.Curve.LOGISTIC, 1.34, Model.Summary.PLUG_IN, Model.Combine.BEST),
                new Model(
                        Model.Curve.POWER,
                        3,
                        Model.Estimation.BAYES,
                        null,
                        null,
                        Model.Summary.PLUG_IN,
                        Model.Combine.BEST,
                        0,
                        Model.Prior.EXPONENTIAL));
    }

    @ParameterizedTest
    @MethodSource("models")
    void holdsForTailsAndIntervals(Model model) {
        Candidates candidates =
                new Candidates(Arm.adept().with(arm -> arm.model = model).design("A"), 0, 1);
        Random random = new Random(1);
        int spared = 0;
        int met = 0;
        for (int number = 0; number < CASES; number++) {
            int[] cells = random.ints(3 + random.nextInt(25), 0, 1 + random.nextInt(6))
                    .toArray();
            int dlts = 1 + random.nextInt(cells.length - 1);
            double[] weights = random.doubles(cells.length)
                    .map(draw -> Math.max(0, 1.5 * draw - 0.6))
                    .toArray();
            Fit before = fit(candidates, cells, dlts, weights);
            Arrays.setAll(weights, i -> Math.min(1, weights[i] + 2 * random.nextDouble() * random.nextDouble()));
            Fit after = fit(candidates, cells, dlts, weights);
            double weight = dlts + Arrays.stream(weights).skip(dlts).sum();
            for (double threshold = 0.02; threshold < 0.9; threshold += 0.02) {
                double sure = 0.5 + 0.49 * random.nextDouble();
                boolean noTail = weight < before.weightToExceed(0, threshold, sure, dlts);
                boolean noInterval = weight < before.weightToLiftLower(0, sure, threshold, dlts);
                for (int m = 0; m < candidates.size(); m++) {
                    assertThat(noTail && after.exceeds(m, 0, threshold, sure)).isFalse();
                    assertThat(noInterval && after.lowerExceeds(m, 0, sure, threshold))
                            .isFalse();
                }
                spared += noTail && noInterval ? 1 : 0;
                met += after.exceeds(0, 0, threshold, sure) ? 1 : 0;
            }
        }
        assertThat(spared).isGreaterThan(CASES);
        assertThat(met).isGreaterThan(CASES);
    }

    @Test
    void promisesNothingWhereTheCurveTurnsRound() {
        Arm arm = Arm.breast();
        arm.model = new Model(
                Model.Curve.LOGISTIC, 0, Model.Estimation.BAYES, null, 1.34, Model.Summary.PLUG_IN, Model.Combine.BEST);
        Fit fit = fit(new Candidates(arm.design("A"), 0, 1), new int[] {0, 0, 3}, 1, new double[] {1, 1, 0.5});
        assertThat(fit.weightToExceed(0, 0.45, 0.99, 1)).isZero();
        assertThat(fit.weightToLiftLower(0, 0.99, 0.45, 1)).isZero();
    }

    /** The first so many patients have a DLT. */
    private static Fit fit(Candidates candidates, int[] cells, int dlts, double[] weights) {
        Outcomes outcomes = new Outcomes(candidates.armCells, cells.length);
        for (int i = 0; i < cells.length; i++) {
            if (i < dlts || weights[i] == 1) {
                outcomes.addSettled(cells[i], i < dlts);
            } else {
                outcomes.addPartial(cells[i], weights[i]);
            }
        }
        Fit fit = Fit.quick(candidates, 30);
        fit.fit(outcomes);
        return fit;
    }
}
