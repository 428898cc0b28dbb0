package org.doseledger.engine.method;

import java.util.Objects;
import org.apache.commons.math3.util.FastMath;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.rules.OwnData;

/**
 * The arithmetic of BOIN (Liu and Yuan 2015) and TITE-BOIN (Yuan et al. 2018) at one dose, which has y DLTs in n
 * patients, c of whom are pending. With the target φ:
 *
 * <pre>
 * λe = ln[(1 − lower) / (1 − φ)] / ln[φ (1 − lower) / (lower (1 − φ))]
 * λd = ln[(1 − φ) / (1 − upper)] / ln[upper (1 − φ) / (φ (1 − upper))]
 * </pre>
 *
 * <p>Up when y/n ≤ λe, and down when y/n &gt; λd. A pending patient counts as (1 − weight) q / (1 − q) of a DLT, with
 * q = (y + φ/2) / (n − c + 1), which turns each boundary into a threshold for the sum of their weights.
 */
final class BoinRule {
    private static final double SAME_RATE = 1e-9;

    final BoinKeys keys;
    final double target;

    /** λe and λd. */
    final double upTo;

    final double downOver;

    BoinRule(BoinKeys keys, double target) {
        this.keys = keys;
        this.target = target;
        upTo = boundary(lower(keys, target), target);
        downOver = boundary(target, upper(keys, target));
    }

    static void check(BoinKeys keys, double target, Mistakes at) {
        at.at("eliminateAt")
                .require(
                        keys.eliminateAt() >= 0.6 && keys.eliminateAt() < 1,
                        "must be at least 0.6 and below 1, but is " + keys.eliminateAt());
        if (target > 0 && target < 1) {
            double lower = lower(keys, target);
            double upper = upper(keys, target);
            at.at("lower")
                    .require(
                            lower > 0 && lower < target - SAME_RATE,
                            "must be above 0 and below the target of " + target + ", but is " + lower);
            at.at("upper")
                    .require(
                            upper > target + SAME_RATE && upper < 1,
                            "must be above the target of " + target + " and below 1, but is "
                                    + (keys.upper() == null ? "1.4 times the target unless it is given" : upper));
        }
    }

    private static double lower(BoinKeys keys, double target) {
        return Objects.requireNonNullElse(keys.lower(), 0.6 * target);
    }

    private static double upper(BoinKeys keys, double target) {
        return Objects.requireNonNullElse(keys.upper(), 1.4 * target);
    }

    /** The DLT rate that is equally likely under two toxicities. */
    private static double boundary(double less, double more) {
        return FastMath.log((1 - less) / (1 - more)) / FastMath.log(more * (1 - less) / (less * (1 - more)));
    }

    /** The fewest DLTs that make so many patients more than so sure to be above the target; n + 1 when none do. */
    int fewestDlts(int patients, double sure) {
        if (patients < OwnData.LEAST_PATIENTS) {
            return patients + 1;
        }
        int dlts = Math.max(1, (int) (patients * target));
        while (dlts <= patients && OwnData.probabilityAbove(patients, dlts, target) <= sure) {
            dlts++;
        }
        return dlts;
    }

    /** On complete data, elimination aside. Without patients it is a stay. */
    Move move(int patients, int dlts) {
        if (dlts > downOver * patients) {
            return Move.DOWN;
        }
        return patients > 0 && dlts <= upTo * patients ? Move.UP : Move.STAY;
    }

    /** With patients pending, of whom some have not left and so can be waited for. */
    Move move(int patients, int dlts, int pending, int awaited) {
        Move complete = move(patients, dlts);
        if (pending == 0 || complete == Move.DOWN) {
            return complete;
        }
        if (2 * awaited > patients) {
            return Move.WAIT;
        }
        return underTarget(patients, dlts) ? Move.UP_OR_STAY : Move.STAY_OR_DOWN;
    }

    /** The sum of the pending weights on which {@link Move#UP_OR_STAY} or {@link Move#STAY_OR_DOWN} turns. */
    double threshold(int patients, int dlts, int pending) {
        double q = (dlts + target / 2) / (patients - pending + 1);
        return pending - (patients * (underTarget(patients, dlts) ? upTo : downOver) - dlts) * (1 - q) / q;
    }

    private boolean underTarget(int patients, int dlts) {
        return (double) dlts / patients < target - SAME_RATE;
    }
}
