package org.doseledger.formats.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.engine.rules.Words;
import org.doseledger.engine.simulation.ArmResult;
import org.doseledger.engine.simulation.ArmResult.PopulationResult;
import org.doseledger.engine.simulation.Estimate;
import org.doseledger.engine.simulation.ScenarioResult;

/** Lays results out in tables, once for the terminal, the report and the pages. */
final class ResultTables {
    private ResultTables() {}

    static ReportTable overview(SimulationReport report) {
        boolean several = report.subjects().size() > 1;
        List<String> header = new ArrayList<>(
                List.of("Scenario", "Right ending", "Benchmark", "No dose", "Patients", "Above target", "Days"));
        if (several) {
            header.add(1, report.isPlatform() ? "Arm" : "Design");
        }
        List<List<String>> rows = new ArrayList<>();
        for (ScenarioResult result : report.results()) {
            for (int i = 0; i < result.arms().size(); i++) {
                ArmResult arm = result.arms().get(i);
                double benchmark = report.benchmarkRight(result, i);
                List<String> row = new ArrayList<>(List.of(
                        i == 0 ? result.name() : "",
                        share(report.right(result, i)),
                        Double.isNaN(benchmark) ? "" : percent(benchmark),
                        share(arm.noDose()),
                        Words.decimals(arm.sampleSize().mean().mean(), 1),
                        Words.decimals(arm.patientsAboveTarget().mean(), 1),
                        Words.decimals(arm.durationDays().mean(), 0)));
                if (several) {
                    row.add(1, report.subjects().get(i).name());
                }
                rows.add(row);
            }
        }
        return new ReportTable("All scenarios", several ? 2 : 1, header, rows);
    }

    static List<ReportTable> of(SimulationReport report, ScenarioResult result) {
        List<ReportTable> tables = new ArrayList<>();
        for (int i = 0; i < result.arms().size(); i++) {
            ArmResult arm = result.arms().get(i);
            String of = report.subjects().size() > 1
                    ? ": " + report.subjects().get(i).name()
                    : "";
            List<PopulationResult> populations = arm.populations();
            if (populations.isEmpty()) {
                tables.add(byDose("By dose" + of, arm));
            } else {
                String last = populations.get(populations.size() - 1).id();
                tables.add(byDose(
                        "By dose, for the last population, " + last + ", with the patients and DLTs of all" + of, arm));
                populations
                        .subList(0, populations.size() - 1)
                        .forEach(population -> tables.add(ofPopulation(of, arm, population)));
            }
        }
        tables.add(summary(report, result));
        ScenarioResult.Platform platform = result.platform();
        if (platform != null) {
            tables.add(new ReportTable(
                    "The whole platform",
                    1,
                    List.of("Figure", "Mean"),
                    List.of(
                            List.of("Control patients", count(platform.controls())),
                            List.of("Days to the end of all follow-up", days(platform.durationDays())))));
        }
        return tables;
    }

    private static ReportTable byDose(String caption, ArmResult arm) {
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < arm.doses().size(); i++) {
            rows.add(List.of(
                    marked(arm.doses().get(i), arm.targetDoses()),
                    percent(arm.toxicity().get(i)),
                    share(arm.selected().get(i)),
                    percent(arm.benchmark().get(i).mean()),
                    count(arm.patients().get(i)),
                    count(arm.dlts().get(i))));
        }
        rows.add(List.of("No dose", "", share(arm.noDose()), "", "", ""));
        return new ReportTable(
                caption, 1, List.of("Dose", "True toxicity", "Selected", "Benchmark", "Patients", "DLTs"), rows);
    }

    private static ReportTable ofPopulation(String of, ArmResult arm, PopulationResult population) {
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < arm.doses().size(); i++) {
            rows.add(List.of(
                    marked(arm.doses().get(i), population.targetDoses()),
                    percent(population.toxicity().get(i)),
                    share(population.selected().get(i))));
        }
        rows.add(List.of("No dose", "", share(population.noDose())));
        return new ReportTable(
                "By dose, for population " + population.id() + of,
                1,
                List.of("Dose", "True toxicity", "Selected"),
                rows);
    }

    private static ReportTable summary(SimulationReport report, ScenarioResult result) {
        List<ArmResult> arms = result.arms();
        Map<String, Function<ArmResult, String>> lines = new LinkedHashMap<>();
        if (arms.size() > 1 && !report.isPlatform()) {
            lines.put("Gain over the first design", arm -> share(arm.rightOverFirst()));
        }
        lines.put("Target dose chosen", arm -> share(arm.correct()));
        lines.put("Patients", arm -> count(arm.sampleSize().mean()));
        if (arms.stream().anyMatch(arm -> arm.backfillPatients() != null)) {
            lines.put(
                    "Of them, backfill",
                    arm -> Optional.ofNullable(arm.backfillPatients())
                            .map(ResultTables::count)
                            .orElse(""));
        }
        arms.stream()
                .flatMap(arm -> arm.populations().stream())
                .map(PopulationResult::id)
                .forEach(id -> lines.put(
                        "Patients of population " + id,
                        arm -> arm.populations().stream()
                                .filter(population -> population.id().equals(id))
                                .findAny()
                                .map(population -> count(population.patients()))
                                .orElse("")));
        lines.put(
                "Quartiles of patients",
                arm -> arm.sampleSize().lowerQuartile() + ", "
                        + arm.sampleSize().median() + ", " + arm.sampleSize().upperQuartile());
        lines.put("Trials at the maximum", arm -> share(arm.sampleSize().atMaximum()));
        lines.put("Patients above the target dose", arm -> count(arm.patientsAboveTarget()));
        lines.put("Days of recruitment", arm -> days(arm.recruitmentDays()));
        lines.put("Days to the end of follow-up", arm -> days(arm.durationDays()));
        arms.stream()
                .flatMap(arm -> arm.stoppedBy().entrySet().stream())
                .filter(rule -> rule.getValue().mean() > 0)
                .map(Map.Entry::getKey)
                .forEach(rule -> lines.put(
                        "Stopped by " + rule,
                        arm -> Optional.ofNullable(arm.stoppedBy().get(rule))
                                .map(ResultTables::share)
                                .orElse("")));
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(
                        Stream.of("Right ending"),
                        IntStream.range(0, arms.size()).mapToObj(i -> share(report.right(result, i))))
                .toList());
        lines.forEach((label, figure) -> rows.add(
                Stream.concat(Stream.of(label), arms.stream().map(figure)).toList()));
        List<String> header = Stream.concat(
                        Stream.of("Figure"), report.subjects().stream().map(SimulationReport.Subject::name))
                .toList();
        return new ReportTable("By trial", 1, header, rows);
    }

    private static String marked(String dose, List<String> targets) {
        return targets.contains(dose) ? dose + " *" : dose;
    }

    private static String share(Estimate share) {
        return percent(share.mean()) + " ±" + Words.decimals(100 * share.error(), 1);
    }

    private static String count(Estimate count) {
        return Words.decimals(count.mean(), 2) + " ±" + Words.decimals(count.error(), 2);
    }

    private static String days(Estimate days) {
        return Words.decimals(days.mean(), 0) + " ±" + Words.decimals(days.error(), 1);
    }

    private static String percent(double share) {
        return Words.decimals(100 * share, 1) + "%";
    }
}
