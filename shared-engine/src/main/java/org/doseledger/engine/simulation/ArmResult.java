package org.doseledger.engine.simulation;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.jspecify.annotations.Nullable;

/**
 * The operating characteristics of one arm under one scenario. Lists by dose are in the listed order. Where there are
 * populations, the truth, the target doses and the benchmark are those of the last.
 *
 * @param targetDoses those whose true toxicity is closest to the target
 * @param selected by dose, the share of trials that end on it
 * @param correct the share that end on a target dose
 * @param correctOverFirst {@code correct} less that of the first design compared, trial by trial; 0 for the first
 * @param patientsAboveTarget how many are given a dose truly more toxic than their population's target doses
 * @param stoppedBy the share of trials whose recruitment each rule ended; of rules that fire together, safety is counted
 * @param recruitmentDays from day 0 to the start of the last patient
 * @param durationDays from day 0 to the end of all follow-up
 * @param populations empty when the arm has none
 * @param benchmark by dose, the share selected by the nonparametric optimal benchmark, which sees how each of
 *     {@code maxPatients} virtual patients would fare on every dose
 * @param rightOverFirst as {@code correctOverFirst}, of {@link #right}
 * @param backfillPatients how many of the patients joined as backfill; null when the design has none
 *
 */
public record ArmResult(
        String arm,
        List<String> doses,
        List<Double> toxicity,
        List<String> targetDoses,
        List<Estimate> selected,
        Estimate noDose,
        Estimate correct,
        Estimate correctOverFirst,
        List<Estimate> patients,
        List<Estimate> dlts,
        Estimate patientsAboveTarget,
        Map<String, Estimate> stoppedBy,
        SampleSize sampleSize,
        Estimate recruitmentDays,
        Estimate durationDays,
        List<PopulationResult> populations,
        List<Estimate> benchmark,
        Estimate benchmarkCorrect,
        Estimate rightOverFirst,
        @Since(Edition.V1_1) @Nullable Estimate backfillPatients) {
    /** When even the least toxic dose is further than this above the target, the right ending is no dose. */
    private static final double TOO_TOXIC_MARGIN = 0.1;

    /** The first release stored no comparisons, so what it stored has no gain of either kind. */
    public ArmResult {
        rightOverFirst = Objects.requireNonNullElse(rightOverFirst, correctOverFirst);
    }

    /** A result without backfill, in which the right ending is a target dose. */
    public ArmResult(
            String arm,
            List<String> doses,
            List<Double> toxicity,
            List<String> targetDoses,
            List<Estimate> selected,
            Estimate noDose,
            Estimate correct,
            Estimate correctOverFirst,
            List<Estimate> patients,
            List<Estimate> dlts,
            Estimate patientsAboveTarget,
            Map<String, Estimate> stoppedBy,
            SampleSize sampleSize,
            Estimate recruitmentDays,
            Estimate durationDays,
            List<PopulationResult> populations,
            List<Estimate> benchmark,
            Estimate benchmarkCorrect) {
        this(
                arm,
                doses,
                toxicity,
                targetDoses,
                selected,
                noDose,
                correct,
                correctOverFirst,
                patients,
                dlts,
                patientsAboveTarget,
                stoppedBy,
                sampleSize,
                recruitmentDays,
                durationDays,
                populations,
                benchmark,
                benchmarkCorrect,
                correctOverFirst,
                null);
    }

    /** The share of right endings for an arm with this target: no dose where all are too toxic, and else a target dose. */
    public Estimate right(double target) {
        return allTooToxic(toxicity, target) ? noDose : correct;
    }

    /** Whether every dose is over 10 points above the target. */
    public static boolean allTooToxic(List<Double> toxicity, double target) {
        return Collections.min(toxicity) > target + TOO_TOXIC_MARGIN + 1e-9;
    }

    /** How many patients a trial treats. */
    public record SampleSize(Estimate mean, int lowerQuartile, int median, int upperQuartile, Estimate atMaximum) {}

    /**
     * One population. One that closed before the next opened selects the dose that it closed with.
     *
     * @param noDose includes the trials in which it never opened
     */
    public record PopulationResult(
            String id,
            List<Double> toxicity,
            List<String> targetDoses,
            List<Estimate> selected,
            Estimate noDose,
            Estimate correct,
            Estimate patients) {
        /** As {@link ArmResult#right}. */
        public Estimate right(double target) {
            return allTooToxic(toxicity, target) ? noDose : correct;
        }
    }
}
