package org.doseledger.engine.simulation;

import java.util.stream.Stream;
import org.doseledger.engine.edition.Edition;

/** All that has been counted of one scenario. Its size does not depend on the number of trials. */
final class Totals {
    final ArmTotals[] arms;
    final Sum controls = new Sum();
    final Sum duration = new Sum();
    private final boolean platform;
    private final Edition edition;

    Totals(ArmRun[] runs, boolean platform) {
        this.platform = platform;
        edition = runs[0].edition;
        arms = Stream.of(runs).map(ArmTotals::new).toArray(ArmTotals[]::new);
    }

    /** Adds another thread's counts to these. */
    Totals plus(Totals other) {
        for (int i = 0; i < arms.length; i++) {
            arms[i].add(other.arms[i]);
        }
        controls.add(other.controls);
        duration.add(other.duration);
        return this;
    }

    ScenarioResult result(String name, SimulationOptions options) {
        int trials = options.trials();
        return new ScenarioResult(
                name,
                trials,
                Stream.of(arms).map(arm -> arm.result(trials)).toList(),
                platform ? new ScenarioResult.Platform(controls.estimate(trials), duration.estimateDays(trials)) : null,
                edition.version(),
                options.conduct());
    }
}
