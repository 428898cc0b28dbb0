package org.doseledger.decision.page.design;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.rules.Words;

/** Made-up truths that fit a design, for its statistician to replace with the trial's own. */
final class SampleScenarios {
    /** The odds of a DLT double from one dose to the next. */
    private static final double STEP = 2;

    private SampleScenarios() {}

    static String of(TrialDesign design) {
        return """
                # Made up to fit this design. Replace them with the scenarios that the trial's clinicians think plausible.
                format: 1
                accrual: {pattern: poisson, everyDays: 14}
                onset: {distribution: uniform}
                scenarios:
                """
                + scenario(design, "The lowest dose is right", doses -> 0)
                + scenario(design, "A middle dose is right", doses -> (doses - 1) / 2)
                + scenario(design, "The top dose is right", doses -> doses - 1)
                + scenario(design, "All are too toxic", doses -> -2);
    }

    /** {@code right} gives the place of the dose at the target, from the number of doses. */
    private static String scenario(TrialDesign design, String name, IntUnaryOperator right) {
        List<ArmDesign> arms = design.arms();
        return "  - name: " + name + "\n    toxicity:"
                + (arms.size() == 1
                        ? " " + toxicities(arms.get(0), right)
                        : arms.stream()
                                .map(arm -> "\n      \"" + arm.id() + "\": " + toxicities(arm, right))
                                .collect(Collectors.joining()))
                + "\n";
    }

    private static String toxicities(ArmDesign arm, IntUnaryOperator right) {
        int doses = arm.doses().size();
        return IntStream.range(0, doses)
                .mapToDouble(dose -> arm.target() / (1 - arm.target()) * Math.pow(STEP, dose - right.applyAsInt(doses)))
                .mapToObj(odds -> Words.decimals(odds / (1 + odds), 3))
                .collect(Collectors.joining(", ", "[", "]"));
    }
}
