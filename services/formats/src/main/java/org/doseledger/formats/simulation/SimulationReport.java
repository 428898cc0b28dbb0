package org.doseledger.formats.simulation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.simulation.ArmResult;
import org.doseledger.engine.simulation.Estimate;
import org.doseledger.engine.simulation.ScenarioResult;
import org.doseledger.engine.simulation.SimulatedConduct;
import org.doseledger.formats.plot.Plot;

/**
 * A finished simulation, ready to be shown.
 *
 * @param subjects the designs compared or the platform's arms, in the order of each result's arms
 * @param seconds the time spent simulating
 */
public record SimulationReport(
        String title, List<Subject> subjects, long seed, double seconds, List<ScenarioResult> results) {
    public SimulationReport {
        subjects = List.copyOf(subjects);
        results = List.copyOf(results);
    }

    /** An arm that was simulated, and what the report calls it. */
    public record Subject(String name, ArmDesign arm) {}

    public int trials() {
        return results.get(0).trials();
    }

    /** The version whose rules were simulated. */
    public String engine() {
        return results.get(0).engine();
    }

    public SimulatedConduct conduct() {
        return results.get(0).conduct();
    }

    /** The target of a subject, counted from 0. */
    double target(int subject) {
        return subjects.get(subject).arm().target();
    }

    /** A subject's share of right endings in a scenario. */
    Estimate right(ScenarioResult result, int subject) {
        return result.arms().get(subject).right(target(subject));
    }

    /** The benchmark's share of them; NaN where no dose is right, since it always picks one. */
    double benchmarkRight(ScenarioResult result, int subject) {
        ArmResult arm = result.arms().get(subject);
        return ArmResult.allTooToxic(arm.toxicity(), target(subject))
                ? Double.NaN
                : arm.benchmarkCorrect().mean();
    }

    /** Whether the subjects are the arms of one platform, rather than rival designs. */
    public boolean isPlatform() {
        return results.get(0).platform() != null;
    }

    /** Means under their own names, and Monte Carlo errors in the same shape under {@code errors}. */
    public ObjectNode json() {
        return ResultData.json(this);
    }

    /** One figure a row. */
    public String csv() {
        return ResultData.csv(this);
    }

    /** One page that needs no other file, no script and no network. */
    public String html() {
        return ReportPage.html(this);
    }

    /** What was run, and how to read the figures. */
    public List<String> notes() {
        return List.of(
                String.format(
                        Locale.ROOT,
                        "%,d trials a scenario, seed %d, engine %s. ± is one Monte Carlo standard error.",
                        trials(),
                        seed,
                        engine()),
                conduct() == SimulatedConduct.LIVE
                        ? "Conduct: live. As in the service, the arm is judged at every report, and a safety hold leaves no final dose."
                        : "Conduct: published. The arm is judged only as a cohort is about to start. For a protocol, use live conduct.",
                "A right ending is a target dose (*), one whose true toxicity is closest to the target; or no dose, where all are over 10 points above it.",
                "The benchmark is the nonparametric optimum: it sees how each of maxPatients patients would fare on every dose.");
    }

    /** A row for each scenario and subject. */
    public ReportTable overview() {
        return ResultTables.overview(this);
    }

    public List<ReportTable> tables(ScenarioResult result) {
        return ResultTables.of(this, result);
    }

    /** The plots that go with the overview, by their captions. */
    public Map<String, Plot> overviewPlots() {
        return ResultPlots.overview(this);
    }

    /** One scenario's plots, by their captions. */
    public Map<String, Plot> plots(ScenarioResult result) {
        return ResultPlots.of(this, result);
    }
}
