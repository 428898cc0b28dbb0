package org.doseledger.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.doseledger.engine.Arm;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.CohortRule;
import org.doseledger.engine.design.Control;
import org.doseledger.engine.design.Mistake;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.ArmEngine;
import org.junit.jupiter.api.Test;

class SimulatorTest {
    private static final Accrual MONTHLY = new Accrual(Accrual.Pattern.FIXED, 30);
    private static final Scenario RISING = Scenario.of(
            "rising",
            List.of(0.05, 0.1, 0.15, 0.25, 0.4, 0.5),
            new Accrual(Accrual.Pattern.POISSON, 20),
            new Onset.Weibull(2, 200));

    private static Scenario everywhere(double toxicity, int doses) {
        return Scenario.of("flat", Collections.nCopies(doses, toxicity), MONTHLY, new Onset.Uniform());
    }

    private static List<ScenarioResult> run(Scenario scenario, int trials, int threads, Arm... arms) {
        return Simulator.compare(
                Stream.of(arms).map(Arm::engine).toList(),
                List.of(scenario),
                SimulationOptions.of(trials, 7, threads),
                Progress.NONE);
    }

    private static ArmResult run(Arm arm, Scenario scenario, int trials) {
        return run(scenario, trials, 1, arm).get(0).arms().get(0);
    }

    private static List<Double> means(List<Estimate> estimates) {
        return estimates.stream().map(Estimate::mean).toList();
    }

    @Test
    void givesTheSameResultsOnOneThreadAndOnEight() {
        assertThat(run(RISING, 3000, 8, Arm.adept(), Arm.concorde()))
                .isEqualTo(run(RISING, 3000, 1, Arm.adept(), Arm.concorde()));
    }

    @Test
    void keepsTheCalendarOfATrialWithoutDlts() {
        // Nine cohorts, five of them on the top dose. Each takes 60 days to fill and 105 to be ready.
        ArmResult result = run(Arm.adept(), everywhere(0, 6), 5);
        assertThat(means(result.patients())).containsExactly(0.0, 3.0, 3.0, 3.0, 3.0, 15.0);
        assertThat(result.selected().get(5)).isEqualTo(new Estimate(1, 0));
        assertThat(result.stoppedBy().get("enough-at-dose").mean()).isOne();
        assertThat(result.recruitmentDays()).isEqualTo(new Estimate(8 * 165 + 60, 0));
        assertThat(result.durationDays().mean()).isEqualTo(8 * 165 + 60 + 413);
        assertThat(result.sampleSize())
                .isEqualTo(new ArmResult.SampleSize(new Estimate(27, 0), 27, 27, 27, new Estimate(0, 0)));
    }

    @Test
    void cutsTheLastCohortAtTheMaximum() {
        ArmResult result = run(Arm.adept().with(arm -> arm.maxPatients = 7), everywhere(0, 6), 3);
        assertThat(means(result.patients())).containsExactly(0.0, 3.0, 3.0, 1.0, 0.0, 0.0);
        assertThat(result.sampleSize().atMaximum().mean()).isOne();
        assertThat(result.stoppedBy().get("max-patients").mean()).isOne();
    }

    @Test
    void reportsFiguresThatAddUpAndErrorsThatMatchTheSpreadBetweenSeeds() {
        ArmResult result = run(Arm.adept(), RISING, 4000);
        assertThat(result.targetDoses()).containsExactly("2a");
        assertThat(result.correct()).isEqualTo(result.selected().get(3));
        assertThat(result.selected().stream().mapToDouble(Estimate::mean).sum()
                        + result.noDose().mean())
                .isCloseTo(1, within(1e-9));
        assertThat(result.stoppedBy().values().stream()
                        .mapToDouble(Estimate::mean)
                        .sum())
                .isCloseTo(1, within(1e-9));
        assertThat(result.patients().stream().mapToDouble(Estimate::mean).sum())
                .isCloseTo(result.sampleSize().mean().mean(), within(1e-9));
        assertThat(result.patientsAboveTarget().mean())
                .isCloseTo(
                        result.patients().get(4).mean()
                                + result.patients().get(5).mean(),
                        within(1e-9));
        assertThat(result.dlts().get(3).mean() / result.patients().get(3).mean())
                .isCloseTo(0.25, within(0.01));
        double squares = 0;
        for (int seed = 0; seed < 60; seed++) {
            Estimate other = Simulator.compare(
                            List.of(Arm.adept().engine()),
                            List.of(RISING),
                            SimulationOptions.of(100, seed, 1),
                            Progress.NONE)
                    .get(0)
                    .arms()
                    .get(0)
                    .durationDays();
            squares += Math.pow((other.mean() - result.durationDays().mean()) / other.error(), 2);
        }
        assertThat(squares / 60).isBetween(0.6, 1.6);
    }

    @Test
    void comparesDesignsOnTheSamePatients() {
        List<ArmResult> arms = run(RISING, 2000, 2, Arm.adept(), Arm.concorde(), Arm.adept())
                .get(0)
                .arms();
        assertThat(arms.get(2)).isEqualTo(arms.get(0)).isEqualTo(run(Arm.adept(), RISING, 2000));
        assertThat(arms.get(1).correctOverFirst().mean())
                .isCloseTo(arms.get(1).correct().mean() - arms.get(0).correct().mean(), within(1e-9));
        SimulatedTrial low = Simulator.wholeDayTrial(Arm.adept().stop().engine(), everywhere(0.4, 6), 1, 0);
        SimulatedTrial high = Simulator.wholeDayTrial(
                Arm.adept().stop().with(arm -> arm.startDose = "2a").engine(), everywhere(0.4, 6), 1, 0);
        assertThat(low.patients().stream().map(SimulatedTrial.Patient::dltDay).toList())
                .isEqualTo(high.patients().stream()
                        .map(SimulatedTrial.Patient::dltDay)
                        .toList());
    }

    @Test
    void matchesTheBenchmarkWorkedOutByHand() {
        // With two patients, dose 2 is taken only when neither would have a DLT on it: 0.7 × 0.7.
        Arm arm = new Arm("1 2").with(it -> it.maxPatients = 2);
        ArmResult result = run(arm, Scenario.of("two", List.of(0.1, 0.3), MONTHLY, new Onset.Uniform()), 20_000);
        assertThat(result.benchmark().get(1).mean()).isCloseTo(0.49, within(0.012));
        assertThat(result.benchmarkCorrect()).isEqualTo(result.benchmark().get(1));
    }

    @Test
    void spacesPoissonArrivalsExponentially() {
        Arm arm = new Arm("1").with(it -> it.maxPatients = 26);
        Estimate days = run(
                        arm,
                        Scenario.of("", List.of(0.0), new Accrual(Accrual.Pattern.POISSON, 10), new Onset.Uniform()),
                        2500)
                .recruitmentDays();
        assertThat(days.mean()).isCloseTo(250, within(4.0));
        assertThat(days.error() * 50).isCloseTo(50, within(3.0));
    }

    @Test
    void cutsEachOnsetDistributionToTheWindow() {
        DoubleUnaryOperator normal = new Onset.TruncatedNormal(0, 82.5).days(405);
        assertThat(normal.applyAsDouble(0.682689)).isCloseTo(82.5, within(0.01));
        assertThat(new Onset.TruncatedNormal(50, 80).days(100).applyAsDouble(0.5))
                .isCloseTo(50, within(1e-9));
        DoubleUnaryOperator weibull = new Onset.Weibull(2, 100).days(100);
        assertThat(weibull.applyAsDouble((1 - Math.exp(-0.25)) / (1 - Math.exp(-1))))
                .isCloseTo(50, within(1e-9));
        assertThat(weibull.applyAsDouble(1)).isCloseTo(100, within(1e-9));
    }

    @Test
    void givesEachPopulationItsOwnTruthInTurnAndSideBySide() {
        Toxicity truth = new Toxicity.ByName(Map.of(
                "A",
                new Toxicity.ByDose(List.of(0.0, 0.0, 0.0, 0.0)),
                "B",
                new Toxicity.ByDose(List.of(0.0, 0.25, 0.9, 0.9))));
        for (ArmDesign.PopulationOrder order : ArmDesign.PopulationOrder.values()) {
            Arm arm = Arm.breast()
                    .populations(Population.EarlierData.IGNORED)
                    .stop()
                    .with(it -> it.populationOrder = order);
            ArmResult result =
                    run(arm, new Scenario("", truth, MONTHLY, new Onset.Uniform(), Map.of("A", 0.3, "B", 0.7)), 300);
            assertThat(result.populations().get(0).selected().get(3).mean()).isOne();
            assertThat(result.populations().get(0).patients().mean()).isCloseTo(9, within(0.1));
            assertThat(result.populations().get(1).correct().mean())
                    .isGreaterThan(0.5)
                    .isEqualTo(result.correct().mean());
        }
    }

    @Test
    void runsAPlatformByPriorityWithControls() {
        Arm waiting = new Arm("1").with(it -> it.maxPatients = 3);
        waiting.cohort = new CohortRule(1, 60);
        Arm open = new Arm("1 2").with(it -> it.maxPatients = 4);
        Toxicity truth = new Toxicity.ByName(
                Map.of("A", new Toxicity.ByDose(List.of(0.0)), "B", new Toxicity.ByDose(List.of(0.0, 0.0))));
        List<Scenario> scenarios = List.of(new Scenario("", truth, MONTHLY, new Onset.Uniform(), Map.of()));
        Function<Control, ScenarioResult> platform = control -> Simulator.platform(
                        new TrialDesign(
                                "T",
                                "",
                                1,
                                TrialDesign.Approval.AUTOMATIC,
                                ZoneOffset.UTC,
                                control,
                                List.of(waiting.design("A"), open.design("B"))),
                        scenarios,
                        SimulationOptions.of(2000, 1, 2),
                        Progress.NONE)
                .get(0);

        // A takes days 0, 60 and 120; B those between, and then 150 and 180.
        ScenarioResult alone = platform.apply(null);
        assertThat(alone.arms()).extracting(arm -> arm.recruitmentDays().mean()).containsExactly(120.0, 180.0);
        assertThat(alone.platform())
                .isEqualTo(new ScenarioResult.Platform(new Estimate(0, 0), new Estimate(180 + 126, 0)));

        ScenarioResult randomised = platform.apply(new Control("RT", "", 60, new Control.Ratio(1, 1)));
        assertThat(randomised.arms())
                .extracting(arm -> arm.sampleSize().mean().mean())
                .containsExactly(3.0, 4.0);
        assertThat(randomised.platform().controls().mean()).isBetween(5.0, 7.0);
        assertThat(randomised.arms().get(1).durationDays().mean()).isGreaterThan(180 + 126 + 90);
        assertThat(platform.apply(new Control("RT", "", 2, new Control.Ratio(1, 1)))
                        .platform()
                        .controls()
                        .mean())
                .isEqualTo(2);
    }

    @Test
    void reportsProgressAndCanBeCancelled() {
        List<ArmEngine> designs = List.of(Arm.concorde().engine());
        List<Long> seen = new ArrayList<>();
        Simulator.compare(
                designs,
                List.of(RISING, RISING),
                SimulationOptions.of(1000, 1, 2),
                (done, total) -> total == 2000 && seen.add(done));
        assertThat(seen).isSorted().hasSizeGreaterThan(2).endsWith(2000L);
        assertThatThrownBy(() -> Simulator.compare(
                        designs, List.of(RISING), SimulationOptions.of(10_000_000, 1, 2), (done, total) -> false))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void refusesWhatIsTooLargeOrDoesNotFitTheDesign() {
        List<ArmEngine> designs = List.of(Arm.concorde().engine());
        assertThatThrownBy(() -> SimulationOptions.of(10_000_001, 1, 1)).hasMessageContaining("from 1 to 10000000");
        assertThatThrownBy(() -> Simulator.compare(
                        designs, List.of(RISING), new SimulationOptions(101, 1, 1, 3200), Progress.NONE))
                .hasMessageContaining("the limit is 3200 model fits")
                .hasMessageContaining("100 trials");
        Scenario wrong = Scenario.of(
                "",
                List.of(0.1, Double.NaN, 0.3, 1.1),
                new Accrual(Accrual.Pattern.FIXED, 0),
                new Onset.TruncatedNormal(500, 1));
        assertThat(ScenarioCheck.mistakes(Arm.breast().design("A"), List.of(RISING, wrong)))
                .extracting(Mistake::place)
                .containsExactly(
                        "scenarios[0].toxicity",
                        "scenarios[1].toxicity[1]",
                        "scenarios[1].toxicity[3]",
                        "scenarios[1].accrual.everyDays",
                        "scenarios[1].onset.meanDays");
    }

    @Test
    void allocatesNothingForATrial() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Study study = new Comparison(List.of(Arm.concorde().engine()), RISING, SimulatedConduct.PUBLISHED);
        study.run(0);
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int trial = 1; trial <= 2000; trial++) {
            study.run(VirtualPatients.ofTrial(1, trial));
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(2000 * 16);
    }
}
