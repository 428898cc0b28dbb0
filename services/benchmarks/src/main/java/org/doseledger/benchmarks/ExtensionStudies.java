package org.doseledger.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.Observation;
import org.doseledger.engine.simulation.ArmResult;
import org.doseledger.engine.simulation.Estimate;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.ScenarioResult;
import org.doseledger.engine.simulation.SimulatedTrial;
import org.doseledger.engine.simulation.Simulator;

/** The simulation studies of docs/simulation-results.md: averaging over orderings, and shifted populations. */
public final class ExtensionStudies {
    private static final int TRIALS = 10_000;
    private static final int TRIALS_FOR_RISES = 1000;
    private static final String AVERAGED = "summary: posterior-mean, combine: average";
    private static final List<String> OPTIONS = List.of("summary: plug-in", "summary: posterior-mean", AVERAGED);
    private static final List<String> OPTION_NAMES = List.of("`best`", "`best`, `posterior-mean`", "`average`");
    private static final List<Double> RISES = List.of(0.001, 0.01, 0.05);

    private ExtensionStudies() {}

    public static void main(String[] args) {
        averaging("adept-ddr-averaged.yaml", Examples.scenarios("adept-ddr", "adept-ddr.yaml"));
        averaging("grid-3x3.yaml", Examples.scenarios("grid-3x3", "grid-3x3.yaml"));
        populations("sequential");
        populations("concurrent");
    }

    private static void averaging(String design, List<Scenario> scenarios) {
        List<ArmEngine> engines = OPTIONS.stream()
                .map(option -> Examples.engine(design, AVERAGED, option))
                .toList();
        Markdown rises = new Markdown(List.of(
                "Updates with a rise of over", "0.1 points", "1 point", "5 points", "Trials with one of over 5"));
        for (int i = 0; i < engines.size(); i++) {
            rises.row(Stream.concat(
                            Stream.of(OPTION_NAMES.get(i)),
                            rises(engines.get(i), scenarios).stream().map(Markdown::percent))
                    .toList());
        }
        Markdown selection = new Markdown(List.of("Scenario", "Correct", "No dose", "Patients above the target dose"));
        List<ScenarioResult> results = Examples.simulate(engines, scenarios, TRIALS);
        results.forEach(result -> selection.row(selectionRow(result.name(), List.of(result))));
        selection.row(selectionRow("**Mean**", results));
        System.out.println(design + "\n\n" + rises + "\n" + selection);
    }

    private static List<String> selectionRow(String name, List<ScenarioResult> results) {
        return List.of(
                name,
                each(results, ArmResult::correct, 100),
                each(results, ArmResult::noDose, 100),
                each(results, ArmResult::patientsAboveTarget, 1));
    }

    /**
     * Of the steps from one decision to the next that brought no DLT, the share in which some dose's estimate rose by more
     * than each size, and then the share of trials that had a step of the largest size.
     */
    private static List<Double> rises(ArmEngine engine, List<Scenario> scenarios) {
        List<Double> updates = new ArrayList<>();
        double trialsWithOne = 0;
        for (Scenario scenario : scenarios) {
            for (int number = 0; number < TRIALS_FOR_RISES; number++) {
                List<Double> own = rises(Simulator.wholeDayTrial(engine, scenario, Examples.SEED, number));
                updates.addAll(own);
                trialsWithOne += own.stream().anyMatch(rise -> rise > RISES.get(RISES.size() - 1)) ? 1 : 0;
            }
        }
        return Stream.concat(
                        RISES.stream()
                                .map(size -> (double) updates.stream()
                                                .filter(rise -> rise > size)
                                                .count()
                                        / updates.size()),
                        Stream.of(trialsWithOne / scenarios.size() / TRIALS_FOR_RISES))
                .toList();
    }

    private static List<Double> rises(SimulatedTrial trial) {
        List<Double> rises = new ArrayList<>();
        for (int i = 1; i < trial.decisions().size(); i++) {
            SimulatedTrial.Decision before = trial.decisions().get(i - 1);
            SimulatedTrial.Decision after = trial.decisions().get(i);
            if (dlts(trial, before) == dlts(trial, after)) {
                rises.add(IntStream.range(0, after.toxicities().size())
                        .mapToDouble(dose -> after.toxicities().get(dose)
                                - before.toxicities().get(dose))
                        .max()
                        .orElseThrow());
            }
        }
        return rises;
    }

    private static long dlts(SimulatedTrial trial, SimulatedTrial.Decision decision) {
        return trial.observed(decision.patients(), decision.day()).stream()
                .filter(Observation::dlt)
                .count();
    }

    private static void populations(String order) {
        String ordered = "    populationOrder: " + order + "\n    populations:";
        List<ArmEngine> engines = List.of(
                Examples.engine("breast-49.yaml", "    populations:", ordered),
                Examples.engine(
                        "breast-49.yaml", "    populations:", ordered, "earlierData: pooled", "earlierData: ignored"),
                Examples.engine("breast-49-shifted.yaml", "    populations:", ordered),
                Examples.engine(
                        "breast-49-shifted.yaml",
                        "    populations:",
                        ordered,
                        "priorVariance: 1.34",
                        "priorVariance: 1.34, " + AVERAGED));
        Markdown table = new Markdown(
                List.of("Scenario", "Correct in A", "Correct in B", "No dose", "Patients above the target dose"));
        for (ScenarioResult result :
                Examples.simulate(engines, Examples.scenarios("breast-49", "breast-49.yaml"), TRIALS)) {
            List<ScenarioResult> one = List.of(result);
            table.row(List.of(
                    result.name(),
                    each(one, arm -> arm.populations().get(0).correct(), 100),
                    each(one, arm -> arm.populations().get(1).correct(), 100),
                    each(one, ArmResult::noDose, 100),
                    each(one, ArmResult::patientsAboveTarget, 1)));
        }
        System.out.println("Breast 49, " + order + ": pooled / ignored / shifted / shifted and averaged\n\n" + table);
    }

    /** A figure for each design, as its mean over some scenarios. */
    private static String each(List<ScenarioResult> results, Function<ArmResult, Estimate> figure, int scale) {
        return IntStream.range(0, results.get(0).arms().size())
                .mapToObj(design -> results.stream()
                        .map(result -> result.arms().get(design))
                        .toList())
                .map(arms -> Markdown.decimal(scale * Examples.mean(arms, figure)))
                .collect(Collectors.joining(" / "));
    }
}
