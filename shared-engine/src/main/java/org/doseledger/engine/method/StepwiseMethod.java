package org.doseledger.engine.method;

import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.OwnData;

/** A method that fits no curve: it moves one dose at a time, and knows of a dose only what its own patients show. */
interface StepwiseMethod extends DoseMethod {
    /** Enough to find an end of an interval to nine places. */
    int HALVINGS = 30;

    /** A barred move up is a stay, and from a barred dose the arm goes to the highest allowed under it. */
    @Override
    default int instead(MethodView arm, int aim) {
        return DoseSet.highest(arm.allowed() & DoseSet.upTo(aim));
    }

    /** The exact interval of Clopper and Pearson on those who have finished, stretched to hold the estimate. */
    @Override
    default double lower(MethodView arm, int dose, double level) {
        int dlts = arm.dlts(dose);
        return Math.min(toxicity(arm, dose), dlts == 0 ? 0 : rateWith(arm.finished(dose), dlts - 1, (1 + level) / 2));
    }

    @Override
    default double upper(MethodView arm, int dose, double level) {
        int dlts = arm.dlts(dose);
        return Math.max(
                toxicity(arm, dose),
                dlts == arm.finished(dose) ? 1 : rateWith(arm.finished(dose), dlts, (1 - level) / 2));
    }

    /** The toxicity at which so many patients have at most so many DLTs with this chance. */
    private static double rateWith(int patients, int dlts, double chance) {
        double rate = 0.5;
        double step = 0.25;
        for (int i = 0; i < HALVINGS; i++) {
            rate += OwnData.probabilityAbove(patients - 1, dlts, rate) > chance ? step : -step;
            step /= 2;
        }
        return rate;
    }

    /** The members of escalation cohorts at a dose who are still in follow-up, when only the finished hold a place after leaving. */
    static int awaited(MethodView arm, int dose) {
        return dose == DoseSet.NONE ? 0 : arm.patients(dose) - arm.finished(dose) - arm.unfinishedBackfill(dose);
    }
}
