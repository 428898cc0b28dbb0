package org.doseledger.engine.method;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.rules.DoseSet;

/**
 * BOIN and TITE-BOIN, as the R package BOIN 2.7.2 has the first. The next dose follows from the last cohort's dose by
 * {@link BoinRule}, and the final dose is the closest to the target by {@link IsotonicRates}. A dose and all above it are
 * eliminated when n ≥ 3 and P(p &gt; target) &gt; {@code eliminateAt}, with p ~ Beta(1 + y, 1 + n − y).
 */
final class BoinMethod implements StepwiseMethod {
    final BoinRule rule;

    /** Of the latest fit: the lowest eliminated dose, and the backfilled dose that the rates are pooled from, or none. */
    int eliminated;

    int dissenter;

    /** What the last cohort's dose says by itself, never one of two. */
    Move move = Move.STAY;

    private final boolean complete;
    private final int top;
    private final BoinBackfill backfill;
    private final IsotonicRates rates;

    /** By the number of patients, the DLTs that eliminate a dose; 0 until that is first needed. */
    private final int[] eliminating;

    private int aim;
    private boolean waits;

    BoinMethod(ArmDesign arm, BoinKeys keys) {
        rule = new BoinRule(keys, arm.target());
        complete = keys.needsFullFollowUp();
        top = arm.doses().size() - 1;
        backfill = new BoinBackfill(rule);
        rates = new IsotonicRates(top + 1);
        eliminating = new int[arm.mostPatients() + 1];
    }

    @Override
    public void fit(MethodView arm) {
        eliminated = lowestEliminated(arm);
        int current = arm.lastDose();
        if (current == DoseSet.NONE) {
            aim = DoseSet.NONE;
            waits = false;
            return;
        }
        move = complete ? rule.move(patients(arm, current), arm.dlts(current)) : moveWithPending(arm, current);
        int next = move == Move.UP ? current + 1 : move == Move.DOWN ? current - 1 : current;
        dissenter = backfill.dissenter(arm, current, move);
        if (dissenter != DoseSet.NONE) {
            int pooled = backfill.pooled(arm, dissenter, current);
            // Pooling leaves out those who are pending here, so it may not overrule their caution.
            next = !complete && arm.patients(current) > arm.finished(current) ? Math.min(next, pooled) : pooled;
        }
        waits = complete ? StepwiseMethod.awaited(arm, current) > 0 : move == Move.WAIT && next == current;
        aim = Math.max(0, Math.min(top, next));
    }

    private Move moveWithPending(MethodView arm, int dose) {
        int patients = arm.patients(dose);
        int pending = patients - arm.finished(dose);
        Move either = rule.move(patients, arm.dlts(dose), pending, arm.inFollowUp(dose));
        if (either != Move.UP_OR_STAY && either != Move.STAY_OR_DOWN) {
            return either;
        }
        double surplus = arm.unfinishedWeight(dose) - rule.threshold(patients, arm.dlts(dose), pending);
        if (either == Move.UP_OR_STAY) {
            return surplus >= 0 ? Move.UP : Move.STAY;
        }
        return surplus <= 0 ? Move.DOWN : Move.STAY;
    }

    /** The n of a dose. BOIN waits for a cohort's members but not for backfill, whom it leaves out until they finish. */
    int patients(MethodView arm, int dose) {
        return arm.patients(dose) - (complete ? arm.unfinishedBackfill(dose) : 0);
    }

    private int lowestEliminated(MethodView arm) {
        for (int dose = 0; dose <= top; dose++) {
            int dlts = arm.dlts(dose);
            if (dlts > 0 && dlts >= eliminating(patients(arm, dose))) {
                return dose;
            }
        }
        return DoseSet.NONE;
    }

    private int eliminating(int patients) {
        if (patients >= eliminating.length) {
            return rule.fewestDlts(patients, rule.keys.eliminateAt());
        }
        if (eliminating[patients] == 0) {
            eliminating[patients] = rule.fewestDlts(patients, rule.keys.eliminateAt());
        }
        return eliminating[patients];
    }

    @Override
    public long allowed(MethodView arm) {
        return eliminated == DoseSet.NONE ? DoseSet.ALL : DoseSet.upTo(eliminated - 1);
    }

    @Override
    public int aim(MethodView arm) {
        return aim;
    }

    @Override
    public boolean waits(MethodView arm) {
        return waits;
    }

    @Override
    public long openToBackfill(MethodView arm) {
        return backfill.open(arm);
    }

    @Override
    public int finalDose(MethodView arm) {
        int best = DoseSet.NONE;
        double least = Double.POSITIVE_INFINITY;
        for (long doses = rates.fit(arm, arm.tried() & arm.allowed()); doses != 0; doses &= doses - 1) {
            int dose = DoseSet.lowest(doses);
            double distance = Math.abs(rates.at(dose) - rule.target);
            if (distance < least && !(rule.keys.boundFinalDose() && rates.at(dose) > rule.downOver)) {
                best = dose;
                least = distance;
            }
        }
        return best;
    }

    @Override
    public double toxicity(MethodView arm, int dose) {
        // A dose that could be final shows the figure that would choose it, which the barred doses have no part in.
        long candidates = arm.tried() & arm.allowed();
        long fitted = rates.fit(arm, DoseSet.has(candidates, dose) ? candidates : DoseSet.upTo(top));
        return DoseSet.has(fitted, dose) ? rates.at(dose) : Double.NaN;
    }

    @Override
    public Explanation explanation(MethodView arm) {
        return new BoinExplanation(this, arm);
    }
}
