package org.doseledger.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.simulation.ArmResult;
import org.doseledger.engine.simulation.Estimate;
import org.doseledger.engine.simulation.Progress;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.ScenarioResult;
import org.doseledger.engine.simulation.SimulatedConduct;
import org.doseledger.engine.simulation.SimulationOptions;
import org.doseledger.engine.simulation.Simulator;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.formats.scenario.ScenarioFiles;

/** The files under docs, read from the root of a checkout, and the seed of every study. */
final class Examples {
    static final long SEED = 1;

    private Examples() {}

    /** The first arm of a design, after replacing pieces of its text: old, new, old, new. */
    static ArmEngine engine(String name, String... replacements) {
        String text = text("examples/" + name);
        for (int i = 0; i < replacements.length; i += 2) {
            if (!text.contains(replacements[i])) {
                throw new IllegalArgumentException(name + " does not hold " + replacements[i]);
            }
            text = text.replace(replacements[i], replacements[i + 1]);
        }
        TrialDesign design = DesignFiles.read(text.getBytes(StandardCharsets.UTF_8));
        return ArmEngine.of(design, design.arms().get(0).id());
    }

    /** The scenarios of a file, which must fit a design. */
    static List<Scenario> scenarios(String name, String design) {
        byte[] file = text("examples/" + name + ".scenarios.yaml").getBytes(StandardCharsets.UTF_8);
        return ScenarioFiles.read(file, List.of(engine(design).design()));
    }

    static List<ScenarioResult> simulate(List<ArmEngine> designs, List<Scenario> scenarios, int trials) {
        return simulate(designs, scenarios, trials, SimulatedConduct.PUBLISHED);
    }

    static List<ScenarioResult> simulate(
            List<ArmEngine> designs, List<Scenario> scenarios, int trials, SimulatedConduct conduct) {
        int threads =
                Math.min(SimulationOptions.MAX_THREADS, Runtime.getRuntime().availableProcessors());
        return Simulator.compare(
                designs, scenarios, SimulationOptions.of(trials, SEED, threads).under(conduct), Progress.NONE);
    }

    static double mean(List<ArmResult> arms, Function<ArmResult, Estimate> figure) {
        return arms.stream().map(figure).mapToDouble(Estimate::mean).average().orElseThrow();
    }

    static String text(String name) {
        try {
            return Files.readString(Path.of(System.getProperty("doseledger.root", "."), "docs", name));
        } catch (IOException e) {
            throw new UncheckedIOException("Run this from the root of the checkout", e);
        }
    }
}
