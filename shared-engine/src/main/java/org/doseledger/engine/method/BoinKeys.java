package org.doseledger.engine.method;

import java.util.List;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Method;
import org.doseledger.engine.design.Rule;
import org.jspecify.annotations.Nullable;

/** The keys that BOIN and TITE-BOIN share. */
public sealed interface BoinKeys extends Method permits Boin, TiteBoin {
    /** How much less sure {@link #extraSafe} needs to be than elimination. */
    double EXTRA_SAFE_OFFSET = 0.05;

    /** The highest toxicity that is clearly too low; null for 0.6 times the target. */
    @Nullable
    Double lower();

    /** The lowest toxicity that is clearly too high; null for 1.4 times the target. */
    @Nullable
    Double upper();

    /** A dose is eliminated when it is more likely than this to be above the target. */
    double eliminateAt();

    /** Whether the arm also stops on somewhat weaker evidence against the lowest dose. */
    boolean extraSafe();

    /** Whether the final dose must be estimated at most at the boundary for going down. */
    boolean boundFinalDose();

    /** The arm stops when the lowest dose is more likely than this to be above the target. */
    default double stopAt() {
        return eliminateAt() - (extraSafe() ? EXTRA_SAFE_OFFSET : 0);
    }

    @Override
    default boolean fitsCurve() {
        return false;
    }

    @Override
    default List<Rule> stopping() {
        return List.of(new LowestDoseEliminated(stopAt(), needsFullFollowUp()));
    }

    @Override
    default List<String> describe(ArmDesign arm) {
        return BoinExplanation.describe(new BoinRule(this, arm.target()));
    }
}
