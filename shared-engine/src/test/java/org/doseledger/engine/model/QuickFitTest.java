package org.doseledger.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.doseledger.engine.Arm;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.design.Model;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.design.Skeleton;
import org.doseledger.engine.rules.DoseSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The simulator's short cuts change no answer: each is held against the plain way, on random trials. */
class QuickFitTest {
    private static final int TRIALS = Integer.getInteger("doseledger.trials", 300);

    @ParameterizedTest
    @ValueSource(ints = {12, 60, TabulatedFit.MOST_PATIENTS})
    void theTabulatedFitAnswersAsTheLikelihoodFitDoes(int patients) {
        Random random = new Random(patients);
        for (int trial = 0; trial < TRIALS; trial++) {
            Arm arm = Arm.adept().with(it -> it.followUp = Arm.followUp(28, FollowUp.Weighting.COMPLETE));
            arm.skeleton = new Skeleton.Spaced(0.02 + 0.1 * random.nextDouble(), 1 + random.nextInt(6));
            Candidates candidates = new Candidates(arm.design("A"), 0, 1);
            Fit quick = Fit.quick(candidates, patients);
            assertThat(quick).isInstanceOf(TabulatedFit.class);
            compare(quick, new LikelihoodFit(candidates, true), patients, random);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"POWER", "LOGISTIC"})
    void crossoversGiveTheDoseThatTheCurveGives(Model.Curve curve) {
        Random random = new Random(1);
        for (int trial = 0; trial < TRIALS; trial++) {
            Arm arm = Arm.breast().populations(Population.EarlierData.SHIFTED);
            arm.model = Arm.bayes(curve, 0.2 + 2 * random.nextDouble(), Model.Summary.PLUG_IN, Model.Combine.BEST);
            Candidates candidates = new Candidates(arm.design("A"), 0, 2);
            Fit quick = Fit.quick(candidates, 30);
            Fit plain = Fit.quick(candidates, 30);
            assertThat(quick.crossovers).isNotNull();
            plain.crossovers = null;
            compare(quick, plain, 30, random);
        }
    }

    private static void compare(Fit quick, Fit plain, int patients, Random random) {
        int doses = quick.candidates.doses;
        int cells = quick.candidates.armCells;
        double[] truth = random.doubles(doses, 0, random.nextDouble()).sorted().toArray();
        Outcomes outcomes = new Outcomes(cells, patients);
        for (int patient = 0; patient < patients; patient++) {
            int cell = random.nextInt(cells);
            outcomes.addSettled(cell, random.nextDouble() < truth[cell % doses]);
            if (random.nextBoolean()) {
                quick.fit(outcomes);
                plain.fit(outcomes);
                assertThat(answers(quick, cell, true)).isEqualTo(answers(plain, cell, false));
            }
        }
        quick.fit(outcomes);
        plain.fit(outcomes);
        if (plain.exists()) {
            assertThat(quick.estimate(0)).isEqualTo(plain.estimate(0));
        }
        assertThat(quick.probability(0)).isEqualTo(plain.probability(0));
    }

    private static List<Object> answers(Fit fit, int cell, boolean shortCuts) {
        List<Object> answers = new ArrayList<>();
        for (int place = 0; place < fit.leaders(); place++) {
            int m = fit.leader(place);
            answers.add(m);
            if (fit.exists()) {
                answers.add(fit.closest(m, cell / fit.candidates.doses, DoseSet.ALL));
                answers.add(shortCuts ? fit.exceeds(m, cell, 0.3, 0.8) : fit.probabilityAbove(m, cell, 0.3) > 0.8);
                answers.add(shortCuts ? fit.lowerExceeds(m, cell, 0.9, 0.2) : fit.lower(m, cell, 0.9) > 0.2);
            }
        }
        return answers;
    }
}
