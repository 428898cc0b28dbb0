package org.doseledger.engine.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.engine.calibration.DesignReview.Kind;
import org.doseledger.engine.calibration.DesignReview.Warning;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.FixedPoint;
import org.doseledger.engine.design.Model;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.design.Rule;
import org.doseledger.engine.method.Blrm;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.Decider;
import org.doseledger.engine.rules.ArmView;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.Ladder;
import org.doseledger.engine.rules.NoSkip;
import org.doseledger.engine.rules.NoSkipPartialOrder;
import org.doseledger.engine.rules.OverdoseControl;

/** Warns of choices that can be seen to do harm without playing any cohort. */
final class DoubtfulOptions {
    private DoubtfulOptions() {}

    static List<Warning> warnings(ArmEngine engine) {
        ArmDesign arm = engine.design();
        List<Warning> warnings = new ArrayList<>();
        FixedPoint.warning(arm)
                .ifPresent(message -> warnings.add(new Warning(Kind.SKELETON_OVER_FIXED_POINT, message)));
        priorBarsStart(engine).ifPresent(warnings::add);
        if (isGrid(new Ladder(arm)) && has(arm, NoSkip.class) && !has(arm, NoSkipPartialOrder.class)) {
            warnings.add(
                    new Warning(
                            Kind.NO_SKIP_ON_A_GRID,
                            "On a grid, no-skip steps along the listed order, which the orderings do not share, and so costs accuracy. Use no-skip-partial-order in its place."));
        }
        Model model = arm.model();
        if (model != null
                && model.combine() == Model.Combine.AVERAGE
                && arm.orderings().size() > 1) {
            warnings.add(
                    new Warning(
                            Kind.AVERAGED_ORDERINGS,
                            "Averaging blurs the doses that the orderings swap. It hurts when the target dose is one of those, or the truth is"
                                    + " far from what most orderings say. It helps when the target lies beside them, and keeps estimates from jumping up"
                                    + " after a patient without a DLT. Simulate both kinds of scenario with combine: best too."));
        }
        boolean shifted = arm.populations().stream()
                .anyMatch(population -> population.earlierData() == Population.EarlierData.SHIFTED);
        if (shifted) {
            warnings.add(new Warning(Kind.SHIFTED_POPULATIONS, onShifts(arm)));
        }
        return warnings;
    }

    private static String onShifts(ArmDesign arm) {
        String sideBySide = arm.populationOrder() == ArmDesign.PopulationOrder.CONCURRENT
                ? " Side by side, it also helps the first population's choice when they differ; but a safety rule that is met"
                        + " for one leaves none a final dose, which hurts most when only the lowest dose is tolerable."
                : "";
        return "A shift helps when the later population tolerates far more, and gains little otherwise."
                + " It hurts when they are alike: the right dose is found less often than if pooled, and more patients"
                + " are treated above it." + sideBySide
                + " Simulate both kinds of scenario with earlierData: pooled too.";
    }

    private static Optional<Warning> priorBarsStart(ArmEngine engine) {
        ArmDesign arm = engine.design();
        Decider decider = engine.exactDecider();
        decider.reset(engine.seed());
        decider.decide(Decider.OPEN_POPULATION);
        ArmView prior = decider.view();
        Stream<OverdoseControl> own = arm.method() instanceof Blrm blrm
                ? Stream.of(new OverdoseControl(blrm.targetTo(), blrm.overdoseProbability()))
                : Stream.of();
        return Stream.concat(
                        own,
                        arm.restrictions().stream()
                                .filter(OverdoseControl.class::isInstance)
                                .map(OverdoseControl.class::cast))
                .filter(rule -> prior.probabilityAbove(prior.startDose(), rule.above()) > rule.probability())
                .findFirst()
                .map(
                        rule -> new Warning(
                                Kind.PRIOR_BARS_START_DOSE,
                                "By the prior alone, overdose control would bar the start dose, " + arm.startDose()
                                        + ": " + rule.whyNot(prior, prior.startDose())
                                        + ". The dose is spared until the first DLT, which may then hold the arm. Start lower, narrow the prior, or loosen the limit."));
    }

    /** Whether the orderings leave some dose unordered against two others, which is more than one swap. */
    private static boolean isGrid(Ladder ladder) {
        return IntStream.range(0, ladder.size())
                .anyMatch(dose -> IntStream.range(0, ladder.size())
                                .filter(other -> other != dose
                                        && !DoseSet.has(ladder.predecessors(dose), other)
                                        && !DoseSet.has(ladder.predecessors(other), dose))
                                .count()
                        > 1);
    }

    private static boolean has(ArmDesign arm, Class<? extends Rule> rule) {
        return arm.restrictions().stream().anyMatch(rule::isInstance);
    }
}
