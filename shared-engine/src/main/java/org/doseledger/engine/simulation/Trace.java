package org.doseledger.engine.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.recommendation.Decider;
import org.doseledger.engine.rules.DoseSet;
import org.jspecify.annotations.Nullable;

/** Writes down one trial in whole days as it is run. */
final class Trace {
    private final List<SimulatedTrial.Decision> decisions = new ArrayList<>();
    private final List<SimulatedTrial.Report> reports = new ArrayList<>();

    /** Notes the decision that has just been made. */
    void decided(ArmRun run, double day) {
        Decider decider = run.decider;
        List<Double> toxicities = IntStream.range(0, run.design.doses().size())
                .mapToObj(decider::toxicity)
                .toList();
        decisions.add(new SimulatedTrial.Decision(
                (int) day,
                run.size,
                populationId(run.design, decider.population()),
                doseId(run.design, decider.dose()),
                toxicities.stream().anyMatch(toxicity -> toxicity.isNaN()) ? List.of() : toxicities));
    }

    void reported(SimulatedTrial.Report.Kind kind, int patient, double day) {
        reports.add(new SimulatedTrial.Report(kind, patient, (int) day));
    }

    /** Of a run that has concluded. */
    SimulatedTrial trial(ArmRun run) {
        ArmDesign design = run.design;
        List<SimulatedTrial.Patient> treated = IntStream.range(0, run.size)
                .mapToObj(i -> new SimulatedTrial.Patient(
                        "P" + (i + 1),
                        populationId(design, run.populations[i]),
                        run.cohortOf[i],
                        design.doses().get(run.doses[i]).id(),
                        (int) run.starts[i],
                        day(run.onsets[i]),
                        day(run.leaves(i))))
                .toList();
        String stoppedBy = run.decider.rules().get(run.stoppedBy).name();
        return new SimulatedTrial(design, treated, decisions, stoppedBy, doseId(design, run.finalDose), reports);
    }

    private static @Nullable Integer day(double days) {
        return days == ArmRun.NEVER ? null : (int) days;
    }

    private static @Nullable String populationId(ArmDesign design, int population) {
        return design.populations().isEmpty()
                ? null
                : design.populations().get(population).id();
    }

    private static @Nullable String doseId(ArmDesign design, int dose) {
        return dose == DoseSet.NONE ? null : design.doses().get(dose).id();
    }
}
