package org.doseledger.engine.recommendation;

import java.util.Arrays;
import org.doseledger.engine.model.Outcomes;
import org.doseledger.engine.model.Weights;
import org.doseledger.engine.rules.DoseSet;

/**
 * An arm's evaluable patients in flat arrays, with the running counts that the model and the rules ask for. Doses and
 * populations are their places in the design. It belongs to one thread, and allocates nothing once made.
 */
public final class Roster {
    final Outcomes outcomes;
    /** By population, of its latest cohort that anybody holds a place in: its number (or 0), dose and size. */
    final int[] cohortNumber;

    final int[] cohortDose;
    final int[] cohortPatients;
    /** By population. */
    final long[] tried;
    /** Place holders by cell, which is population × doses + dose. */
    final int[] patients;

    private final int doses;
    private final double window;
    private final Weights weights;
    private final int[] cohortFirst;
    private final int[] cells;
    /** 0 for a patient who holds no place. */
    private final int[] cohorts;

    private final double[] days;
    private final boolean[] dlts;
    private int size;
    private int dltCount;
    /** The patients who have neither a DLT nor a full window, and until the next sweep some who now have. */
    private final int[] open;

    private int openCount;

    Roster(ArmPlan plan, int capacity) {
        doses = plan.ladder.size();
        window = plan.design.followUp().windowDays();
        outcomes = new Outcomes(plan.populations * doses, capacity);
        weights = new Weights(plan.design.followUp(), capacity);
        cohortNumber = new int[plan.populations];
        cohortDose = new int[plan.populations];
        cohortPatients = new int[plan.populations];
        cohortFirst = new int[plan.populations];
        tried = new long[plan.populations];
        patients = new int[plan.populations * doses];
        cells = new int[capacity];
        cohorts = new int[capacity];
        days = new double[capacity];
        dlts = new boolean[capacity];
        open = new int[capacity];
    }

    void reset() {
        outcomes.reset();
        weights.reset();
        Arrays.fill(cohortNumber, 0);
        Arrays.fill(cohortPatients, 0);
        Arrays.fill(tried, 0);
        Arrays.fill(patients, 0);
        size = 0;
        dltCount = 0;
        openCount = 0;
    }

    /** Adds a patient with no follow-up yet, and gives the patient's number. Cohorts count from 1. */
    public int add(int population, int dose, int cohort, boolean holdsPlace) {
        return add(population, dose, dose, cohort, holdsPlace);
    }

    /** The same for a patient who counts in the likelihood at one dose, and as a {@code step} of escalation at another. */
    int add(int population, int dose, int step, int cohort, boolean holdsPlace) {
        int patient = size++;
        cells[patient] = population * doses + dose;
        cohorts[patient] = holdsPlace ? cohort : 0;
        days[patient] = 0;
        dlts[patient] = false;
        open[openCount++] = patient;
        if (holdsPlace) {
            patients[cells[patient]]++;
            tried[population] |= DoseSet.of(step);
            if (cohort > cohortNumber[population]) {
                cohortNumber[population] = cohort;
                cohortFirst[population] = patient;
                cohortPatients[population] = 0;
            }
            if (cohort == cohortNumber[population]) {
                cohortDose[population] = step;
                cohortPatients[population]++;
            }
        }
        return patient;
    }

    /** Records a DLT on a day, or so many days without one. Nothing changes after a DLT or a full window. */
    void observe(int patient, boolean dlt, double day) {
        if (settled(patient)) {
            return;
        }
        days[patient] = day;
        if (dlt && day <= window) {
            dlts[patient] = true;
            dltCount++;
            outcomes.addSettled(cells[patient], true);
            weights.addOnset(day);
        } else if (day >= window) {
            outcomes.addSettled(cells[patient], false);
        }
    }

    /**
     * Follows everybody up to a day of a calendar.
     *
     * @param starts each patient's first day
     * @param onsets the days from there to the patient's DLT, or any number past the window for none
     */
    public void followTo(double day, double[] starts, double[] onsets) {
        for (int i = 0; i < openCount; i++) {
            int patient = open[i];
            double elapsed = day - starts[patient];
            if (elapsed < onsets[patient] && elapsed < window) {
                days[patient] = elapsed;
            } else {
                observe(patient, onsets[patient] <= window, Math.min(onsets[patient], window));
            }
        }
    }

    int size() {
        return size;
    }

    int dlts() {
        return dltCount;
    }

    double weight(int patient) {
        return dlts[patient] ? 1 : weights.after(days[patient]);
    }

    /** The outcomes, with the partial weights of the populations in a range brought up to date. */
    Outcomes weigh(int firstPopulation, int endPopulation) {
        int firstCell = firstPopulation * doses;
        int endCell = endPopulation * doses;
        outcomes.resetPartials();
        if (openCount + outcomes.settled() > size) {
            sweep();
        }
        for (int i = 0; i < openCount; i++) {
            int cell = cells[open[i]];
            if (cell >= firstCell && cell < endCell) {
                outcomes.addPartial(cell, weights.after(days[open[i]]));
            }
        }
        return outcomes;
    }

    private void sweep() {
        int kept = 0;
        for (int i = 0; i < openCount; i++) {
            open[kept] = open[i];
            kept += settled(open[i]) ? 0 : 1;
        }
        openCount = kept;
    }

    /** Place holders in a cell with so many days and no DLT. */
    int withoutDlt(int cell, double least) {
        int count = patients[cell] - outcomes.dlts(cell);
        for (int i = 0; i < openCount; i++) {
            int patient = open[i];
            if (cells[patient] == cell && days[patient] < least && !dlts[patient] && cohorts[patient] > 0) {
                count--;
            }
        }
        return count;
    }

    int cohortDlts(int population) {
        int count = 0;
        for (int patient = cohortFirst[population]; patient < size; patient++) {
            count += inCohort(patient, population) && dlts[patient] ? 1 : 0;
        }
        return count;
    }

    /** How many of a population's latest cohort have neither a DLT nor so many days. */
    int cohortShortOf(int population, double least) {
        int count = 0;
        for (int patient = cohortFirst[population]; patient < size; patient++) {
            count += days[patient] < least && !dlts[patient] && inCohort(patient, population) ? 1 : 0;
        }
        return count;
    }

    private boolean inCohort(int patient, int population) {
        return cohorts[patient] > 0
                && cohorts[patient] == cohortNumber[population]
                && cells[patient] / doses == population;
    }

    private boolean settled(int patient) {
        return dlts[patient] || days[patient] >= window;
    }
}
