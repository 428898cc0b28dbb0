package org.doseledger.formats.method;

import java.util.Arrays;
import java.util.List;
import org.doseledger.engine.simulation.Accrual;
import org.doseledger.engine.simulation.ArmResult;
import org.doseledger.engine.simulation.Onset;
import org.doseledger.engine.simulation.Progress;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.SimulationOptions;
import org.doseledger.engine.simulation.Simulator;
import org.doseledger.formats.ArmText;

/** What the tests of the methods share. */
final class Cases {
    private Cases() {}

    /** In the notation of {@link ArmText#history}; empty for no patients. */
    static String outcomes(Object dose, int patients, int dlts) {
        return patients == 0 ? "" : dose + "T".repeat(dlts) + "N".repeat(patients - dlts) + " ";
    }

    static ArmResult simulate(ArmText arm, double[] truth, int trials) {
        Scenario scenario = Scenario.of(
                "truth",
                Arrays.stream(truth).boxed().toList(),
                new Accrual(Accrual.Pattern.FIXED, 7),
                new Onset.Uniform());
        return Simulator.compare(
                        List.of(arm.engine()), List.of(scenario), SimulationOptions.of(trials, 1, 1), Progress.NONE)
                .get(0)
                .arms()
                .get(0);
    }
}
