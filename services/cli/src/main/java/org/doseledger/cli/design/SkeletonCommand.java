package org.doseledger.cli.design;

import java.io.PrintWriter;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.doseledger.cli.terminal.Arguments;
import org.doseledger.cli.terminal.TextTable;
import org.doseledger.engine.calibration.LeastInformativePrior;
import org.doseledger.engine.design.Limits;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.design.Model;
import org.doseledger.engine.design.Skeleton;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.text.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "skeleton", description = "Works out a skeleton from a half-width, and its least informative prior.")
public final class SkeletonCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(names = "--target", required = true, paramLabel = "P", description = "The target chance of a DLT.")
    private double target;

    @Option(names = "--doses", required = true, paramLabel = "N", description = "How many doses there are.")
    private int doses;

    @Option(
            names = "--target-rank",
            required = true,
            paramLabel = "N",
            description = "The rank, from 1, that is guessed to be at the target.")
    private int targetRank;

    @Option(
            names = "--half-width",
            paramLabel = "H",
            defaultValue = "0.05",
            description = "Of the indifference interval. Default: ${DEFAULT-VALUE}.")
    private double halfWidth;

    @Option(
            names = "--curve",
            paramLabel = "CURVE",
            defaultValue = "power",
            description = "power or logistic. Default: ${DEFAULT-VALUE}.")
    private String curve;

    @Option(
            names = "--intercept",
            paramLabel = "X",
            defaultValue = "3",
            description = "Of the logistic curve. Default: ${DEFAULT-VALUE}.")
    private double intercept;

    @Option(names = "--json", description = "Print JSON, with numbers unrounded.")
    private boolean json;

    record Result(List<Double> skeleton, @Nullable Double leastInformativeSd) {}

    @Override
    public void run() {
        Model model = new Model(
                Arguments.choice(Model.Curve.class, "--curve", curve),
                intercept,
                Model.Estimation.BAYES,
                null,
                null,
                Model.Summary.PLUG_IN,
                Model.Combine.BEST);
        List<Double> skeleton = skeleton(model);
        OptionalDouble sd = LeastInformativePrior.sd(skeleton, target, model);
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            Arguments.printJson(out, new Result(skeleton, sd.isPresent() ? sd.getAsDouble() : null));
            return;
        }
        TextTable table = new TextTable("r", "Rank", "Skeleton");
        IntStream.range(0, doses).forEach(rank -> table.add(rank + 1, TextTable.fixed(skeleton.get(rank), 6)));
        table.print(out);
        out.println();
        out.println(
                "In a design, unrounded:  skeleton: {halfWidth: " + halfWidth + ", targetRank: " + targetRank + "}");
        out.println(
                sd.isPresent()
                        ? "Least informative prior: priorSd: " + TextTable.fixed(sd.getAsDouble(), 3)
                        : "This skeleton has no least informative prior.");
    }

    private List<Double> skeleton(Model model) {
        Mistakes mistakes = new Mistakes();
        if (mistakes.at("--target").probability(target)) {
            double room = Math.min(target, 1 - target);
            mistakes.at("--half-width").require(halfWidth > 0 && halfWidth < room, "must be above 0 and below " + room);
        }
        if (mistakes.at("--doses").between(doses, 1, Limits.DOSES)) {
            mistakes.at("--target-rank").between(targetRank, 1, doses);
        }
        if (!mistakes.all().isEmpty()) {
            throw new InvalidInput(mistakes.all().stream()
                    .map(mistake -> new InvalidInput.Problem(mistake.place(), 0, Wording.sentence(mistake.message())))
                    .toList());
        }
        List<Double> values = new Skeleton.Spaced(halfWidth, targetRank).values(target, model, doses);
        if (!IntStream.range(0, doses)
                .allMatch(i -> values.get(i) > (i == 0 ? 0 : values.get(i - 1)) && values.get(i) < 1)) {
            throw new InvalidInput(
                    "This half-width gives no rising probabilities for " + doses + " doses under this curve.");
        }
        return values;
    }
}
