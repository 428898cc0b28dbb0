package org.doseledger.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "validate",
        description = "Checks this installation against known answers, and writes a report to sign.")
final class ValidateCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            defaultValue = "validation.pdf",
            description = "The PDF to write, which must not exist yet (default: ${DEFAULT-VALUE}).")
    Path report;

    @Option(
            names = "--design",
            paramLabel = "FILE",
            description = "Also check this design: its pathways, and simulated trials played through the service.")
    @Nullable
    Path design;

    @Override
    public Integer call() {
        return Servers.find()
                .validate(
                        report,
                        design,
                        spec.commandLine().getOut(),
                        spec.commandLine().getErr());
    }
}
