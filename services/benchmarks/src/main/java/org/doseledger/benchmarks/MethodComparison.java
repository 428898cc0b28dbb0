package org.doseledger.benchmarks;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.simulation.ArmResult;
import org.doseledger.engine.simulation.Estimate;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.ScenarioResult;

/** Every method on ADePT-DDR's sixteen scenarios and the same virtual patients, as tables for the docs. */
public final class MethodComparison {
    private static final int TRIALS = 4000;
    private static final int ALL_TOXIC = 7;
    private static final double TARGET = 0.25;
    private static final double DAYS_A_YEAR = 365.25;
    private static final List<String> NAMES = List.of("CRM", "BOIN", "TITE-BOIN", "3+3", "Logistic");

    private MethodComparison() {}

    public static void main(String[] args) {
        List<ArmEngine> designs = Stream.of("", "-boin", "-tite-boin", "-three-plus-three", "-blrm")
                .map(method -> Examples.engine("adept-ddr" + method + ".yaml"))
                .toList();
        List<Scenario> scenarios = Examples.scenarios("adept-ddr", "adept-ddr.yaml");
        List<ScenarioResult> results = Examples.simulate(designs, scenarios, TRIALS);
        Markdown right = new Markdown(headed("Scenario", NAMES.stream()));
        for (int i = 0; i < results.size(); i++) {
            right.row(headed(
                    scenarios.get(i).name(),
                    results.get(i).arms().stream()
                            .map(arm -> Markdown.percent(arm.right(TARGET).mean()))));
        }
        Markdown means = new Markdown(headed("Mean", NAMES.stream()));
        IntPredicate withTarget = scenario -> scenario % 8 != ALL_TOXIC;
        means.row(mean(
                "Right, 2a under 2b (1 to 7), %",
                results, scenario -> scenario < ALL_TOXIC, arm -> arm.right(TARGET), 100));
        means.row(mean(
                "Right, 2a over 2b (9 to 15), %",
                results, withTarget.and(scenario -> scenario > ALL_TOXIC), arm -> arm.right(TARGET), 100));
        means.row(mean(
                "Patients, with a target dose",
                results,
                withTarget,
                arm -> arm.sampleSize().mean(),
                1));
        means.row(mean("Of whom above it", results, withTarget, ArmResult::patientsAboveTarget, 1));
        means.row(mean("Years, with a target dose", results, withTarget, ArmResult::durationDays, 1 / DAYS_A_YEAR));
        means.row(mean(
                "Patients, when all are toxic",
                results,
                withTarget.negate(),
                arm -> arm.sampleSize().mean(),
                1));
        System.out.println(right + "\n" + means);
    }

    private static List<String> mean(
            String name,
            List<ScenarioResult> results,
            IntPredicate wanted,
            Function<ArmResult, Estimate> figure,
            double scale) {
        return headed(
                name,
                IntStream.range(0, NAMES.size())
                        .mapToObj(design -> Markdown.decimal(scale
                                * Examples.mean(
                                        IntStream.range(0, results.size())
                                                .filter(wanted)
                                                .mapToObj(scenario -> results.get(scenario)
                                                        .arms()
                                                        .get(design))
                                                .toList(),
                                        figure))));
    }

    private static List<String> headed(String first, Stream<String> rest) {
        return Stream.concat(Stream.of(first), rest).toList();
    }
}
