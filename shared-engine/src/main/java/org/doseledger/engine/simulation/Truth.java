package org.doseledger.engine.simulation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.rules.DoseSet;

/** A scenario's toxicities as one arm meets them, by population and dose, and what they make the right answer. */
final class Truth {
    private static final double EQUAL = 1e-9;

    final double[][] toxicity;
    /** By population, as a {@link DoseSet}: the doses closest to the target, and those more toxic than all of them. */
    final long[] targetDoses;

    final long[] aboveTarget;
    /** Whether the right ending for the last population is no dose. */
    final boolean allTooToxic;

    private final double target;
    private final int sampleSize;
    /** The last population's doses, from least to most toxic. */
    private final int[] rising;

    /** The present trial's virtual patients, and the tolerances of the first of them. */
    private long patients;

    private final double[] tolerances;

    Truth(ArmDesign arm, Scenario scenario) {
        toxicity = ScenarioCheck.toxicity(arm, scenario.toxicity(), new Mistakes());
        target = arm.target();
        sampleSize = arm.maxPatients();
        targetDoses = new long[toxicity.length];
        aboveTarget = new long[toxicity.length];
        for (int population = 0; population < toxicity.length; population++) {
            double[] truth = toxicity[population];
            double least =
                    Arrays.stream(truth).map(p -> Math.abs(p - target)).min().orElseThrow();
            for (int dose = 0; dose < truth.length; dose++) {
                if (Math.abs(truth[dose] - target) <= least + EQUAL) {
                    targetDoses[population] |= DoseSet.of(dose);
                } else if (truth[dose] > target) {
                    aboveTarget[population] |= DoseSet.of(dose);
                }
            }
        }
        double[] last = toxicity[lastPopulation()];
        allTooToxic = ArmResult.allTooToxic(Arrays.stream(last).boxed().toList(), target);
        rising = IntStream.range(0, last.length)
                .boxed()
                .sorted(Comparator.comparingDouble(dose -> last[dose]))
                .mapToInt(dose -> dose)
                .toArray();
        tolerances = new double[sampleSize];
    }

    /** Starts a trial. The benchmark needs these draws whether or not the arm takes the patients. */
    void meet(long virtualPatients) {
        patients = virtualPatients;
        for (int arrival = 0; arrival < sampleSize; arrival++) {
            tolerances[arrival] = VirtualPatients.draw(virtualPatients, arrival, VirtualPatients.TOLERANCE);
        }
    }

    double tolerance(int arrival) {
        return arrival < sampleSize
                ? tolerances[arrival]
                : VirtualPatients.draw(patients, arrival, VirtualPatients.TOLERANCE);
    }

    int lastPopulation() {
        return toxicity.length - 1;
    }

    boolean isTarget(int population, int dose) {
        return dose != DoseSet.NONE && DoseSet.has(targetDoses[population], dose);
    }

    /**
     * The nonparametric optimal benchmark of O'Quigley, Paoletti and Maccario (2002): the dose whose DLT rate would be
     * closest to the target if every patient were given every dose. Of equals, the most toxic under the target, else the least.
     */
    int benchmark() {
        int under = DoseSet.NONE;
        double shortfall = Double.POSITIVE_INFINITY;
        for (int dose : rising) {
            double truth = toxicity[lastPopulation()][dose];
            int dlts = 0;
            for (double tolerance : tolerances) {
                // The sign bit, since a branch on random numbers is often guessed wrong.
                dlts += (int) (Double.doubleToRawLongBits(tolerance - truth) >>> 63);
            }
            double excess = (double) dlts / sampleSize - target;
            if (excess > -EQUAL) {
                return excess < shortfall - EQUAL ? dose : under;
            }
            under = dose;
            shortfall = -excess;
        }
        return under;
    }
}
