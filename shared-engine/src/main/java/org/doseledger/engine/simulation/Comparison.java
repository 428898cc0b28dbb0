package org.doseledger.engine.simulation;

import java.util.List;
import org.doseledger.engine.recommendation.ArmEngine;

/** Gives the same virtual patients to each design in turn. */
final class Comparison implements Study {
    private final ArmRun[] runs;
    private final Totals totals;

    Comparison(List<ArmEngine> designs, Scenario scenario, SimulatedConduct conduct) {
        runs = designs.stream()
                .map(engine -> ArmRun.of(engine, scenario, conduct))
                .toArray(ArmRun[]::new);
        totals = new Totals(runs, false);
    }

    @Override
    public void run(long patients) {
        for (int i = 0; i < runs.length; i++) {
            runs[i].alone(patients, VirtualPatients.tieSeed(patients));
            totals.arms[i].add(runs[i], runs[0]);
        }
    }

    @Override
    public Totals totals() {
        return totals;
    }
}
