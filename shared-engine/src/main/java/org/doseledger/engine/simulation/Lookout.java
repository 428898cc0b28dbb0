package org.doseledger.engine.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.Prospect;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.EnoughAtDose;
import org.doseledger.engine.rules.Rules;
import org.doseledger.engine.rules.StableDose;
import org.doseledger.engine.rules.StoppingRule;
import org.doseledger.engine.rules.TopDoseSafe;

/**
 * Says when a stopping rule could fire on a mere enrolment or visit, so that {@link LiveRun} can spare the other fits.
 * Completion rules count patients, which is known without a fit. Each safety rule is a {@link Danger}.
 */
final class Lookout {
    private final ArmDesign design;
    private final Danger[] dangers;

    /** The fewest patients and DLTs on the lowest dose with which a safety rule can fire, and how many it has had. */
    private final int leastAtLowest;

    private final int leastDltsAtLowest;
    private int atLowest;
    private int dltsAtLowest;

    /** While the patients' weights sum to less than this and there is no news, no safety rule can fire. */
    private double safeUnder;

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

    private Lookout(ArmDesign design, List<Danger> dangers) {
        this.design = design;
        this.dangers = dangers.toArray(Danger[]::new);
        leastAtLowest = dangers.stream().mapToInt(Danger::assessed).min().orElse(Integer.MAX_VALUE);
        leastDltsAtLowest = dangers.stream().mapToInt(Danger::dlts).min().orElse(Integer.MAX_VALUE);
        atDose = new int[design.doses().size()];
        ofPopulation = new int[design.populations().size()][atDose.length];
        populationEnough = new boolean[ofPopulation.length];
        Rules.stoppingOf(design).stream().filter(rule -> !rule.safety()).forEach(this::watchCompletion);
    }

    /** One that has every submission judged. */
    static Lookout always(ArmEngine engine) {
        return new Lookout(engine.design(), List.of(Danger.UNKNOWN));
    }

    static Lookout of(ArmEngine engine) {
        return new Lookout(engine.design(), Danger.of(engine.design()));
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

    void reset() {
        atLowest = 0;
        dltsAtLowest = 0;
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

    /** Takes a DLT or a withdrawal, after which nothing is known of the fit. */
    void heard(int dose, boolean dlt) {
        anyDlt |= dlt;
        dltsAtLowest += dlt && dose == DoseSet.LOWEST ? 1 : 0;
        safeUnder = 0;
    }

    /** Takes a review's decision for a lane. A review goes through them all, from 0. */
    void reviewed(int lane, Prospect prospect) {
        double least = !mayBeUnsafe() ? 0 : lane == 0 ? Double.POSITIVE_INFINITY : safeUnder;
        for (int i = 0; least > 0 && i < dangers.length; i++) {
            least = Math.min(least, dangers[i].weight().applyAsDouble(prospect));
        }
        safeUnder = least;
    }

    /** How many on the lowest dose must have a DLT or the least follow-up before any safety rule can fire. */
    int leastAtLowest() {
        return leastAtLowest;
    }

    /** Whether a safety rule could fire on an arm whose weights sum to at most this. */
    boolean nearSafety(double weight) {
        return !(weight < safeUnder) && mayBeUnsafe();
    }

    /** Whether one more DLT, on a dose, could meet a rule, or is the first and so could make a cohort larger. */
    boolean heedsDlt(int dose) {
        int dlts = dltsAtLowest + (dose == DoseSet.LOWEST ? 1 : 0);
        return !anyDlt || mayComplete() || (atLowest >= leastAtLowest && dlts >= leastDltsAtLowest);
    }

    private boolean mayBeUnsafe() {
        return atLowest >= leastAtLowest && dltsAtLowest >= leastDltsAtLowest;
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
