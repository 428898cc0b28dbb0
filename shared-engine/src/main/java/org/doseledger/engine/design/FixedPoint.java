package org.doseledger.engine.design;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The logistic curve gives 1 / (1 + e^−intercept) at one skeleton value whatever its slope. Above that value the curve
 * turns round: DLTs, which flatten the slope, lower a dose's estimate.
 */
public final class FixedPoint {
    private FixedPoint() {}

    /** A warning, if the arm's skeleton reaches it. */
    public static Optional<String> warning(ArmDesign arm) {
        Model model = arm.model();
        if (model == null || model.curve() != Model.Curve.LOGISTIC) {
            return Optional.empty();
        }
        double point = model.probability(0);
        List<Double> skeleton =
                arm.crmSkeleton().values(arm.target(), model, arm.doses().size());
        return IntStream.range(0, skeleton.size())
                .filter(rank -> skeleton.get(rank) >= point)
                .mapToObj(rank ->
                        "From rank " + (rank + 1) + " the skeleton is at or above " + Math.round(point * 1000) / 1000.0
                                + ", the fixed point of a logistic curve with this intercept. DLTs cannot raise the estimate of such a dose, and"
                                + " may lower it. Raise the intercept, or use the power curve.")
                .findFirst();
    }
}
