package org.doseledger.engine.simulation;

import java.util.Arrays;
import org.doseledger.engine.design.ArmDesign;

/** How soon the next patient may start, by the design's {@code gapDays} and {@code sentinelDays}. */
final class Pace {
    private final int gapDays;
    private final int sentinelDays;

    /** By lane and dose: the day from which others may follow its first patient, or 0 while it has none. */
    private final double[][] sentinelEnds;

    private double gapEnd;

    Pace(ArmDesign design, int lanes) {
        gapDays = design.cohort().gapDays();
        sentinelDays = design.cohort().sentinelDays();
        sentinelEnds = new double[lanes][design.doses().size()];
    }

    void reset() {
        gapEnd = 0;
        for (int lane = 0; sentinelDays > 0 && lane < sentinelEnds.length; lane++) {
            Arrays.fill(sentinelEnds[lane], 0);
        }
    }

    /** The first day, from this one on, on which a patient may start on a dose. */
    double earliest(int lane, int dose, double day) {
        return gapDays + sentinelDays == 0 ? day : Math.max(day, Math.max(gapEnd, sentinelEnds[lane][dose]));
    }

    void started(int lane, int dose, double day) {
        gapEnd = day + gapDays;
        if (sentinelDays > 0 && sentinelEnds[lane][dose] == 0) {
            sentinelEnds[lane][dose] = day + sentinelDays;
        }
    }
}
