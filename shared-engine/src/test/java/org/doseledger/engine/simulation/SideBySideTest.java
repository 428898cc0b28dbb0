package org.doseledger.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.doseledger.engine.Arm;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.recommendation.Observation;
import org.doseledger.engine.recommendation.Recommendation;
import org.junit.jupiter.api.Test;

/** A safety rule holds the whole arm, so it leaves no population a final dose. */
class SideBySideTest {
    private static Arm arm(Population.EarlierData earlierData, Edition edition) {
        return Arm.breast().populations(earlierData).with(it -> {
            it.populationOrder = ArmDesign.PopulationOrder.CONCURRENT;
            it.edition = edition;
        });
    }

    private static double endsWithADose(Arm arm) {
        Scenario toxic = Scenario.of(
                "", List.of(0.5, 0.6, 0.6, 0.7), new Accrual(Accrual.Pattern.FIXED, 21), new Onset.Uniform());
        return 1
                - Simulator.compare(
                                List.of(arm.engine()), List.of(toxic), SimulationOptions.of(3000, 1, 1), Progress.NONE)
                        .get(0)
                        .arms()
                        .get(0)
                        .noDose()
                        .mean();
    }

    @Test
    void aShiftedPopulationEndsWithAToxicDoseNoMoreOftenThanAPooledOne() {
        assertThat(endsWithADose(arm(Population.EarlierData.SHIFTED, Edition.V1_0)))
                .isGreaterThan(0.15);
        assertThat(endsWithADose(arm(Population.EarlierData.SHIFTED, Edition.V1_1)))
                .isLessThan(endsWithADose(arm(Population.EarlierData.POOLED, Edition.V1_1)) + 0.01);
    }

    @Test
    void theRecommendationSaysWhoseRuleItWas() {
        List<Observation> patients = IntStream.rangeClosed(1, 5)
                .mapToObj(i ->
                        new Observation("P" + i, "1", i < 5 ? "A" : "B", i, i < 5, 21, Observation.Standing.ON_TRIAL))
                .toList();
        Function<Edition, Recommendation> forB = edition -> arm(Population.EarlierData.IGNORED, edition)
                .engine()
                .recommend(new ArmHistory(patients, "B", Map.of(), false, Set.of(), true));
        assertThat(forB.apply(Edition.V1_0).finalDose().dose()).isNotNull();
        assertThat(forB.apply(Edition.V1_1).finalDose().dose()).isNull();
        assertThat(forB.apply(Edition.V1_1).reasons())
                .contains("A safety rule is met for population A, and it holds for the whole arm.");
    }
}
