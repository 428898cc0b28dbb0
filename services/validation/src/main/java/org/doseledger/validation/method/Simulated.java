package org.doseledger.validation.method;

import java.util.List;
import java.util.stream.Stream;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.simulation.Accrual;
import org.doseledger.engine.simulation.ArmResult;
import org.doseledger.engine.simulation.Estimate;
import org.doseledger.engine.simulation.Onset;
import org.doseledger.engine.simulation.Progress;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.ScenarioResult;
import org.doseledger.engine.simulation.SimulationOptions;
import org.doseledger.engine.simulation.Simulator;

/** The simulator, as the cases run it: with seed 1, on every processor. */
final class Simulated {
    private Simulated() {}

    static List<ScenarioResult> scenarios(ArmEngine engine, List<Scenario> scenarios, int trials) {
        int threads =
                Math.min(SimulationOptions.MAX_THREADS, Runtime.getRuntime().availableProcessors());
        return Simulator.compare(List.of(engine), scenarios, SimulationOptions.of(trials, 1, threads), Progress.NONE);
    }

    /** With a patient a week. */
    static ArmResult arm(ArmEngine engine, List<Double> truth, int trials) {
        Scenario scenario = Scenario.of("truth", truth, new Accrual(Accrual.Pattern.FIXED, 7), new Onset.Uniform());
        return scenarios(engine, List.of(scenario), trials).get(0).arms().get(0);
    }

    /** Of trials that select each dose, and last of those that select none. */
    static List<Double> shares(ArmResult result) {
        return means(Stream.concat(result.selected().stream(), Stream.of(result.noDose()))
                .toList());
    }

    static List<Double> means(List<Estimate> estimates) {
        return estimates.stream().map(Estimate::mean).toList();
    }
}
