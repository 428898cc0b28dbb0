package org.doseledger.formats.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.engine.simulation.ArmResult;
import org.doseledger.engine.simulation.Estimate;
import org.doseledger.engine.simulation.ScenarioResult;
import org.doseledger.formats.plot.CategoryChart;
import org.doseledger.formats.plot.Plot;
import org.doseledger.formats.plot.Scale;

/** Chooses the plots of a simulation. */
final class ResultPlots {
    private static final int HALF_WIDTH = 520;
    private static final int FULL_WIDTH = 1060;
    private static final int HEIGHT = 240;

    /** The names of more scenarios than this do not fit along an axis. */
    private static final int MOST_NAMED = 6;

    private ResultPlots() {}

    static Map<String, Plot> overview(SimulationReport report) {
        List<ScenarioResult> results = report.results();
        if (results.size() == 1) {
            return Map.of();
        }
        String caption = "Trials with the right ending";
        List<String> numbers = IntStream.rangeClosed(1, results.size())
                .mapToObj(Integer::toString)
                .toList();
        CategoryChart chart = results.size() <= MOST_NAMED
                ? new CategoryChart(
                        caption,
                        "Scenario",
                        results.stream().map(ScenarioResult::name).toList(),
                        Scale.percent("Trials"))
                : new CategoryChart(caption, "Scenario, in the order of the table", numbers, Scale.percent("Trials"));
        for (int i = 0; i < report.subjects().size(); i++) {
            int subject = i;
            chart.bars(
                    report.subjects().get(i).name(),
                    means(results.stream().map(result -> report.right(result, subject))));
        }
        if (results.stream().allMatch(result -> shareABenchmark(result.arms()))) {
            chart.points(
                    "Benchmark",
                    results.stream()
                            .mapToDouble(result -> report.benchmarkRight(result, 0))
                            .toArray());
        }
        return Map.of(caption, chart.draw(FULL_WIDTH, HEIGHT));
    }

    /** Rival designs of the same doses share their axes. The arms of a platform each have their own. */
    static Map<String, Plot> of(SimulationReport report, ScenarioResult result) {
        List<ArmResult> arms = result.arms();
        List<String> names =
                report.subjects().stream().map(SimulationReport.Subject::name).toList();
        Map<String, Plot> plots = new LinkedHashMap<>();
        if (!report.isPlatform()
                && arms.stream().map(ArmResult::doses).distinct().count() == 1) {
            add(plots, "", names, arms);
        } else {
            for (int i = 0; i < arms.size(); i++) {
                add(plots, ": " + names.get(i), names.subList(i, i + 1), arms.subList(i, i + 1));
            }
        }
        return plots;
    }

    private static void add(Map<String, Plot> plots, String of, List<String> names, List<ArmResult> arms) {
        ArmResult first = arms.get(0);
        List<String> outcomes =
                Stream.concat(first.doses().stream(), Stream.of("None")).toList();
        CategoryChart selected = new CategoryChart("Dose selected" + of, "Dose", outcomes, Scale.percent("Trials"));
        CategoryChart treated =
                new CategoryChart("Patients treated" + of, "Dose", first.doses(), Scale.number("Mean patients"));
        for (int i = 0; i < arms.size(); i++) {
            ArmResult arm = arms.get(i);
            selected.bars(
                    arms.size() == 1 ? "Selected" : names.get(i),
                    means(Stream.concat(arm.selected().stream(), Stream.of(arm.noDose()))));
            treated.bars(arms.size() == 1 ? "Patients" : names.get(i), means(arm.patients().stream()));
        }
        if (arms.size() == 1) {
            treated.bars("DLTs", means(first.dlts().stream()));
        }
        if (shareABenchmark(arms)) {
            selected.points(
                    "Benchmark",
                    means(Stream.concat(first.benchmark().stream(), Stream.of(new Estimate(Double.NaN, 0)))));
        }
        if (first.targetDoses().size() == 1
                && arms.stream().map(ArmResult::targetDoses).distinct().count() == 1) {
            int target = first.doses().indexOf(first.targetDoses().get(0));
            selected.highlight("Target dose", target);
            treated.highlight("Target dose", target);
        }
        plots.put("Dose selected" + of, selected.draw(HALF_WIDTH, HEIGHT));
        plots.put("Patients treated" + of, treated.draw(HALF_WIDTH, HEIGHT));
    }

    private static boolean shareABenchmark(List<ArmResult> arms) {
        return arms.stream().map(ArmResult::benchmark).distinct().count() == 1;
    }

    private static double[] means(Stream<Estimate> estimates) {
        return estimates.mapToDouble(Estimate::mean).toArray();
    }
}
