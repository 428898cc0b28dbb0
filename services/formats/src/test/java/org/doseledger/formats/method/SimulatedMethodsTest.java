package org.doseledger.formats.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.simulation.Accrual;
import org.doseledger.engine.simulation.ArmResult;
import org.doseledger.engine.simulation.Estimate;
import org.doseledger.engine.simulation.Onset;
import org.doseledger.engine.simulation.Progress;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.ScenarioResult;
import org.doseledger.engine.simulation.SimulatedConduct;
import org.doseledger.engine.simulation.SimulatedTrial;
import org.doseledger.engine.simulation.SimulationOptions;
import org.doseledger.engine.simulation.Simulator;
import org.doseledger.formats.ExampleFiles;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.formats.simulation.SimulationReport;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The simulator and its reports under the methods beside the CRM, and with backfill. */
class SimulatedMethodsTest {
    private static final List<String> EXAMPLES =
            List.of("boin.yaml", "tite-boin.yaml", "three-plus-three.yaml", "blrm.yaml", "boin-backfill.yaml");

    private static ArmEngine engine(String example, String... replacements) {
        return ArmEngine.of(DesignFiles.read(ExampleFiles.bytes(ExampleFiles.edited(example, replacements))), "A");
    }

    private static Scenario scenario(double everyDays, Double... truth) {
        return Scenario.of("s", List.of(truth), new Accrual(Accrual.Pattern.FIXED, everyDays), new Onset.Uniform());
    }

    private static ScenarioResult run(List<ArmEngine> engines, Scenario scenario, SimulatedConduct conduct) {
        return Simulator.compare(
                        engines,
                        List.of(scenario),
                        SimulationOptions.of(300, 1, 1).under(conduct),
                        Progress.NONE)
                .get(0);
    }

    @ParameterizedTest
    @EnumSource
    void everyMethodMeetsTheSamePatientsInAComparisonAndIsReported(SimulatedConduct conduct) {
        Scenario scenario = scenario(10, 0.05, 0.15, 0.3, 0.45, 0.6);
        List<ArmEngine> engines =
                EXAMPLES.stream().map(SimulatedMethodsTest::engine).toList();
        ScenarioResult together = run(engines, scenario, conduct);
        for (int i = 0; i < engines.size(); i++) {
            ArmResult alone =
                    run(List.of(engines.get(i)), scenario, conduct).arms().get(0);
            assertThat(together.arms().get(i).patients()).isEqualTo(alone.patients());
            assertThat(together.arms().get(i).rightOverFirst().mean())
                    .isCloseTo(
                            alone.right(0.3).mean()
                                    - together.arms().get(0).right(0.3).mean(),
                            within(1e-9));
        }
        SimulationReport report = new SimulationReport(
                "All",
                IntStream.range(0, engines.size())
                        .mapToObj(i -> new SimulationReport.Subject(
                                EXAMPLES.get(i), engines.get(i).design()))
                        .toList(),
                1,
                0,
                List.of(together));
        assertThat(report.html()).contains("Of them, backfill", "Stopped by three-plus-three-complete", "blrm");
        assertThat(report.json().at("/scenarios/0/arms/4/backfillPatients").doubleValue())
                .isPositive();
        assertThat(report.json().at("/scenarios/0/arms/0").has("backfillPatients"))
                .isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void backfillFillsEveryClearedDoseAndDoesNotCountTowardsTheMaximum(SimulatedConduct conduct) {
        ArmResult result = run(List.of(engine("boin-backfill.yaml")), scenario(10, 0.0, 0.0, 0.0, 0.0, 0.0), conduct)
                .arms()
                .get(0);
        // Single patients up to the top dose, which then has the other 26.
        assertThat(result.patients()).extracting(Estimate::mean).containsExactly(12.0, 12.0, 12.0, 12.0, 26.0);
        assertThat(result.backfillPatients().mean()).isEqualTo(44);
        assertThat(result.sampleSize().atMaximum().mean()).isOne();
    }

    @ParameterizedTest
    @EnumSource
    void theCohortOfTheFirstDltIsFilled(SimulatedConduct conduct) {
        ArmEngine engine = engine("boin-backfill.yaml", "    backfill: {patientsAtDose: 12}\n", "");
        SimulatedTrial trial = Simulator.wholeDayTrial(engine, scenario(1, 0.0, 0.0, 1.0, 1.0, 1.0), 1, 0, conduct);
        assertThat(trial.patients().subList(0, 6))
                .extracting(patient -> patient.cohort() + ":" + patient.dose())
                .containsExactly("1:1", "2:2", "3:3", "3:3", "3:3", "4:2");
    }

    @ParameterizedTest
    @EnumSource
    void titeBoinEscalatesOnlyOnceHalfAtTheDoseHaveFinished(SimulatedConduct conduct) {
        ArmEngine engine = engine("tite-boin.yaml");
        SimulatedTrial trial = Simulator.wholeDayTrial(engine, scenario(1, 0.0, 0.0, 0.0, 0.0, 0.0), 1, 0, conduct);
        assertThat(trial.patients().get(3).dose()).isEqualTo("2");
        assertThat(trial.patients().get(3).startDay())
                .isEqualTo(1 + engine.design().followUp().windowDays());
    }
}
