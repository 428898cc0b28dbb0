package org.doseledger.cli.design;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.doseledger.cli.terminal.Arguments;
import org.doseledger.cli.terminal.Exit;
import org.doseledger.cli.terminal.UserFiles;
import org.doseledger.engine.calibration.DesignReview;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.rules.Words;
import org.doseledger.formats.design.DesignFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description =
                "Lists a design's mistakes, and warns of behaviour and options that its author is unlikely to want.")
public final class CheckCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DESIGN", description = "A design file, in YAML or JSON.")
    private Path designFile;

    @Option(names = "--arm", paramLabel = "ID", description = "Check this arm alone.")
    private @Nullable String arm;

    @Option(names = "--strict", description = "Exit with 1 when there is a warning.")
    private boolean strict;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    record Finding(String arm, DesignReview.Kind kind, String message) {}

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        TrialDesign design = UserFiles.read(designFile, DesignFiles::read);
        List<String> arms =
                arm == null ? design.arms().stream().map(ArmDesign::id).toList() : List.of(arm);
        List<Finding> findings = arms.stream()
                .flatMap(id -> Arguments.orRefused(() -> DesignReview.warnings(Arguments.arm(design, id))).stream()
                        .map(warning -> new Finding(id, warning.kind(), warning.message())))
                .toList();
        if (json) {
            Arguments.printJson(out, Map.of("warnings", findings));
        } else {
            out.println(design.trial() + " is a valid design"
                    + (findings.isEmpty() ? "." : ", with " + Words.count(findings.size(), "warning") + "."));
            findings.forEach(finding -> out.println("Warning, arm " + finding.arm() + ": " + finding.message()));
        }
        return strict && !findings.isEmpty() ? Exit.CHECK_FAILED : Exit.SUCCESS;
    }
}
