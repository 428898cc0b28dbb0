package org.doseledger.engine.recommendation;

import java.util.Arrays;
import org.doseledger.engine.model.Outcomes;
import org.doseledger.engine.model.Weights;
import org.doseledger.engine.rules.DoseSet;

/**
 * An arm's evaluable patients in flat arrays, with the running counts that the method and the rules ask for. Doses and
 * populations are their places in the design. It belongs to one thread, and allocates nothing once made.
 */
public final class Roster {
    /** In place of a cohort's number. */
    private static final int NO_PLACE = 0;

    private static final int BACKFILL = -1;

    final Outcomes outcomes;
    final Cohorts cohorts;

    /** Place holders by cell, which is population × doses + dose. */
    final int[] patients;

    /** By cell, those with a DLT or a full window. */
    final int[] finished;

    /** By cell, the place holders who joined as backfill, and their DLTs. */
    final int[] backfilled;

    final int[] backfillDlts;

    private final int doses;
    private final double window;
    private final Weights weights;

    /** By patient: the cell in the likelihood, and the cell as a step of escalation. */
    private final int[] cells;

    private final int[] steps;
    private final int[] cohortOf;
    private final double[] days;
    private final boolean[] dlts;
    private final boolean[] left;
    private int size;
    private int backfillCount;
    private int dltCount;

    /** The patients who have neither a DLT nor a full window, and until the next sweep some who now have. */
    private final int[] open;

    private int openCount;

    Roster(ArmPlan plan, int capacity) {
        doses = plan.ladder.size();
        window = plan.design.followUp().windowDays();
        outcomes = new Outcomes(plan.populations * doses, capacity);
        weights = new Weights(plan.design.followUp(), capacity);
        cohorts = new Cohorts(plan.populations, doses);
        patients = new int[plan.populations * doses];
        finished = new int[patients.length];
        backfilled = new int[patients.length];
        backfillDlts = new int[patients.length];
        cells = new int[capacity];
        steps = new int[capacity];
        cohortOf = new int[capacity];
        days = new double[capacity];
        dlts = new boolean[capacity];
        left = new boolean[capacity];
        open = new int[capacity];
    }

    void reset() {
        outcomes.reset();
        weights.reset();
        cohorts.reset();
        Arrays.fill(patients, 0);
        Arrays.fill(finished, 0);
        if (backfillCount > 0) {
            Arrays.fill(backfilled, 0);
            Arrays.fill(backfillDlts, 0);
        }
        size = 0;
        backfillCount = 0;
        dltCount = 0;
        openCount = 0;
    }

    /** Adds a patient with no follow-up yet, and gives the patient's number. Cohorts count from 1. */
    public int add(int population, int dose, int cohort, boolean holdsPlace) {
        return add(population, dose, dose, cohort, holdsPlace);
    }

    /** The same for a patient who counts in the likelihood at one dose, and as a {@code step} of escalation at another. */
    int add(int population, int dose, int step, int cohort, boolean holdsPlace) {
        int patient = enter(population * doses + dose, holdsPlace ? cohort : NO_PLACE);
        steps[patient] = population * doses + step;
        if (holdsPlace) {
            cohorts.join(patient, population, step, cohort);
        }
        return patient;
    }

    /** The same for a patient who belongs to no escalation cohort. */
    public int addBackfill(int population, int dose, boolean holdsPlace) {
        backfillCount++;
        backfilled[population * doses + dose] += holdsPlace ? 1 : 0;
        return enter(population * doses + dose, holdsPlace ? BACKFILL : NO_PLACE);
    }

    private int enter(int cell, int cohort) {
        int patient = size++;
        cells[patient] = cell;
        cohortOf[patient] = cohort;
        days[patient] = 0;
        dlts[patient] = false;
        left[patient] = false;
        open[openCount++] = patient;
        patients[cell] += cohort == NO_PLACE ? 0 : 1;
        return patient;
    }

    /** Records a DLT on a day, or so many days without one. Nothing changes after a DLT or a full window. */
    public void observe(int patient, boolean dlt, double day) {
        if (settled(patient)) {
            return;
        }
        int cell = cells[patient];
        days[patient] = day;
        if (dlt && day <= window) {
            dlts[patient] = true;
            dltCount++;
            finished[cell]++;
            outcomes.addSettled(cell, true);
            weights.addOnset(day);
            if (cohortOf[patient] == BACKFILL) {
                backfillDlts[cell]++;
            } else if (cohortOf[patient] != NO_PLACE) {
                cohorts.hadDlt(steps[patient], cohortOf[patient]);
            }
        } else if (day >= window) {
            finished[cell]++;
            outcomes.addSettled(cell, false);
        }
    }

    /** Says that no more follow-up will come, so that nobody waits for it. */
    public void leave(int patient) {
        left[patient] = true;
    }

    /**
     * Follows everybody up to a day of a calendar.
     *
     * @param starts each patient's first day
     * @param onsets the days from there to the patient's DLT, or any number past the window for none
     */
    public void followTo(double day, double[] starts, double[] onsets) {
        sweep();
        int count = openCount;
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int patient = open[i];
            double elapsed = day - starts[patient];
            if (elapsed < onsets[patient] && elapsed < window) {
                days[patient] = elapsed;
                open[kept++] = patient;
            } else {
                boolean dlt = onsets[patient] <= window;
                observe(patient, dlt, dlt ? onsets[patient] : window);
            }
        }
        openCount = kept;
    }

    /** Like {@link #followTo}, but it records no DLT, and gives no patient more than their {@code most} days. */
    public void confirmTo(double day, double[] starts, double[] most) {
        sweep();
        int count = openCount;
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int patient = open[i];
            double elapsed = day - starts[patient];
            double confirmed = elapsed < most[patient] ? elapsed : most[patient];
            if (confirmed < window) {
                days[patient] = confirmed;
                open[kept++] = patient;
            } else {
                observe(patient, false, window);
            }
        }
        openCount = kept;
    }

    /** The most that all weights can sum to by a day of that calendar, if no DLT is recorded meanwhile. */
    public double weightBy(double day, double[] starts) {
        sweep();
        double sum = size - openCount;
        for (int i = 0; i < openCount; i++) {
            sum += weights.after(day - starts[open[i]]);
        }
        return sum;
    }

    /** The day of a patient's DLT, or else their days of follow-up. */
    public double days(int patient) {
        return days[patient];
    }

    /** On the calendar of {@link #followTo}, the day of the next DLT or finished window; infinite when none will come. */
    public double nextOutcome(double[] starts, double[] onsets) {
        double next = Double.POSITIVE_INFINITY;
        for (int i = 0; i < openCount; i++) {
            int patient = open[i];
            if (!settled(patient) && !left[patient]) {
                next = Math.min(next, starts[patient] + Math.min(onsets[patient], window));
            }
        }
        return next;
    }

    int size() {
        return size;
    }

    /** Those who count towards {@code maxPatients}. */
    int sizeWithoutBackfill() {
        return size - backfillCount;
    }

    int dlts() {
        return dltCount;
    }

    double weight(int patient) {
        return dlts[patient] ? 1 : weights.after(days[patient]);
    }

    /** Drops those who have finished from the open patients. The questions below are asked only after it. */
    void sweep() {
        if (openCount + outcomes.settled() == size) {
            return;
        }
        int kept = 0;
        for (int i = 0; i < openCount; i++) {
            open[kept] = open[i];
            kept += settled(open[i]) ? 0 : 1;
        }
        openCount = kept;
    }

    /** The outcomes, with the partial weights of the populations in a range brought up to date. */
    Outcomes weigh(int firstPopulation, int endPopulation) {
        int firstCell = firstPopulation * doses;
        int endCell = endPopulation * doses;
        if (endCell - firstCell == patients.length) {
            weights.weigh(open, openCount, cells, days, outcomes);
            return outcomes;
        }
        outcomes.resetPartials();
        for (int i = 0; i < openCount; i++) {
            int cell = cells[open[i]];
            if (cell >= firstCell && cell < endCell) {
                outcomes.addPartial(cell, weights.after(days[open[i]]));
            }
        }
        return outcomes;
    }

    int unfinished() {
        return openCount;
    }

    int cellOfUnfinished(int i) {
        return cells[open[i]];
    }

    double weightOfUnfinished(int i) {
        return weight(open[i]);
    }

    int unfinishedBackfill(int cell) {
        int count = 0;
        for (int i = 0; backfillCount > 0 && i < openCount; i++) {
            count += cells[open[i]] == cell && cohortOf[open[i]] == BACKFILL ? 1 : 0;
        }
        return count;
    }

    int inFollowUp(int cell) {
        int count = 0;
        for (int i = 0; i < openCount; i++) {
            count += holdsPlaceIn(open[i], cell) && !left[open[i]] ? 1 : 0;
        }
        return count;
    }

    double unfinishedWeight(int cell) {
        double sum = 0;
        for (int i = 0; i < openCount; i++) {
            sum += holdsPlaceIn(open[i], cell) ? weight(open[i]) : 0;
        }
        return sum;
    }

    boolean anyCohortInFollowUp() {
        for (int i = 0; i < openCount; i++) {
            if (cohortOf[open[i]] > 0 && !left[open[i]]) {
                return true;
            }
        }
        return false;
    }

    /** Place holders in a cell with so many days and no DLT. */
    int withoutDlt(int cell, double least) {
        int count = patients[cell] - outcomes.dlts(cell);
        for (int i = 0; i < openCount; i++) {
            count -= holdsPlaceIn(open[i], cell) && days[open[i]] < least ? 1 : 0;
        }
        return count;
    }

    int cohortDlts(int population) {
        int count = 0;
        for (int patient = cohorts.firstPatient[population]; patient < size; patient++) {
            count += dlts[patient] && inCohort(patient, population) ? 1 : 0;
        }
        return count;
    }

    /** How many of a population's latest cohort have neither a DLT nor so many days. */
    int cohortShortOf(int population, double least) {
        int count = 0;
        for (int patient = cohorts.firstPatient[population]; least > 0 && patient < size; patient++) {
            count += days[patient] < least && !dlts[patient] && inCohort(patient, population) ? 1 : 0;
        }
        return count;
    }

    /** A population's doses at which a member of one cohort, given by cell, has neither a DLT nor so many days. */
    long dosesShortOf(int population, int[] cohortAt, double least) {
        long set = 0;
        for (int i = 0; least > 0 && i < openCount; i++) {
            int patient = open[i];
            if (days[patient] < least
                    && cohortOf[patient] > 0
                    && cohortOf[patient] == cohortAt[steps[patient]]
                    && steps[patient] / doses == population) {
                set |= DoseSet.of(steps[patient] % doses);
            }
        }
        return set;
    }

    private boolean holdsPlaceIn(int patient, int cell) {
        return cells[patient] == cell && cohortOf[patient] != NO_PLACE;
    }

    private boolean inCohort(int patient, int population) {
        int dose = cells[patient] - population * doses;
        return cohortOf[patient] > 0 && cohortOf[patient] == cohorts.number[population] && dose >= 0 && dose < doses;
    }

    private boolean settled(int patient) {
        return dlts[patient] || days[patient] >= window;
    }
}
