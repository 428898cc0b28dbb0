package org.doseledger.cli.simulation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.doseledger.cli.terminal.Arguments;
import org.doseledger.cli.terminal.NewFiles;
import org.doseledger.cli.terminal.ProgressBar;
import org.doseledger.cli.terminal.UserFiles;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.rules.Words;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.SimulatedConduct;
import org.doseledger.engine.simulation.SimulationOptions;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.formats.protocol.ProtocolSection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "protocol",
        description =
                "Writes a protocol's statistical section as a Word file, from the design and a simulation of its live conduct.")
public final class ProtocolCommand implements Runnable {
    private static final int USUAL_TRIALS = 10_000;

    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "DESIGN", description = "A design file, in YAML or JSON.")
    private Path designFile;

    @Parameters(index = "1", paramLabel = "SCENARIOS", description = "A scenario file, in YAML or JSON.")
    private Path scenarioFile;

    @Option(
            names = {"-o", "--out", "--output"},
            paramLabel = "FILE",
            description = "A file that does not exist yet. Default: TRIAL-protocol.docx.")
    private @Nullable Path output;

    @Option(names = "--arm", paramLabel = "ID", description = "Only this arm. Default: all, simulated as a platform.")
    private @Nullable String arm;

    @Mixin
    private RunOptions run;

    @Override
    public void run() {
        TrialDesign design = UserFiles.read(designFile, DesignFiles::read);
        Path file = output == null ? Path.of(design.trial() + "-protocol.docx") : output;
        UserFiles.checkOutput(List.of(designFile, scenarioFile), file);
        if (Files.exists(file)) {
            throw new InvalidInput(
                    file + " exists, and may have been edited. Move it, or name another file with --out.");
        }
        List<ArmDesign> arms =
                arm == null ? design.arms() : List.of(Arguments.arm(design, arm).design());
        List<Scenario> scenarios = run.scenarios(scenarioFile, arms);
        SimulationOptions options = run.options(design, USUAL_TRIALS);
        if (spec.commandLine().getParseResult().hasMatchedOption("--conduct")
                && options.conduct() != SimulatedConduct.LIVE) {
            throw new InvalidInput("A protocol describes the trial that will be run, so its conduct is always live.");
        }
        try (ProgressBar bar = ProgressBar.start(spec.commandLine().getErr())) {
            NewFiles.write(
                    file, Arguments.orRefused(() -> ProtocolSection.write(design, arms, scenarios, options, bar)));
        }
        spec.commandLine()
                .getOut()
                .println("Wrote " + file + ", with " + Words.count(scenarios.size(), "scenario") + " of "
                        + Words.count(options.trials(), "trial") + " under live conduct.");
    }
}
