package org.doseledger.engine.method;

import org.doseledger.engine.rules.DoseSet;

/**
 * What backfill changes under BOIN, on finished patients alone. This is the rule of Zhao et al. 2024, as others
 * describe it: we did not have the paper. It also asks for a response at a backfilled dose, which is left to the committee.
 */
record BoinBackfill(BoinRule rule) {
    /** The highest backfilled dose under the current one that says down, or says stay while the current one says up. */
    int dissenter(MethodView arm, int current, Move said) {
        for (int dose = current - 1; dose >= 0; dose--) {
            if (arm.patients(dose) - arm.cohortPatients(dose) > arm.unfinishedBackfill(dose)) {
                Move own = over(arm, dose, dose);
                if (own == Move.DOWN || (own == Move.STAY && said == Move.UP)) {
                    return dose;
                }
            }
        }
        return DoseSet.NONE;
    }

    /** The next dose by the rates pooled from a dissenting dose. It may lie off either end of the ladder. */
    int pooled(MethodView arm, int dissenter, int current) {
        Move move = over(arm, dissenter, current);
        if (move != Move.DOWN) {
            return move == Move.UP ? current + 1 : current;
        }
        int dose = current - 1;
        while (dose >= dissenter && over(arm, dissenter, dose) == Move.DOWN) {
            dose--;
        }
        return dose;
    }

    /** All but the doses whose own rate, and whose rate pooled with the next dose up, both say down. */
    long open(MethodView arm) {
        long closed = 0;
        int top = arm.ladder().top();
        for (int dose = 0; dose <= top; dose++) {
            boolean toxic = over(arm, dose, dose) == Move.DOWN && over(arm, dose, Math.min(top, dose + 1)) == Move.DOWN;
            closed |= toxic ? DoseSet.of(dose) : 0;
        }
        return ~closed;
    }

    private Move over(MethodView arm, int first, int last) {
        int patients = 0;
        int dlts = 0;
        for (int dose = first; dose <= last; dose++) {
            patients += arm.finished(dose);
            dlts += arm.dlts(dose);
        }
        return rule.move(patients, dlts);
    }
}
