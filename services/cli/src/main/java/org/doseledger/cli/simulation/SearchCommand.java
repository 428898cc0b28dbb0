package org.doseledger.cli.simulation;

import static org.doseledger.cli.terminal.TextTable.fixed;
import static org.doseledger.cli.terminal.TextTable.percent;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.doseledger.cli.terminal.Arguments;
import org.doseledger.cli.terminal.ProgressBar;
import org.doseledger.cli.terminal.TextTable;
import org.doseledger.cli.terminal.UserFiles;
import org.doseledger.engine.calibration.DesignSearch;
import org.doseledger.engine.calibration.DesignSearch.Result;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Model;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.rules.Words;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.SimulationOptions;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.text.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "search", description = "Ranks half-widths, priors and sample sizes for a design, on your scenarios.")
public final class SearchCommand implements Runnable {
    private static final int USUAL_TRIALS = 2000;
    private static final List<Double> USUAL_HALF_WIDTHS = List.of(0.03, 0.04, 0.05, 0.06, 0.08);
    private static final String LEAST_INFORMATIVE = "least-informative";

    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "DESIGN", description = "A design file, in YAML or JSON.")
    private Path designFile;

    @Parameters(index = "1", paramLabel = "SCENARIOS", description = "A scenario file, in YAML or JSON.")
    private Path scenarioFile;

    @Option(names = "--arm", paramLabel = "ID", description = "The arm, when the design has several.")
    private @Nullable String armId;

    @Option(names = "--half-widths", split = ",", paramLabel = "H", description = "Default: 0.03,0.04,0.05,0.06,0.08.")
    private @Nullable List<Double> halfWidths;

    @Option(
            names = "--prior-sds",
            split = ",",
            paramLabel = "SD",
            description = "Numbers, or least-informative. Default: that and the design's own.")
    private @Nullable List<String> priorSds;

    @Option(names = "--max-patients", split = ",", paramLabel = "N", description = "Default: the design's own.")
    private @Nullable List<Integer> maxPatients;

    @Option(
            names = "--goal",
            paramLabel = "SHARE",
            description = "Put first, by fewest patients, the designs that are right this often, such as 0.6.")
    private @Nullable Double goal;

    @Mixin
    private RunOptions run;

    @Option(names = "--json", description = "Print JSON, with numbers unrounded.")
    private boolean json;

    @Option(names = "--best", paramLabel = "FILE", description = "Also write the first design as YAML.")
    private @Nullable Path best;

    @Override
    public void run() {
        if (best != null) {
            UserFiles.checkOutput(List.of(designFile, scenarioFile), best);
        }
        if (goal != null && !(goal > 0 && goal <= 1)) {
            throw new InvalidInput("--goal is a share above 0 and at most 1, such as 0.6.");
        }
        TrialDesign design = UserFiles.read(designFile, DesignFiles::read);
        ArmDesign arm = Arguments.arm(design, armId).design();
        List<Scenario> scenarios = run.scenarios(scenarioFile, List.of(arm));
        SimulationOptions options = run.options(design, USUAL_TRIALS);
        List<Result> results;
        try (ProgressBar bar = ProgressBar.start(spec.commandLine().getErr())) {
            results = Arguments.orRefused(
                    () -> new DesignSearch(design, arm.id(), space(arm)).rank(scenarios, goal, options, bar));
        }
        if (best != null) {
            UserFiles.write(best, DesignFiles.toYaml(results.get(0).design()));
        }
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            ObjectNode root = EventJson.MAPPER
                    .createObjectNode()
                    .put("trials", options.trials())
                    .put("seed", options.seed())
                    .put("conduct", Words.kebab(options.conduct()));
            root.putArray("designs")
                    .addAll(results.stream()
                            .map(result -> EventJson.MAPPER
                                    .<ObjectNode>valueToTree(result)
                                    .<ObjectNode>without("design"))
                            .toList());
            Arguments.printJson(out, root);
        } else {
            out.println(design.trial() + ", arm " + arm.id() + ": means over "
                    + Words.count(scenarios.size(), "scenario") + " of " + Words.count(options.trials(), "trial")
                    + ", seed " + options.seed() + ", " + Words.kebab(options.conduct()) + " conduct.");
            print(results, out);
        }
    }

    private DesignSearch.Space space(ArmDesign arm) {
        Model model = Arguments.orRefused(arm::crmModel);
        List<String> priors = Objects.requireNonNullElseGet(priorSds, () -> usualPriors(model));
        List<Double> usualWidths = USUAL_HALF_WIDTHS.stream()
                .filter(width -> width < Math.min(arm.target(), 1 - arm.target()))
                .toList();
        return new DesignSearch.Space(
                Objects.requireNonNullElse(halfWidths, usualWidths),
                priors.stream()
                        .filter(prior -> !prior.equals(LEAST_INFORMATIVE))
                        .map(SearchCommand::sd)
                        .toList(),
                priors.contains(LEAST_INFORMATIVE),
                Objects.requireNonNullElse(maxPatients, List.of(arm.maxPatients())));
    }

    private static List<String> usualPriors(Model model) {
        if (model.priorSd() != null) {
            return List.of(LEAST_INFORMATIVE, model.priorSd().toString());
        }
        return model.priorVariance() == null
                ? List.of()
                : List.of(LEAST_INFORMATIVE, fixed(Math.sqrt(model.priorVariance()), 3));
    }

    private static double sd(String written) {
        try {
            return Double.parseDouble(written);
        } catch (NumberFormatException e) {
            throw new InvalidInput(
                    "--prior-sds takes numbers and " + LEAST_INFORMATIVE + ", not " + Wording.quote(written) + ".");
        }
    }

    private void print(List<Result> results, PrintWriter out) {
        TextTable table = new TextTable(
                "r",
                "Rank",
                "Half-width",
                "Prior SD",
                "Max patients",
                "Right",
                "Worst scenario",
                "Patients",
                "Above target",
                "Days",
                "Goal");
        for (int i = 0; i < results.size(); i++) {
            Result result = results.get(i);
            table.add(
                    i + 1,
                    result.halfWidth(),
                    result.priorSd() == null ? "" : fixed(result.priorSd(), 3),
                    result.maxPatients(),
                    percent(result.right().mean()) + " ±"
                            + fixed(100 * result.right().error(), 1),
                    percent(result.worst()),
                    fixed(result.patients(), 1),
                    fixed(result.patientsAboveTarget(), 1),
                    fixed(result.durationDays(), 0),
                    goal == null ? "" : result.right().mean() >= goal ? "met" : "missed");
        }
        out.println();
        table.print(out);
        out.println();
        out.println(
                "Right: the trial ends on a dose closest to the target, or on none when all are over 10 points above it.");
    }
}
