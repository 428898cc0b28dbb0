package org.doseledger.engine.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Method;
import org.doseledger.engine.design.Rule;
import org.doseledger.engine.method.Blrm;
import org.doseledger.engine.method.BoinKeys;
import org.doseledger.engine.method.ThreePlusThree;
import org.doseledger.engine.recommendation.Prospect;
import org.doseledger.engine.rules.Coherent;
import org.doseledger.engine.rules.DltCount;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.DoseTooToxic;
import org.doseledger.engine.rules.IntervalAbove;
import org.doseledger.engine.rules.Ladder;
import org.doseledger.engine.rules.MaxIncrement;
import org.doseledger.engine.rules.NoSkip;
import org.doseledger.engine.rules.NoSkipPartialOrder;
import org.doseledger.engine.rules.ObservedBeforeEscalation;
import org.doseledger.engine.rules.OneOf;
import org.doseledger.engine.rules.OverdoseControl;
import org.doseledger.engine.rules.OwnData;
import org.doseledger.engine.rules.StoppingRule;
import org.doseledger.engine.rules.TooToxic;

/**
 * One way in which an arm can come to be held for safety, and what is proved to be needed for that. A rule that is not
 * known here is taken to need nothing.
 *
 * @param assessed the fewest patients on the lowest dose with a DLT or the least follow-up
 * @param dlts the fewest DLTs there
 * @param weight given a decision at which the rule is not met, the least sum of the patients' weights at which enrolments
 *     and visits alone can meet it
 */
record Danger(int assessed, int dlts, ToDoubleFunction<Prospect> weight) {
    static final Danger UNKNOWN = new Danger(0, 0, prospect -> 0);

    private static final double NO_END = Double.POSITIVE_INFINITY;

    /** Those of an arm's safety rules, of its method, and of the restrictions that can bar the lowest dose and so leave none. */
    static List<Danger> of(ArmDesign design) {
        List<Danger> dangers = new ArrayList<>();
        Method method = design.method();
        if (method != null) {
            dangers.add(of(design, method));
        }
        for (Rule rule : design.stopping()) {
            if (((StoppingRule) rule).safety()) {
                dangers.add(of(design, rule));
            }
        }
        for (Rule rule : design.restrictions()) {
            if (!allowsTheLowest(design, rule)) {
                dangers.add(of(design, rule));
            }
        }
        return dangers;
    }

    /** Every ordering starts with the lowest dose, so no rule on the steps of escalation bars it. */
    private static boolean allowsTheLowest(ArmDesign design, Rule rule) {
        Ladder ladder = new Ladder(design);
        if (rule instanceof OneOf group) {
            return !group.doses().contains(ladder.id(DoseSet.LOWEST));
        }
        if (rule instanceof MaxIncrement) {
            return IntStream.range(0, ladder.size())
                    .allMatch(dose -> ladder.amount(dose) >= ladder.amount(DoseSet.LOWEST));
        }
        return rule instanceof NoSkip
                || rule instanceof NoSkipPartialOrder
                || rule instanceof ObservedBeforeEscalation
                || rule instanceof Coherent;
    }

    private static Danger of(ArmDesign design, Rule rule) {
        if (rule instanceof TooToxic toxic) {
            int dose = toxic.dose() == null ? DoseSet.LOWEST : design.doseIds().indexOf(toxic.dose());
            return ofTail(dose == DoseSet.LOWEST ? toxic.minPatients() : 0, dose, toxic.above(), toxic.probability());
        } else if (rule instanceof OverdoseControl control) {
            return ofTail(0, DoseSet.LOWEST, control.above(), control.probability());
        } else if (rule instanceof IntervalAbove interval) {
            return new Danger(
                    0, 0, prospect -> prospect.weightToLiftLower(DoseSet.LOWEST, interval.level(), interval.above()));
        } else if (rule instanceof DltCount count) {
            return ofCount(count.dlts());
        } else if (rule instanceof DoseTooToxic toxic) {
            return ofOwnData(design, toxic.minPatients(), toxic.above(), toxic.probability());
        }
        return UNKNOWN;
    }

    private static Danger of(ArmDesign design, Method method) {
        if (method instanceof Blrm blrm) {
            return ofTail(0, DoseSet.LOWEST, blrm.targetTo(), blrm.overdoseProbability());
        } else if (method instanceof BoinKeys keys) {
            return ofOwnData(design, OwnData.LEAST_PATIENTS, design.target(), keys.stopAt());
        }
        return method instanceof ThreePlusThree ? ofCount(1) : UNKNOWN;
    }

    private static Danger ofTail(int assessed, int dose, double threshold, double probability) {
        return new Danger(assessed, 0, prospect -> prospect.weightToExceed(dose, threshold, probability));
    }

    /** Only a DLT can meet such a rule. */
    private static Danger ofCount(int dlts) {
        return new Danger(dlts, dlts, prospect -> NO_END);
    }

    /**
     * A patient without a DLT lowers the chance that {@link OwnData} gives, and can meet the rule only by making up its
     * least patients. With backfill, or populations side by side, the rule may count fewer than the prospect does.
     */
    private static Danger ofOwnData(ArmDesign design, int leastPatients, double threshold, double probability) {
        int dlts = IntStream.rangeClosed(0, design.mostPatients())
                .filter(count ->
                        OwnData.probabilityAbove(Math.max(count, leastPatients), count, threshold) > probability)
                .findFirst()
                .orElse(Integer.MAX_VALUE);
        boolean countsAll =
                design.backfill() == null && design.populationOrder() != ArmDesign.PopulationOrder.CONCURRENT;
        return new Danger(dlts, dlts, prospect -> {
            boolean madeUp = countsAll && prospect.patients(DoseSet.LOWEST) >= leastPatients;
            return madeUp || prospect.dlts(DoseSet.LOWEST) < dlts ? NO_END : 0;
        });
    }
}
