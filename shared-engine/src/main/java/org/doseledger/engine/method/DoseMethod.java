package org.doseledger.engine.method;

import org.doseledger.engine.rules.DoseSet;

/**
 * What differs between ways to pick a dose. At each decision a method is asked, in this order, to {@link #fit}, for its
 * own bars, for the dose that it would {@link #aim} at, for another {@link #instead} if that is barred, and whether it
 * {@link #waits}. The start dose, restrictions, stopping rules, cohorts and populations are the same under all.
 *
 * <p>It is refitted in place and belongs to one thread. The simulator calls everything but {@link #explanation}
 * millions of times, so nothing else builds an object. A dose is its place in the listed order.
 */
public interface DoseMethod extends Estimates {
    /** Forgets the trial so far. */
    default void reset() {}

    /** Takes in the data as they stand. No model has been chosen yet. */
    default void fit(MethodView arm) {}

    /** The doses that the method itself does not bar, as a {@link DoseSet}. */
    long allowed(MethodView arm);

    /** The next dose if no restriction had a say, or {@link DoseSet#NONE} while the data give none. */
    int aim(MethodView arm);

    /** The dose to give when the aim is not among the view's allowed doses, or {@link DoseSet#NONE}. */
    int instead(MethodView arm, int aim);

    /** Whether the method needs more follow-up before the next cohort, even though the latest is ready. */
    default boolean waits(MethodView arm) {
        return false;
    }

    /** The doses that the method itself does not close to backfill. */
    default long openToBackfill(MethodView arm) {
        return DoseSet.ALL;
    }

    /** The arm's outcome, once a dose has been tried and unless a safety rule is met; {@link DoseSet#NONE} for no dose. */
    int finalDose(MethodView arm);

    /**
     * A sum of the patients' weights under which {@link #exceeds} cannot come to hold before the next DLT or withdrawal, however
     * follow-up grows, and whoever starts on the latest cohort's dose, the recommended one or a cleared one. It is 0 where that is not proved.
     */
    default double weightToExceed(MethodView arm, int dose, double threshold, double probability) {
        return 0;
    }

    /** The same for {@link #lowerExceeds}. */
    default double weightToLiftLower(MethodView arm, int dose, double level, double threshold) {
        return 0;
    }

    /** The method's words for the latest decision. */
    Explanation explanation(MethodView arm);
}
