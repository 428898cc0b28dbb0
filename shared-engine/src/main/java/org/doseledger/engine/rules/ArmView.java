package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.edition.Edition;

/**
 * All that a rule may know: the patients so far and the fitted model. A dose is its place in the listed order.
 *
 * <p>Patients are those who hold a place. They come from the populations that share the likelihood, except that a
 * restriction sees only its own population when populations enrol side by side.
 */
public interface ArmView {
    ArmDesign design();

    Ladder ladder();

    /** The place in the design of the population that the decision is for. */
    int population();

    /** The dose that the population starts on. */
    int startDose();

    /** The dose that the population closed with, or {@link DoseSet#NONE} while it is open. */
    int closedWith();

    /** The doses given so far, as a {@link DoseSet}. */
    long tried();

    /** The dose given last, or {@link DoseSet#NONE}. */
    int lastDose();

    int patients(int dose);

    /** Like {@link #cohortPatients}, but never of another population. */
    int patientsOfPopulation(int dose);

    int dlts(int dose);

    /** How many at a dose have so many days of follow-up and no DLT. */
    int withoutDlt(int dose, int days);

    int lastCohortPatients();

    int lastCohortDlts();

    /** The evaluable patients of the whole arm, whether or not they hold a place, without backfill. */
    int evaluable();

    /** The DLTs of the whole arm. */
    int armDlts();

    /** The chosen ordering, counted from 0. */
    int ordering();

    /** P(toxicity of the dose &gt; threshold), or NaN while there is no estimate. */
    double probabilityAbove(int dose, double threshold);

    /** Whether {@link #probabilityAbove} is over a probability, which can be quicker to tell. */
    default boolean exceeds(int dose, double threshold, double probability) {
        return probabilityAbove(dose, threshold) > probability;
    }

    /** The lower end of the two-sided interval for a dose's toxicity, or NaN while there is no estimate. */
    double lower(int dose, double level);

    /** Whether {@link #lower} exceeds a threshold, which can be quicker to tell. */
    boolean lowerExceeds(int dose, double level, double threshold);

    /** The doses that all restrictions allow, as a {@link DoseSet}. Only stopping rules may ask. */
    long allowed();

    /** The dose that the restrictions leave, or {@link DoseSet#NONE}. Only stopping rules may ask. */
    int recommended();

    /** The rules of which engine are in force. */
    default Edition edition() {
        return Edition.CURRENT;
    }

    /** Like {@link #patients}, without those who joined as backfill. Completion rules count these. */
    default int cohortPatients(int dose) {
        return patients(dose);
    }

    /** The DLTs of {@link #cohortPatients}. */
    default int cohortDlts(int dose) {
        return dlts(dose);
    }

    /** How many at a dose joined as backfill, and have had neither a DLT nor the whole window. */
    default int unfinishedBackfill(int dose) {
        return 0;
    }

    /** The members of the latest cohort that had a dose, or 0. */
    default int latestCohortPatients(int dose) {
        return dose == lastDose() ? lastCohortPatients() : 0;
    }

    /** The DLTs of {@link #latestCohortPatients}. */
    default int latestCohortDlts(int dose) {
        return dose == lastDose() ? lastCohortDlts() : 0;
    }

    /** How many cohorts in a row, up to the latest, have had {@link #lastDose}. */
    default int cohortsAtLastDose() {
        return lastDose() == DoseSet.NONE ? 0 : 1;
    }

    /** The DLTs in the likelihood, of whichever population. */
    default int modelDlts() {
        return armDlts();
    }

    /** The upper end of the interval of {@link #lower}. */
    default double upper(int dose, double level) {
        return Double.NaN;
    }

    /** Whether the model's figures mean something. They do not when its likelihood is greatest at the curve's edge. */
    default boolean usableEstimate() {
        return true;
    }
}
