package org.doseledger.engine.method;

import org.doseledger.engine.rules.ArmView;
import org.doseledger.engine.rules.DoseSet;

/**
 * The 3+3 design. A dose passes with 0 DLTs of 3 or 1 of 6, and the arm goes one up. With two DLTs it fails, with all
 * above it, and the arm settles on the dose under it. The variants without {@code confirmTopDose} give the exact
 * probabilities of {@code threep3} in the R package bcrm. Backfill adds to a dose's DLTs, and not to its three or six.
 */
record ThreePlusThreeMethod(ThreePlusThree keys) implements StepwiseMethod {
    static final int COHORT = 3;
    static final int FAILING_DLTS = 2;

    static Move move(int patients, int dlts) {
        if (dlts >= FAILING_DLTS) {
            return Move.ELIMINATE;
        }
        return patients >= COHORT * (1 + dlts) ? Move.UP : Move.STAY;
    }

    /** The lowest dose that has failed, or one past the top. */
    static int failed(ArmView arm) {
        int dose = 0;
        while (dose < arm.ladder().size() && arm.dlts(dose) < FAILING_DLTS) {
            dose++;
        }
        return dose;
    }

    /** The highest dose that has not failed, once the arm has come as far as it; until then, or without one, none. */
    static int summit(ArmView arm) {
        int summit = failed(arm) - 1;
        return arm.lastDose() >= summit ? summit : DoseSet.NONE;
    }

    /** The patients that the summit needs in order to be the final dose. */
    int needed(ArmView arm, int summit) {
        if (summit < arm.ladder().top()) {
            return keys.deEscalate() ? 2 * COHORT : 0;
        }
        return keys.confirmTopDose() ? 2 * COHORT : COHORT * (1 + arm.dlts(summit));
    }

    boolean complete(ArmView arm) {
        int summit = summit(arm);
        return summit != DoseSet.NONE && arm.cohortPatients(summit) >= needed(arm, summit);
    }

    @Override
    public long allowed(MethodView arm) {
        return DoseSet.upTo(failed(arm) - 1);
    }

    @Override
    public int aim(MethodView arm) {
        int current = arm.lastDose();
        if (current == DoseSet.NONE) {
            return DoseSet.NONE;
        }
        return Math.max(0, Math.min(failed(arm) - 1, passed(arm, current) ? current + 1 : current));
    }

    @Override
    public boolean waits(MethodView arm) {
        return StepwiseMethod.awaited(arm, arm.lastDose()) > 0 || StepwiseMethod.awaited(arm, aim(arm)) > 0;
    }

    @Override
    public int finalDose(MethodView arm) {
        if (complete(arm)) {
            return instead(arm, summit(arm));
        }
        // Recruitment was cut short.
        int dose = DoseSet.highest(arm.allowed());
        while (dose != DoseSet.NONE && !(DoseSet.has(arm.allowed(), dose) && passed(arm, dose))) {
            dose--;
        }
        return dose;
    }

    @Override
    public double toxicity(MethodView arm, int dose) {
        return arm.finished(dose) == 0 ? Double.NaN : (double) arm.dlts(dose) / arm.finished(dose);
    }

    @Override
    public Explanation explanation(MethodView arm) {
        return new ThreePlusThreeExplanation(this, arm);
    }

    private static boolean passed(ArmView arm, int dose) {
        return move(arm.cohortPatients(dose), arm.dlts(dose)) == Move.UP;
    }
}
