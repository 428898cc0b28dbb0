package org.doseledger.cli.dose;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.cli.terminal.Arguments;
import org.doseledger.cli.terminal.TextTable;
import org.doseledger.cli.terminal.UserFiles;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Method;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.method.DecisionTable;
import org.doseledger.engine.pathways.Pathway;
import org.doseledger.engine.pathways.PathwayTree;
import org.doseledger.engine.pathways.WhatIf;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.rules.Words;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.formats.pathways.PathwayJson;
import org.doseledger.formats.plot.PathwayPicture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "pathways",
        description =
                "Shows the next dose for every outcome of the next cohorts, and what pending follow-up could change.")
public final class PathwaysCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "DESIGN", description = "A design file, in YAML or JSON.")
    private Path designFile;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "PATIENTS",
            description = "The patients so far. Without them, pathways begin at the start.")
    private @Nullable Path patients;

    @Mixin
    private ArmOptions arm;

    @Option(
            names = "--cohorts",
            paramLabel = "N",
            defaultValue = "2",
            description = "How many cohorts to look ahead. Default: ${DEFAULT-VALUE}.")
    private int cohorts;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Option(names = "--svg", paramLabel = "FILE", description = "Also write the tree as a picture.")
    private @Nullable Path svg;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        TrialDesign design = UserFiles.read(designFile, DesignFiles::read);
        ArmEngine engine = arm.engine(design);
        ArmHistory history =
                arm.history(design, engine, patients, spec.commandLine().getErr());
        PathwayTree tree = Arguments.orRefused(() -> PathwayTree.grow(engine, history, cohorts));
        if (svg != null) {
            UserFiles.checkOutput(
                    Stream.of(designFile, patients).filter(Objects::nonNull).toList(), svg);
            UserFiles.write(svg, PathwayPicture.draw(tree).svg());
        }
        WhatIf whatIf = new WhatIf(engine, history);
        boolean pending = !whatIf.pending().isEmpty();
        Optional<DecisionTable> decisions = DecisionTable.of(engine.design());
        if (json) {
            ObjectNode result = PathwayJson.tree(tree);
            if (pending) {
                result.set("whatIf", Arguments.orRefused(() -> PathwayJson.whatIf(whatIf)));
            }
            decisions.ifPresent(table -> result.set("decisionTable", PathwayJson.decisionTable(table)));
            Arguments.printJson(out, result);
            return;
        }
        out.println(design.trial() + ", arm " + engine.design().id() + ". "
                + RecommendationText.headline(tree.pathway().recommendation()));
        if (!tree.branches().isEmpty()) {
            print(tree, out);
        }
        if (pending) {
            print(whatIf, engine.design(), out);
        }
        decisions.ifPresent(table -> print(table, out));
    }

    private static void print(DecisionTable decisions, PrintWriter out) {
        TextTable table = new TextTable("l", decisions.header());
        decisions.rows().forEach(table::addRow);
        out.println();
        table.print(out);
        out.println();
        out.println(decisions.note());
    }

    private static void print(PathwayTree tree, PrintWriter out) {
        List<Pathway> pathways = tree.pathways();
        int depth = pathways.stream()
                .mapToInt(pathway -> pathway.steps().size())
                .max()
                .orElseThrow();
        List<String> header = new ArrayList<>();
        IntStream.rangeClosed(1, depth).forEach(cohort -> header.add("Cohort " + cohort));
        header.add("Then");
        TextTable table = new TextTable("l", header);
        for (Pathway pathway : pathways) {
            List<String> cells = new ArrayList<>();
            pathway.steps().forEach(step -> cells.add(step.dose() + " " + step.outcomes()));
            cells.addAll(Collections.nCopies(depth - cells.size(), ""));
            cells.add(outcome(
                    pathway.next(), pathway.recommendation(), tree.pathway().recommendation()));
            table.addRow(cells);
        }
        out.println();
        table.print(out);
        out.println();
        out.println(
                "Each cohort shows its dose, then N for a patient fully followed without a DLT and T for one with a DLT.");
    }

    private static void print(WhatIf whatIf, ArmDesign arm, PrintWriter out) {
        Recommendation today = whatIf.today();
        TextTable dlts = new TextTable("lrl", "DLT tomorrow in", "On day", "Then");
        Arguments.orRefused(whatIf::eachDltTomorrow)
                .forEach(dlt -> dlts.add(
                        dlt.patient(), dlt.day(), outcome(dlt.recommendation().dose(), dlt.recommendation(), today)));
        List<WhatIf.Change> changes = Arguments.orRefused(whatIf::changesWithoutDlt);
        Method method = arm.method();
        out.println((method != null && method.needsFullFollowUp()
                        ? "Along a pathway, the cohort in follow-up finishes without a DLT."
                        : "Patients in follow-up keep their present days along a pathway.")
                + " What they could change:");
        out.println();
        dlts.print(out);
        out.println();
        if (changes.isEmpty()) {
            out.println("If nobody has a DLT, nothing changes up to the end of their "
                    + arm.followUp().windowDays() + " days.");
            return;
        }
        TextTable table = new TextTable("l", "With no DLT for", "Then");
        changes.forEach(change -> table.add(
                Words.count(change.afterDays(), "more day"),
                outcome(change.recommendation().dose(), change.recommendation(), today)));
        table.print(out);
    }

    private static String outcome(@Nullable String dose, Recommendation then, Recommendation today) {
        String population =
                Objects.equals(then.population(), today.population()) ? "" : ", for population " + then.population();
        return switch (then.action()) {
            case ENROL -> "dose " + dose + population;
            case WAIT -> "dose " + dose + population + ", provisionally";
            case HOLD_FOR_SAFETY -> "hold for safety" + rules(then, Recommendation.RuleKind.SAFETY);
            case STOP_RECRUITING -> "stop recruiting at dose " + dose + rules(then, Recommendation.RuleKind.COMPLETION);
            case FINISHED ->
                "finished, with final dose "
                        + Objects.toString(requireNonNull(then.finalDose()).dose(), "none")
                        + rules(then, Recommendation.RuleKind.COMPLETION);
        };
    }

    private static String rules(Recommendation then, Recommendation.RuleKind kind) {
        List<String> names =
                then.fired(kind).stream().map(Recommendation.RuleCheck::rule).toList();
        return names.isEmpty() ? "" : " (" + String.join(", ", names) + ")";
    }
}
