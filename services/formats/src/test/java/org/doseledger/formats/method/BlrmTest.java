package org.doseledger.formats.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.doseledger.formats.method.Cases.outcomes;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.Decider;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.recommendation.Recommendation.Action;
import org.doseledger.formats.ArmText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlrmTest {
    private static final String CRMPACK =
            "referenceAmount: 56, priorMeans: [-0.85, 1], priorSds: [1, 1], priorCorrelation: -0.5, targetFrom: 0.2, targetTo: 0.35";

    /** The prior and the doses of crmPack's example. */
    private static final ArmText ARM = ArmText.under("{name: blrm, " + CRMPACK + "}")
            .with("{followUp: {windowDays: 28, weights: linear}, cohort: {size: 1, minFollowUpDays: 0}, doses: "
                    + IntStream.of(1, 3, 9, 20, 30, 45, 60, 80, 100)
                            .mapToObj(dose -> "{id: '" + dose + "', amount: " + dose + "}")
                            .toList()
                    + "}");

    @Test
    void givesNineWhereAThousandDrawsGaveTwenty() {
        Recommendation next = ARM.after("1N 3N 9N 20T");
        assertThat(next.dose()).isEqualTo("9");
        assertThat(next.reasons())
                .contains(
                        "Overdose control bars dose 20 and all above it: the chance that toxicity at dose 20 exceeds 35% is 25.6%, over the limit of 25%.");
        assertThat(ARM.ended("1N 3N 9N 20TNNN 30NNNNNN 45TTNNNN").finalDose().dose())
                .isEqualTo("45");
    }

    @Test
    void sparesTheStartUntilADltAndTakesTheHighestWhileNoneIsNearTheTarget() {
        ArmText wary = ARM.with("startDose: 60");
        assertThat(wary.after("60N(0)").doses().get(6))
                .matches(dose -> dose.over() > 0.25 && dose.excludedBy().isEmpty());
        assertThat(wary.after("60T").doses().get(6).excludedBy()).containsExactly("overdose-probability");
        assertThat(wary.after("1TTT").action()).isEqualTo(Action.HOLD_FOR_SAFETY);
        Recommendation low = ARM.with("restrictions: [{rule: no-skip}]").after("1NNN");
        assertThat(low.dose()).isEqualTo("3");
        assertThat(low.reasons().get(1)).contains("so the highest is taken");
    }

    /** A plain sum over a million points, with wide priors, data that contradict them, and up to 2,000 patients. */
    @ParameterizedTest
    @CsvSource({
        "10,3,0,3,0,0",
        "2,1,0.9,30,3,20",
        "0.3,0.3,-0.5,60,50,55",
        "5,2,0,1000,100,300",
        "4,1,0,300,0,0",
        "4,2,0,9,9,9"
    })
    void agreesWithBruteForce(double sd1, double sd2, double correlation, int patients, int lowDlts, int highDlts) {
        Recommendation next = ArmText.under("{name: blrm, referenceAmount: 30, priorMeans: [-1, 0], priorSds: [" + sd1
                        + ", " + sd2 + "], priorCorrelation: " + correlation + "}")
                .after(outcomes(2, patients, lowDlts) + outcomes(3, patients, highDlts));
        Recommendation.DoseEstimate dose = next.doses().get(2);
        Recommendation.DoseEstimate top = next.doses().get(4);
        double reach = patients == 1000 ? 0.8 : 6 * Math.max(1, sd1);
        double[] logs = new double[4000 * 500];
        Arrays.setAll(logs, i -> {
            double z1 = (intercept(i, reach) + 1) / sd1;
            double z2 = logSlope(i, patients == 1000 ? 0.4 : sd2) / sd2;
            double low = intercept(i, reach) + Math.exp(z2 * sd2) * Math.log(20 / 30.0);
            return -(z1 * z1 - 2 * correlation * z1 * z2 + z2 * z2) / (2 - 2 * correlation * correlation)
                    + log(low, patients, lowDlts)
                    + log(intercept(i, reach), patients, highDlts);
        });
        double peak = Arrays.stream(logs).max().orElseThrow();
        double[] sums = new double[6];
        for (int i = 0; i < logs.length; i++) {
            if (logs[i] > peak - 25) {
                double mass = Math.exp(logs[i] - peak);
                double p = 1 / (1 + Math.exp(-intercept(i, reach)));
                double atTop = 1
                        / (1
                                + Math.exp(-intercept(i, reach)
                                        - Math.exp(logSlope(i, patients == 1000 ? 0.4 : sd2)) * Math.log(2)));
                sums[0] += mass;
                sums[1] += mass * p;
                sums[2] += mass * atTop;
                sums[3] += atTop > 0.33 ? mass : 0;
                sums[4] += atTop < 0.16 ? mass : 0;
                sums[5] += atTop < top.lower() ? mass : 0;
            }
        }
        assertThat(new double[] {dose.toxicity(), top.toxicity(), top.over(), top.under(), 0.05})
                .containsExactly(
                        IntStream.range(1, 6)
                                .mapToDouble(i -> sums[i] / sums[0])
                                .toArray(),
                        within(1e-3));
    }

    /** The rows are staggered, so that a cut does not fall between the same two points in each. */
    private static double intercept(int point, double reach) {
        int row = point / 4000;
        return -1 + reach * ((point % 4000 + row * 0.618034 % 1) / 2000 - 1);
    }

    private static double logSlope(int point, double sd) {
        int row = point / 4000;
        return 8 * sd * (row / 250.0 - 1);
    }

    private static double log(double logit, int patients, int dlts) {
        return dlts * logit - patients * (Math.max(0, logit) + Math.log1p(Math.exp(-Math.abs(logit))));
    }

    @Test
    void theSimulatorsGridAgreesWithTheLiveIntegral() {
        ArmEngine engine = ARM.engine();
        Decider quick = engine.simulationDecider();
        Decider exact = engine.exactDecider();
        Random random = new Random(1);
        for (int patient = 0; patient < 120; patient++) {
            int dose = random.nextInt(7);
            boolean dlt = random.nextInt(14) < dose;
            int days = random.nextInt(60);
            for (Decider decider : List.of(quick, exact)) {
                if (patient % 30 == 0) {
                    decider.reset(0);
                }
                decider.roster().observe(decider.roster().add(0, dose, patient + 1, true), dlt, days);
                decider.decide(Decider.OPEN_POPULATION);
            }
            for (int each = 0; each < 9; each++) {
                assertThat(quick.view().probabilityAbove(each, 0.35))
                        .isCloseTo(exact.view().probabilityAbove(each, 0.35), within(1e-3));
            }
        }
    }
}
