package org.doseledger.engine.simulation;

import java.util.List;
import java.util.Objects;
import org.doseledger.engine.edition.Edition;
import org.jspecify.annotations.Nullable;

/**
 * What came of one scenario.
 *
 * @param arms one for each design compared, or for each arm of a platform, in the order given
 * @param platform null unless a whole platform was simulated
 * @param engine the version whose rules were simulated
 */
public record ScenarioResult(
        String name,
        int trials,
        List<ArmResult> arms,
        @Nullable Platform platform,
        String engine,
        SimulatedConduct conduct) {
    /** The first release stored its results without the engine and the conduct. */
    public ScenarioResult {
        engine = Objects.requireNonNullElse(engine, Edition.V1_0.version());
        conduct = Objects.requireNonNullElse(conduct, SimulatedConduct.PUBLISHED);
    }

    /** A result of the current engine, under published conduct. */
    public ScenarioResult(String name, int trials, List<ArmResult> arms, @Nullable Platform platform) {
        this(name, trials, arms, platform, Edition.CURRENT.version(), SimulatedConduct.PUBLISHED);
    }

    /** The platform as a whole: its control patients, and the days until all follow-up has ended, theirs included. */
    public record Platform(Estimate controls, Estimate durationDays) {}
}
