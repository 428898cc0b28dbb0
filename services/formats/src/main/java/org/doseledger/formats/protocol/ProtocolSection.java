package org.doseledger.formats.protocol;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.rules.Words;
import org.doseledger.engine.simulation.Progress;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.ScenarioResult;
import org.doseledger.engine.simulation.SimulatedConduct;
import org.doseledger.engine.simulation.SimulationOptions;
import org.doseledger.engine.simulation.Simulator;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.simulation.SimulationReport;

/**
 * The statistical section of a protocol. Every rule and figure comes from the design and from the engine that will run
 * it, so that the two cannot differ.
 */
public final class ProtocolSection {
    public static final String MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";

    private ProtocolSection() {}

    /**
     * Simulates the design under live conduct, whatever the options say, and writes the section as a Word file.
     *
     * @param arms all of the design's, which are then simulated as a platform, or one of them
     * @throws IllegalArgumentException when a scenario does not fit, or the simulation would be too large
     */
    public static byte[] write(
            TrialDesign design,
            List<ArmDesign> arms,
            List<Scenario> scenarios,
            SimulationOptions options,
            Progress progress) {
        SimulationOptions live = options.under(SimulatedConduct.LIVE);
        List<ScenarioResult> results = arms.size() > 1
                ? Simulator.platform(design, scenarios, live, progress)
                : Simulator.compare(List.of(ArmEngine.of(design, arms.get(0).id())), scenarios, live, progress);
        SimulationReport report = new SimulationReport(
                design.trial(),
                arms.stream()
                        .map(arm -> new SimulationReport.Subject("Arm " + arm.id(), arm))
                        .toList(),
                options.seed(),
                0,
                results);
        String yaml = DesignFiles.toYaml(design);
        WordFile file = new WordFile(design.trial() + ": statistical design");
        file.say(
                design.title().equals(design.trial()) ? "" : design.title().replaceFirst("\\.?$", "."),
                "This section was written by DoseLedger " + ArmEngine.VERSION
                        + " from the design in its appendix, whose SHA-256 is "
                        + Chain.sha256(yaml.getBytes(StandardCharsets.UTF_8)) + ".",
                "To change a rule, change the design and write the section again.");
        ConductText.overview(file, design);
        arms.forEach(arm -> new ArmText(file, ArmEngine.of(design, arm.id())).write());
        ConductText.oversight(file, design);
        characteristics(file, scenarios, report, design.arms().size() > arms.size());
        file.heading(1, "References");
        file.list(References.of(arms));
        file.heading(1, "Appendix: the design");
        file.verbatim(yaml);
        return file.finish();
    }

    private static void characteristics(
            WordFile file, List<Scenario> scenarios, SimulationReport report, boolean alone) {
        file.heading(1, "Operating characteristics");
        file.say(
                "The design was simulated under " + Words.count(scenarios.size(), "scenario")
                        + ", through the rules that run the live trial.",
                alone ? "This arm was simulated alone, with every arriving patient offered to it." : "",
                "The simulated committee follows every recommendation at once, and lifts no safety hold.");
        file.list(report.notes());
        file.table(report.overview());
        for (int i = 0; i < scenarios.size(); i++) {
            file.heading(2, "Scenario: " + scenarios.get(i).name());
            file.say(ScenarioText.of(scenarios.get(i)));
            report.tables(report.results().get(i)).forEach(file::table);
        }
    }
}
