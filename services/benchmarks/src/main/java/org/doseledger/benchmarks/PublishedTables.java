package org.doseledger.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.simulation.ArmResult;
import org.doseledger.engine.simulation.ScenarioResult;
import org.doseledger.validation.method.PublishedScenario;

/** Simulates the scenarios of the three papers, and prints our figures beside theirs for docs/simulation-results.md. */
public final class PublishedTables {
    private static final int TRIALS = 40_000;

    private PublishedTables() {}

    public static void main(String[] args) {
        for (List<PublishedScenario> rows : List.of(adept(), breast(), concorde())) {
            System.out.println(shares(rows) + "\n" + patients(rows));
            rows.forEach(row -> System.out.printf(
                    Locale.ROOT,
                    "%s: shares within %.3f, patients within %.2f%n",
                    row.name(),
                    shareGap(row),
                    patientGap(row)));
            System.out.println();
        }
        for (String estimation : List.of("likelihood", "bayes, priorVariance: 1.34")) {
            ArmEngine engine = Examples.engine("adept-ddr.yaml", "estimation: likelihood", "estimation: " + estimation);
            ArmResult allToxic = Examples.simulate(
                            List.of(engine),
                            Examples.scenarios("adept-ddr", "adept-ddr.yaml").subList(7, 8),
                            TRIALS)
                    .get(0)
                    .arms()
                    .get(0);
            System.out.println("All toxic, " + estimation + ": no dose in "
                    + Markdown.percent(allToxic.noDose().mean()) + "%");
        }
        System.out.println("\n" + alternatives());
    }

    static List<PublishedScenario> adept() {
        return rows("adept-ddr.yaml", "adept-ddr");
    }

    static List<PublishedScenario> breast() {
        return rows("breast-49.yaml", "breast-49");
    }

    static List<PublishedScenario> concorde() {
        return rows("concorde-a-as-simulated.yaml", "concorde-a");
    }

    private static List<PublishedScenario> rows(String design, String name) {
        return PublishedScenario.simulate(
                Examples.engine(design),
                Examples.scenarios(name, design),
                Examples.text("published/" + name + ".csv"),
                TRIALS);
    }

    static double shareGap(PublishedScenario row) {
        return gap(row.shares(), row.publishedShares());
    }

    static double patientGap(PublishedScenario row) {
        return gap(row.patients(), row.publishedPatients());
    }

    private static double gap(List<Double> ours, List<Double> theirs) {
        return IntStream.range(0, ours.size())
                .mapToDouble(i -> Math.abs(ours.get(i) - theirs.get(i)))
                .max()
                .orElseThrow();
    }

    static String shares(List<PublishedScenario> rows) {
        List<String> headings = new ArrayList<>(List.of("Selected, %"));
        headings.addAll(rows.get(0).ours().doses());
        headings.add("No dose");
        return table(headings, rows, row -> cells(row.shares(), row.publishedShares(), 100));
    }

    static String patients(List<PublishedScenario> rows) {
        List<String> headings = new ArrayList<>(List.of("Patients"));
        headings.addAll(rows.get(0).ours().doses());
        return table(headings, rows, row -> cells(row.patients(), row.publishedPatients(), 1));
    }

    private static String table(
            List<String> headings, List<PublishedScenario> rows, Function<PublishedScenario, Stream<String>> cells) {
        Markdown table = new Markdown(headings);
        rows.forEach(row ->
                table.row(Stream.concat(Stream.of(row.name()), cells.apply(row)).toList()));
        return table.toString();
    }

    private static Stream<String> cells(List<Double> ours, List<Double> theirs, int scale) {
        return IntStream.range(0, ours.size())
                .mapToObj(i -> Markdown.decimal(scale * ours.get(i)) + " ("
                        + Markdown.decimal(scale * theirs.get(i)).replace(".0", "") + ")");
    }

    /** ADePT-DDR beside three other designs for the same trial, as means over its 16 scenarios. */
    private static String alternatives() {
        List<String> names = List.of(
                "adept-ddr.yaml", "adept-ddr-tite-crm.yaml", "adept-ddr-po-crm.yaml", "adept-ddr-cohorts-of-one.yaml");
        List<ScenarioResult> results = Examples.simulate(
                names.stream().map(Examples::engine).toList(),
                Examples.scenarios("adept-ddr", "adept-ddr.yaml"),
                10_000);
        Markdown table = new Markdown(List.of(
                "Design",
                "Correct, 1 to 7",
                "Correct, 9 to 15",
                "No dose, 8 and 16",
                "Patients",
                "Above the target dose",
                "Years"));
        for (int i = 0; i < names.size(); i++) {
            int design = i;
            List<ArmResult> arms =
                    results.stream().map(result -> result.arms().get(design)).toList();
            table.row(List.of(
                    "[" + names.get(i) + "](examples/" + names.get(i) + ")",
                    Markdown.percent(Examples.mean(arms.subList(0, 7), ArmResult::correct)),
                    Markdown.percent(Examples.mean(arms.subList(8, 15), ArmResult::correct)),
                    Markdown.percent(Examples.mean(List.of(arms.get(7), arms.get(15)), ArmResult::noDose)),
                    Markdown.decimal(Examples.mean(arms, arm -> arm.sampleSize().mean())),
                    Markdown.decimal(Examples.mean(arms, ArmResult::patientsAboveTarget)),
                    Markdown.decimal(Examples.mean(arms, ArmResult::durationDays) / 365.25)));
        }
        List<ArmResult> first =
                results.stream().map(result -> result.arms().get(0)).toList();
        table.row(List.of(
                "Benchmark, 60 patients",
                Markdown.percent(Examples.mean(first.subList(0, 7), ArmResult::benchmarkCorrect)),
                Markdown.percent(Examples.mean(first.subList(8, 15), ArmResult::benchmarkCorrect)),
                "",
                "",
                "",
                ""));
        return table.toString();
    }
}
