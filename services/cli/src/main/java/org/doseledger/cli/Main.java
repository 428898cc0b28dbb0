package org.doseledger.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.doseledger.cli.audit.ExportCommand;
import org.doseledger.cli.audit.VerifyCommand;
import org.doseledger.cli.design.CheckCommand;
import org.doseledger.cli.design.OrderingsCommand;
import org.doseledger.cli.design.SkeletonCommand;
import org.doseledger.cli.dose.PathwaysCommand;
import org.doseledger.cli.dose.RecommendCommand;
import org.doseledger.cli.imports.ImportCommand;
import org.doseledger.cli.simulation.ProtocolCommand;
import org.doseledger.cli.simulation.SearchCommand;
import org.doseledger.cli.simulation.SimulateCommand;
import org.doseledger.cli.terminal.Exit;
import org.doseledger.formats.InvalidInput;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The {@code doseledger} command. A subcommand prints through its {@code CommandSpec}, throws {@link InvalidInput} for
 * bad input, and returns {@link Exit#CHECK_FAILED} when what it checked is wrong.
 */
@Command(
        name = "doseledger",
        description = "Designs and runs phase I dose-finding trials.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100)
public final class Main {
    private Main() {}

    /** Every subcommand, in the order that help lists them. */
    private static List<Class<?>> commands() {
        List<Class<?>> commands = new ArrayList<>();
        commands.add(UpCommand.class);
        commands.add(RecommendCommand.class);
        commands.add(SimulateCommand.class);
        commands.add(PathwaysCommand.class);
        commands.add(CheckCommand.class);
        commands.add(ProtocolCommand.class);
        commands.add(SkeletonCommand.class);
        commands.add(OrderingsCommand.class);
        commands.add(SearchCommand.class);
        commands.add(ImportCommand.class);
        commands.add(ExportCommand.class);
        commands.add(VerifyCommand.class);
        commands.add(RestoreCommand.class);
        commands.add(ValidateCommand.class);
        commands.add(CommandLine.HelpCommand.class);
        return commands;
    }

    public static void main(String[] args) {
        // A library behind the plots logs through SLF4J, which would warn the user that nothing listens.
        System.setProperty("slf4j.internal.verbosity", "ERROR");
        // The one behind Word files does the same through Log4j.
        System.setProperty("log4j2.statusLoggerLevel", "OFF");
        System.exit(run(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                args));
    }

    /** Runs one command in this process, and gives its exit code. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = new CommandLine(new Main());
        needed(args).forEach(line::addSubcommand);
        int code = line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((mistake, ignored) -> badArguments(mistake, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, err))
                .execute(args.length == 0 ? new String[] {"--help"} : args);
        out.flush();
        err.flush();
        return code;
    }

    /** Only the command that was named, because reflecting on them all is most of the time that start-up takes. */
    private static List<Class<?>> needed(String[] args) {
        List<Class<?>> named = commands().stream()
                .filter(type -> type != CommandLine.HelpCommand.class)
                .filter(type -> args.length > 0
                        && args[0].equals(requireNonNull(type.getAnnotation(Command.class))
                                .name()))
                .toList();
        return named.isEmpty() ? commands() : named;
    }

    private static int badArguments(ParameterException mistake, PrintWriter err) {
        err.println(mistake.getMessage());
        UnmatchedArgumentException.printSuggestions(mistake, err);
        err.println("See " + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
        return Exit.BAD_INPUT;
    }

    private static int failed(Exception failure, PrintWriter err) {
        if (failure instanceof InvalidInput) {
            err.println(failure.getMessage());
            return Exit.BAD_INPUT;
        }
        err.println("DoseLedger failed, through no fault of the input. Please report this:");
        failure.printStackTrace(err);
        return Exit.INTERNAL_ERROR;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"DoseLedger " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
