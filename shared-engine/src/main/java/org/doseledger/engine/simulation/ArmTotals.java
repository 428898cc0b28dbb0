package org.doseledger.engine.simulation;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.StoppingRule;

/** Counts what becomes of one arm, trial after trial. */
final class ArmTotals {
    private final ArmDesign design;
    private final Truth truth;
    private final List<StoppingRule> rules;
    private final int doses;

    /** Counts of trials by dose have "no dose" first, so a dose is at its place + 1. */
    private final long[] selected;

    private final long[][] selectedByPopulation;
    private final long[] benchmark;
    private final long[] stoppedBy;
    private final long[] sizes;
    private final Sum[] patients;
    private final Sum[] dlts;
    private final Sum[] populationSizes;
    private final Sum size = new Sum();
    private final Sum aboveTarget = new Sum();
    private final Sum correctOverFirst = new Sum();
    private final Sum rightOverFirst = new Sum();
    private final Sum backfilled = new Sum();
    private long atMaximum;
    private final Sum recruitment = new Sum();
    private final Sum duration = new Sum();

    /** Of the trial being added. */
    private final int[] patientsNow;

    private final int[] dltsNow;
    private final int[] populationSizesNow;

    ArmTotals(ArmRun run) {
        design = run.design;
        truth = run.truth;
        rules = run.decider.rules();
        doses = design.doses().size();
        int populations = run.selected.length;
        selected = new long[doses + 1];
        selectedByPopulation = new long[populations][doses + 1];
        benchmark = new long[doses + 1];
        stoppedBy = new long[rules.size()];
        sizes = new long[design.mostPatients() + 1];
        patients = Sum.several(doses);
        dlts = Sum.several(doses);
        populationSizes = Sum.several(populations);
        patientsNow = new int[doses];
        dltsNow = new int[doses];
        populationSizesNow = new int[populations];
    }

    /** Adds a trial that has just been run, beside the first design's trial on the same patients. */
    void add(ArmRun run, ArmRun first) {
        int above = 0;
        for (int patient = 0; patient < run.size; patient++) {
            int dose = run.doses[patient];
            patientsNow[dose]++;
            dltsNow[dose] += run.hadDlt(patient) ? 1 : 0;
            populationSizesNow[run.populations[patient]]++;
            above += DoseSet.has(truth.aboveTarget[run.populations[patient]], dose) ? 1 : 0;
        }
        drain(patientsNow, patients);
        drain(dltsNow, dlts);
        drain(populationSizesNow, populationSizes);
        for (int population = 0; population < run.selected.length; population++) {
            selectedByPopulation[population][run.selected[population] + 1]++;
        }
        selected[run.finalDose + 1]++;
        benchmark[run.truth.benchmark() + 1]++;
        stoppedBy[run.stoppedBy]++;
        sizes[run.size]++;
        size.add(run.size);
        aboveTarget.add(above);
        correctOverFirst.add((run.correct() ? 1 : 0) - (first.correct() ? 1 : 0));
        rightOverFirst.add((run.right() ? 1 : 0) - (first.right() ? 1 : 0));
        backfilled.add(run.size - run.escalated);
        atMaximum += run.escalated == design.maxPatients() ? 1 : 0;
        recruitment.addDays(run.lastStart);
        duration.addDays(run.lastDay);
    }

    private static void drain(int[] counts, Sum[] sums) {
        for (int i = 0; i < counts.length; i++) {
            sums[i].add(counts[i]);
            counts[i] = 0;
        }
    }

    void add(ArmTotals other) {
        add(selected, other.selected);
        add(benchmark, other.benchmark);
        add(stoppedBy, other.stoppedBy);
        add(sizes, other.sizes);
        for (int population = 0; population < populationSizes.length; population++) {
            add(selectedByPopulation[population], other.selectedByPopulation[population]);
            populationSizes[population].add(other.populationSizes[population]);
        }
        for (int dose = 0; dose < doses; dose++) {
            patients[dose].add(other.patients[dose]);
            dlts[dose].add(other.dlts[dose]);
        }
        size.add(other.size);
        aboveTarget.add(other.aboveTarget);
        correctOverFirst.add(other.correctOverFirst);
        rightOverFirst.add(other.rightOverFirst);
        backfilled.add(other.backfilled);
        atMaximum += other.atMaximum;
        recruitment.add(other.recruitment);
        duration.add(other.duration);
    }

    private static void add(long[] counts, long[] more) {
        Arrays.setAll(counts, i -> counts[i] + more[i]);
    }

    ArmResult result(int trials) {
        int last = truth.lastPopulation();
        Map<String, Long> stops = new LinkedHashMap<>();
        for (int i = 0; i < rules.size(); i++) {
            stops.merge(rules.get(i).name(), stoppedBy[i], Long::sum);
        }
        Map<String, Estimate> stopShares = new LinkedHashMap<>();
        stops.forEach((rule, count) -> stopShares.put(rule, Sum.share(count, trials)));
        return new ArmResult(
                design.id(),
                design.doseIds(),
                toxicity(last),
                targetDoses(last),
                shares(selected, trials),
                Sum.share(selected[0], trials),
                correct(selected, last, trials),
                correctOverFirst.estimate(trials),
                Stream.of(patients).map(sum -> sum.estimate(trials)).toList(),
                Stream.of(dlts).map(sum -> sum.estimate(trials)).toList(),
                aboveTarget.estimate(trials),
                Collections.unmodifiableMap(stopShares),
                new ArmResult.SampleSize(
                        size.estimate(trials),
                        quantile(0.25, trials),
                        quantile(0.5, trials),
                        quantile(0.75, trials),
                        Sum.share(atMaximum, trials)),
                recruitment.estimateDays(trials),
                duration.estimateDays(trials),
                IntStream.range(0, design.populations().size())
                        .mapToObj(each -> population(each, trials))
                        .toList(),
                shares(benchmark, trials),
                correct(benchmark, last, trials),
                rightOverFirst.estimate(trials),
                design.backfill() == null ? null : backfilled.estimate(trials));
    }

    private ArmResult.PopulationResult population(int population, int trials) {
        long[] counts = selectedByPopulation[population];
        return new ArmResult.PopulationResult(
                design.populations().get(population).id(),
                toxicity(population),
                targetDoses(population),
                shares(counts, trials),
                Sum.share(counts[0], trials),
                correct(counts, population, trials),
                populationSizes[population].estimate(trials));
    }

    private List<Double> toxicity(int population) {
        return Arrays.stream(truth.toxicity[population]).boxed().toList();
    }

    private List<String> targetDoses(int population) {
        return IntStream.range(0, doses)
                .filter(dose -> truth.isTarget(population, dose))
                .mapToObj(design.doseIds()::get)
                .toList();
    }

    private Estimate correct(long[] counts, int population, int trials) {
        return Sum.share(
                IntStream.range(0, doses)
                        .filter(dose -> truth.isTarget(population, dose))
                        .mapToLong(dose -> counts[dose + 1])
                        .sum(),
                trials);
    }

    private static List<Estimate> shares(long[] counts, int trials) {
        return LongStream.of(counts)
                .skip(1)
                .mapToObj(count -> Sum.share(count, trials))
                .toList();
    }

    /** The least sample size that so great a share of trials do not exceed. */
    private int quantile(double share, int trials) {
        int patientCount = 0;
        for (long within = sizes[0]; within < share * trials; within += sizes[patientCount]) {
            patientCount++;
        }
        return patientCount;
    }
}
