package org.doseledger.engine.simulation;

import java.util.Arrays;
import java.util.List;
import org.doseledger.engine.design.Control;
import org.doseledger.engine.recommendation.ArmEngine;
import org.jspecify.annotations.Nullable;

/**
 * All arms on one stream of patients. Each goes to the first arm by priority that is open, or waits for the first to open,
 * and is randomised between that arm and control.
 */
final class Platform implements Study {
    private final ArmRun[] runs;
    private final Totals totals;
    private final Control.Ratio ratio;
    private final int mostControls;
    private final int controlWindow;
    /** By arm: the places left in its present block. */
    private final int[] treatedLeft;

    private final int[] controlsLeft;
    private int controls;
    private double controlsEnd;

    Platform(List<ArmEngine> arms, @Nullable Control control, Scenario scenario, SimulatedConduct conduct) {
        runs = arms.stream().map(engine -> ArmRun.of(engine, scenario, conduct)).toArray(ArmRun[]::new);
        totals = new Totals(runs, true);
        // Without a ratio sites choose the controls themselves, and take nobody from the arms.
        Control.Ratio given = control == null ? null : control.ratio();
        ratio = given == null ? new Control.Ratio(1, 0) : given;
        mostControls = control == null || given == null ? 0 : control.maxPatients();
        controlWindow = arms.stream()
                .mapToInt(arm -> arm.design().followUp().windowDays())
                .max()
                .orElseThrow();
        treatedLeft = new int[runs.length];
        controlsLeft = new int[runs.length];
    }

    @Override
    public void run(long patients) {
        for (ArmRun run : runs) {
            run.reset(patients, VirtualPatients.tieSeed(patients));
        }
        Arrays.fill(treatedLeft, 0);
        Arrays.fill(controlsLeft, 0);
        controls = 0;
        controlsEnd = 0;
        double day = 0;
        for (int arrival = 0; recruiting(); arrival++) {
            day = place(patients, arrival, day) + runs[0].gap(arrival);
        }
        double end = controlsEnd;
        for (int i = 0; i < runs.length; i++) {
            runs[i].conclude();
            totals.arms[i].add(runs[i], runs[i]);
            end = Math.max(end, runs[i].lastDay);
        }
        totals.controls.add(controls);
        totals.duration.addDays(end);
    }

    private boolean recruiting() {
        for (ArmRun run : runs) {
            if (run.recruiting) {
                return true;
            }
        }
        return false;
    }

    /** Gives the day on which the patient starts, or is turned away. */
    private double place(long patients, int arrival, double arrives) {
        double day = arrives;
        while (true) {
            double next = Double.POSITIVE_INFINITY;
            for (int i = 0; i < runs.length; i++) {
                double opens = runs[i].offer(arrival, day);
                if (opens > day) {
                    next = Math.min(next, opens);
                } else {
                    if (controls < mostControls && toControl(i, patients, arrival)) {
                        controls++;
                        controlsEnd = day + controlWindow;
                    } else {
                        runs[i].treat(arrival, day);
                    }
                    return day;
                }
            }
            if (next == Double.POSITIVE_INFINITY) {
                return day;
            }
            day = next;
        }
    }

    /** Draws without replacement from a block of once or twice the ratio, which is a permuted block. */
    private boolean toControl(int arm, long patients, int arrival) {
        if (treatedLeft[arm] + controlsLeft[arm] == 0) {
            int times = VirtualPatients.draw(patients, arrival, VirtualPatients.BLOCK) < 0.5 ? 1 : 2;
            treatedLeft[arm] = times * ratio.treated();
            controlsLeft[arm] = times * ratio.control();
        }
        double draw = VirtualPatients.draw(patients, arrival, VirtualPatients.ALLOCATION);
        boolean control = draw * (treatedLeft[arm] + controlsLeft[arm]) < controlsLeft[arm];
        int[] left = control ? controlsLeft : treatedLeft;
        left[arm]--;
        return control;
    }

    @Override
    public Totals totals() {
        return totals;
    }
}
