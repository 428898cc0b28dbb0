package org.doseledger.benchmarks;

import java.util.List;
import java.util.function.Function;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.simulation.ArmResult;
import org.doseledger.engine.simulation.Reporting;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.SimulatedConduct;

/** What live conduct and untidy data change in the examples' results, for docs/simulation-results.md. */
public final class ConductStudies {
    private static final int TRIALS = 4000;

    private ConductStudies() {}

    public static void main(String[] args) {
        Markdown table = new Markdown(List.of(
                "Design",
                "Conduct and data",
                "Right, with a tolerable dose",
                "Right, all too toxic",
                "Patients",
                "Above the target dose",
                "Days"));
        for (String name : List.of("adept-ddr", "breast-49", "concorde")) {
            ArmEngine engine = Examples.engine(name + ".yaml");
            List<Scenario> scenarios = Examples.scenarios(name, name + ".yaml");
            table.row(row(name, "`published`", engine, scenarios, SimulatedConduct.PUBLISHED));
            table.row(row("", "`live`", engine, scenarios, SimulatedConduct.LIVE));
            table.row(row(
                    "",
                    "DLTs reported 30 days late",
                    engine,
                    with(scenarios, new Reporting(30, 0)),
                    SimulatedConduct.LIVE));
            table.row(row(
                    "",
                    "20% lost to follow-up",
                    engine,
                    with(scenarios, new Reporting(0, 0.2)),
                    SimulatedConduct.LIVE));
        }
        System.out.println(table);
    }

    private static List<Scenario> with(List<Scenario> scenarios, Reporting reporting) {
        return scenarios.stream()
                .map(tidy -> new Scenario(
                        tidy.name(), tidy.toxicity(), tidy.accrual(), tidy.onset(), tidy.populationShares(), reporting))
                .toList();
    }

    private static List<String> row(
            String name, String data, ArmEngine engine, List<Scenario> scenarios, SimulatedConduct conduct) {
        double target = engine.design().target();
        List<ArmResult> all = Examples.simulate(List.of(engine), scenarios, TRIALS, conduct).stream()
                .map(result -> result.arms().get(0))
                .toList();
        Function<Boolean, String> right = toxic -> Markdown.percent(Examples.mean(
                all.stream()
                        .filter(arm -> ArmResult.allTooToxic(arm.toxicity(), target) == toxic)
                        .toList(),
                arm -> arm.right(target)));
        return List.of(
                name,
                data,
                right.apply(false),
                right.apply(true),
                Markdown.decimal(Examples.mean(all, arm -> arm.sampleSize().mean())),
                Markdown.decimal(Examples.mean(all, ArmResult::patientsAboveTarget)),
                Long.toString(Math.round(Examples.mean(all, ArmResult::durationDays))));
    }
}
