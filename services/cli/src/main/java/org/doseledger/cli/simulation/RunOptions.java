package org.doseledger.cli.simulation;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.doseledger.cli.terminal.Arguments;
import org.doseledger.cli.terminal.UserFiles;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.SimulatedConduct;
import org.doseledger.engine.simulation.SimulationOptions;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.scenario.ScenarioFiles;
import org.doseledger.formats.text.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that simulates. */
final class RunOptions {
    @Option(
            names = "--trials",
            paramLabel = "N",
            description = "Trials for each scenario. Default: 10000, or 2000 in a search.")
    private @Nullable Integer trials;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Decides the virtual patients. Default: the design's seed.")
    private @Nullable Long seed;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Default: one for each processor. Results do not depend on it.")
    private @Nullable Integer threads;

    @Option(
            names = "--scenario",
            paramLabel = "NAME",
            description = "Only this scenario, by name or by its number in the file. May be repeated.")
    private @Nullable List<String> wanted;

    @Option(
            names = "--conduct",
            paramLabel = "KIND",
            description =
                    "live follows the service's rules, and is the one for a protocol. Default: published, as in the papers; the protocol command is always live.")
    private String conduct = "published";

    SimulationOptions options(TrialDesign design, int usualTrials) {
        int processors = Math.min(Runtime.getRuntime().availableProcessors(), SimulationOptions.MAX_THREADS);
        return Arguments.orRefused(() -> SimulationOptions.of(
                        Objects.requireNonNullElse(trials, usualTrials),
                        Objects.requireNonNullElse(seed, design.seed()),
                        Objects.requireNonNullElse(threads, processors)))
                .under(Arguments.choice(SimulatedConduct.class, "--conduct", conduct));
    }

    List<Scenario> scenarios(Path file, List<ArmDesign> arms) {
        List<Scenario> all = UserFiles.read(file, bytes -> ScenarioFiles.read(bytes, arms));
        return wanted == null
                ? all
                : wanted.stream().map(name -> find(all, name)).distinct().toList();
    }

    private static Scenario find(List<Scenario> all, String name) {
        List<String> names = all.stream().map(Scenario::name).toList();
        int index =
                names.contains(name) || !name.matches("\\d{1,9}") ? names.indexOf(name) : Integer.parseInt(name) - 1;
        if (index < 0 || index >= all.size()) {
            throw new InvalidInput(
                    "There is no scenario " + Wording.quote(name) + ". " + Wording.suggestion(name, names));
        }
        return all.get(index);
    }
}
