package org.doseledger.engine.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Method;
import org.doseledger.engine.design.Model;
import org.doseledger.engine.method.Blrm;
import org.doseledger.engine.method.Boin;
import org.doseledger.engine.method.ThreePlusThree;
import org.doseledger.engine.method.TiteBoin;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.rules.ArmView;
import org.doseledger.engine.rules.Coherent;
import org.doseledger.engine.rules.DltCount;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.DoseTooToxic;
import org.doseledger.engine.rules.EnoughAtDose;
import org.doseledger.engine.rules.IntervalAbove;
import org.doseledger.engine.rules.MaxIncrement;
import org.doseledger.engine.rules.NoSkip;
import org.doseledger.engine.rules.NoSkipPartialOrder;
import org.doseledger.engine.rules.ObservedBeforeEscalation;
import org.doseledger.engine.rules.OneOf;
import org.doseledger.engine.rules.OverdoseControl;
import org.doseledger.engine.rules.OwnData;
import org.doseledger.engine.rules.Restriction;
import org.doseledger.engine.rules.Rules;
import org.doseledger.engine.rules.StableDose;
import org.doseledger.engine.rules.StoppingRule;
import org.doseledger.engine.rules.TooToxic;
import org.doseledger.engine.rules.TopDoseSafe;

/**
 * Says when a stopping rule could fire on a mere enrolment or visit, so that {@link LiveRun} can spare the other fits.
 * Completion rules count patients, which is known without a fit. Follow-up without a DLT takes an arm away from a safety
 * rule, except that it can supply the rule's least patients or tip the choice of model, so a rule is watched once it is
 * nearly met. A rule that is not known here is always watched.
 */
final class Lookout {
    /** The share of its threshold from which a safety rule is nearly met, with one curve to fit and with a choice. */
    private static final double NEARLY = 0.95;

    private static final double NEARLY_AMONG_MODELS = 0.9;

    /** The logistic curve's posterior can have a long tail, so that follow-up narrows an interval more than it moves it. */
    private static final double NEARLY_WHEN_SKEWED = 0.5;

    private final ArmDesign design;
    private final List<Predicate<ArmView>> dangers = new ArrayList<>();

    /** The fewest patients on the lowest dose with whom a safety rule can fire, and how many it has had. */
    private int leastAtLowest = Integer.MAX_VALUE;

    private int atLowest;

    /** The fewest patients at one dose, and at the top dose before any DLT, that can complete the arm. */
    private int leastAtDose = Integer.MAX_VALUE;

    private int leastAtTop = Integer.MAX_VALUE;

    /** Patients ever in a cohort: in all, by dose, and by population and dose. None is ever taken off. */
    private int patients;

    private final int[] atDose;
    private final int[][] ofPopulation;

    /** Whether the arm, and each population, has patients enough for a completion rule. */
    private boolean enough;

    private final boolean[] populationEnough;
    private boolean anyPopulationEnough;
    private boolean anyDlt;

    private Lookout(ArmDesign design) {
        this.design = design;
        atDose = new int[design.doses().size()];
        ofPopulation = new int[design.populations().size()][atDose.length];
        populationEnough = new boolean[ofPopulation.length];
    }

    /** One that has every submission judged. */
    static Lookout always(ArmEngine engine) {
        Lookout lookout = new Lookout(engine.design());
        lookout.danger(0, view -> true);
        return lookout;
    }

    static Lookout of(ArmEngine engine) {
        ArmDesign design = engine.design();
        Lookout lookout = new Lookout(design);
        boolean oneModel = design.usesCrm()
                && design.orderings().size() == 1
                && design.populations().stream().allMatch(each -> each.shifts().isEmpty());
        double nearly = oneModel ? NEARLY : NEARLY_AMONG_MODELS;
        if (design.usesCrm() && design.crmModel().curve() == Model.Curve.LOGISTIC) {
            nearly = NEARLY_WHEN_SKEWED;
        }
        Method method = design.method();
        if (method != null) {
            lookout.watch(method, nearly);
        }
        for (StoppingRule rule : Rules.stoppingOf(design)) {
            if (!rule.safety()) {
                lookout.watchCompletion(rule);
            } else if (method == null || design.stopping().contains(rule)) {
                lookout.watchSafety(rule, nearly);
            }
        }
        for (Restriction rule : Rules.restrictionsOf(design)) {
            lookout.watch(rule, nearly);
        }
        return lookout;
    }

    private void watchSafety(StoppingRule rule, double nearly) {
        if (rule instanceof TooToxic toxic) {
            int dose = toxic.dose() == null ? DoseSet.LOWEST : design.doseIds().indexOf(toxic.dose());
            danger(
                    dose == DoseSet.LOWEST ? toxic.minPatients() : 0,
                    view -> view.exceeds(dose, toxic.above(), nearly * toxic.probability()));
        } else if (rule instanceof IntervalAbove interval) {
            danger(0, view -> view.lowerExceeds(DoseSet.LOWEST, interval.level(), nearly * interval.above()));
        } else if (rule instanceof DltCount count) {
            leastAtLowest = Math.min(leastAtLowest, count.dlts());
        } else if (!rule.name().equals(Rules.NO_DOSE_ALLOWED)) {
            danger(0, view -> true);
        }
    }

    private void watchCompletion(StoppingRule rule) {
        if (rule instanceof EnoughAtDose enoughAt) {
            leastAtDose = Math.min(leastAtDose, enoughAt.patients());
        } else if (rule instanceof StableDose stable) {
            leastAtDose = Math.min(leastAtDose, stable.patients());
        } else if (rule instanceof TopDoseSafe top) {
            leastAtTop = Math.min(leastAtTop, top.patients());
        } else if (!Set.of(Rules.MAX_PATIENTS, Rules.POPULATION_COMPLETE).contains(rule.name())) {
            leastAtDose = 0;
        }
    }

    /** A restriction is a danger if it can bar the lowest dose, and so leave none. */
    private void watch(Restriction rule, double nearly) {
        if (rule instanceof OverdoseControl control) {
            danger(0, view -> view.exceeds(DoseSet.LOWEST, control.above(), nearly * control.probability()));
        } else if (rule instanceof DoseTooToxic toxic) {
            watchOwnData(toxic.minPatients());
        } else if (!(rule instanceof NoSkip
                || rule instanceof NoSkipPartialOrder
                || rule instanceof ObservedBeforeEscalation
                || rule instanceof MaxIncrement
                || rule instanceof Coherent
                || rule instanceof OneOf)) {
            danger(0, view -> true);
        }
    }

    /** A method's own bars and safety rules. */
    private void watch(Method method, double nearly) {
        if (method instanceof Blrm blrm) {
            danger(0, view -> view.exceeds(DoseSet.LOWEST, blrm.targetTo(), nearly * blrm.overdoseProbability()));
        } else if (method instanceof Boin || method instanceof TiteBoin) {
            watchOwnData(OwnData.LEAST_PATIENTS);
        } else if (method instanceof ThreePlusThree) {
            leastAtLowest = Math.min(leastAtLowest, 1);
        } else {
            danger(0, view -> true);
        }
    }

    /** After a DLT on the lowest dose, a patient without one can meet a rule on its counts by making up the least patients. */
    private void watchOwnData(int leastPatients) {
        danger(
                1,
                view -> view.dlts(DoseSet.LOWEST) > 0
                        && (view.patients(DoseSet.LOWEST) < leastPatients || design.backfill() != null));
    }

    private void danger(int leastPatients, Predicate<ArmView> near) {
        leastAtLowest = Math.min(leastAtLowest, leastPatients);
        dangers.add(near);
    }

    void reset() {
        atLowest = 0;
        patients = 0;
        Arrays.fill(atDose, 0);
        for (int[] counts : ofPopulation) {
            Arrays.fill(counts, 0);
        }
        Arrays.fill(populationEnough, false);
        enough = false;
        anyPopulationEnough = false;
        anyDlt = false;
    }

    void enrolled(int population, int dose, boolean inCohort) {
        atLowest += dose == DoseSet.LOWEST ? 1 : 0;
        if (!inCohort) {
            return;
        }
        patients++;
        atDose[dose]++;
        enough |= patients >= design.maxPatients() || atDose[dose] >= leastAtDose;
        if (ofPopulation.length > 0
                && ++ofPopulation[population][dose]
                        >= design.populations().get(population).patientsAtDose()) {
            populationEnough[population] = true;
            anyPopulationEnough = true;
        }
    }

    void sawDlt() {
        anyDlt = true;
    }

    /** How many on the lowest dose must have a DLT or the least follow-up before any safety rule can fire. */
    int leastAtLowest() {
        return leastAtLowest;
    }

    /** Whether that many have started on it. */
    boolean mayBeUnsafe() {
        return atLowest >= leastAtLowest;
    }

    /** Whether a decision is so near a safety rule that an enrolment or a visit could meet it. */
    boolean nearSafety(ArmView view) {
        for (int i = 0; mayBeUnsafe() && i < dangers.size(); i++) {
            if (dangers.get(i).test(view)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a completion rule could fire for anybody, once a cohort is ready. */
    boolean mayComplete() {
        return anyPopulationEnough || armMayComplete();
    }

    /** The same for one population, counted from 0. */
    boolean mayComplete(int population) {
        return armMayComplete() || (anyPopulationEnough && populationEnough[population]);
    }

    private boolean armMayComplete() {
        return enough || (!anyDlt && atDose[atDose.length - 1] >= leastAtTop);
    }
}
