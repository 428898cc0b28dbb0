package org.doseledger.decision.simulation;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.simulation.Progress;
import org.doseledger.engine.simulation.ScenarioResult;
import org.doseledger.engine.simulation.SimulatedConduct;
import org.doseledger.engine.simulation.SimulationOptions;
import org.doseledger.engine.simulation.Simulator;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.formats.scenario.ScenarioFiles;

/**
 * What to simulate, as it was typed, so that it can be run again.
 *
 * @param arm empty for the whole trial
 */
public record SimulationRequest(
        String design, String scenarios, String arm, int trials, long seed, SimulatedConduct conduct) {
    /** About a minute of one processor. */
    static final long MOST_FITS = 100_000_000;

    TrialDesign trial() {
        return DesignFiles.read(design.getBytes(StandardCharsets.UTF_8));
    }

    String title() {
        return trial().trial() + (arm.isEmpty() ? "" : ", arm " + arm);
    }

    List<ArmDesign> arms() {
        return trial().arms().stream()
                .filter(each -> arm.isEmpty() || each.id().equals(arm))
                .toList();
    }

    List<ScenarioResult> run(Progress progress) {
        TrialDesign trial = trial();
        SimulationOptions options = new SimulationOptions(trials, seed, 1, MOST_FITS, conduct);
        byte[] file = scenarios.getBytes(StandardCharsets.UTF_8);
        if (arm.isEmpty() && trial.arms().size() > 1) {
            return Simulator.platform(trial, ScenarioFiles.read(file, trial.arms()), options, progress);
        }
        ArmEngine engine =
                ArmEngine.of(trial, arm.isEmpty() ? trial.arms().get(0).id() : arm);
        return Simulator.compare(
                List.of(engine), ScenarioFiles.read(file, List.of(engine.design())), options, progress);
    }
}
