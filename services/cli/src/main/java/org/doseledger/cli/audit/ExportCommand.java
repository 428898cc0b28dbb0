package org.doseledger.cli.audit;

import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.doseledger.cli.client.Http;
import org.doseledger.cli.client.ServerOptions;
import org.doseledger.cli.client.TrialClient;
import org.doseledger.cli.terminal.Exit;
import org.doseledger.cli.terminal.NewFiles;
import org.doseledger.formats.InvalidInput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "export", description = "Saves a live trial's audit bundle, or with --arm an arm's patient table.")
public final class ExportCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "The new file: a zip for verify, or CSV for recommend and for R.")
    private Path file;

    @Mixin
    private ServerOptions server;

    @Option(names = "--arm", paramLabel = "ID", description = "Save this arm's patient table, in place of the bundle.")
    private @Nullable String arm;

    @Option(names = "--population", paramLabel = "ID", description = "With --arm, when populations enrol side by side.")
    private @Nullable String population;

    @Override
    public Integer call() {
        if (arm == null
                && (population != null
                        || file.toString().toLowerCase(Locale.ROOT).endsWith(".csv"))) {
            throw new InvalidInput("A patient table needs --arm. Without it, the file is the audit bundle, a zip.");
        }
        String path = arm == null
                ? "/export"
                : "/arms/" + TrialClient.encoded(arm) + "/patients.csv"
                        + (population == null ? "" : "?population=" + TrialClient.encoded(population));
        try {
            NewFiles.write(file, server.client(spec.commandLine().getErr()).get(path));
        } catch (Http.Failure failure) {
            spec.commandLine().getErr().println(failure.getMessage());
            return Exit.CHECK_FAILED;
        }
        spec.commandLine()
                .getOut()
                .println("Saved " + (arm == null ? "the audit bundle" : "the patient table") + " in " + file + ".");
        return Exit.SUCCESS;
    }
}
