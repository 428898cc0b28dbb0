package org.doseledger.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.doseledger.benchmarks.RPackages.Timing;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.simulation.Accrual;
import org.doseledger.engine.simulation.ArmResult;
import org.doseledger.engine.simulation.Estimate;
import org.doseledger.engine.simulation.Onset;
import org.doseledger.engine.simulation.Progress;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.SimulatedConduct;
import org.doseledger.engine.simulation.SimulationOptions;
import org.doseledger.engine.simulation.Simulator;

/** The simulator beside dfcrm and pocrm, on one thread and on two, and the cost of a live recommendation. */
public final class SimulatorSpeed {
    private static final int RUNS = 5;

    /** Until Java has compiled a recommendation fully, which takes seconds, it is several times slower. */
    private static final Duration WARM_UP = Duration.ofSeconds(8);

    private static final List<Double> CONCORDE_TRUTH = List.of(0.1, 0.175, 0.25, 0.3, 0.4, 0.5);
    private static final List<Double> ADEPT_TRUTH = List.of(0.06, 0.09, 0.12, 0.25, 0.4, 0.45);

    private static final List<Double> ALL_TOXIC = List.of(0.5, 0.6, 0.65, 0.7, 0.75, 0.8);

    private SimulatorSpeed() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        ArmEngine concorde = Examples.engine("concorde-a-as-simulated.yaml");
        Scenario average = scenario(CONCORDE_TRUTH, 15);
        Timing one = time(concorde, average, 100_000, 1);
        Timing two = time(concorde, average, 200_000, 2);
        report("concorde-a-as-simulated.yaml", one, "dfcrm::titesim", RPackages.titesim(CONCORDE_TRUTH, 200));
        System.out.printf(
                Locale.ROOT,
                "  %-15s %s%n  two threads give %.2f times one%n",
                "two threads",
                two,
                two.trialsASecond() / one.trialsASecond());

        // The same trial as dfcrm runs it, to show by the patients at each dose that the two agree.
        ArmEngine linear = Examples.engine(
                "concorde-a-as-simulated.yaml",
                "[{day: 135, weight: 0.9}]",
                "linear",
                "highest-tried",
                "last-dose",
                "    stopping:\n      - {rule: interval-above, level: 0.95, above: 0.3}\n",
                "");
        System.out.println("  dfcrm's rules   " + time(linear, average, 100_000, 1));

        // pocrm has no restrictions or safety rule, so they are taken out here too.
        ArmEngine plain = Examples.engine(
                "adept-ddr-po-crm.yaml",
                "size: 3",
                "size: 1",
                "maxPatients: 60",
                "maxPatients: 30",
                "    restrictions:\n      - {rule: no-skip, from: highest-tried}\n",
                "",
                "      - {rule: too-toxic, above: 0.35, probability: 0.8, minPatients: 3}\n",
                "",
                "patients: 15",
                "patients: 31");
        report(
                "Likelihood PO-CRM, 30 patients",
                time(plain, scenario(ADEPT_TRUTH, 30), 50_000, 1),
                "pocrm::pocrm.sim",
                RPackages.pocrm(ADEPT_TRUTH, 1000));

        ArmEngine adept = Examples.engine("adept-ddr.yaml");
        System.out.println("adept-ddr.yaml\n  one thread      " + time(adept, scenario(ADEPT_TRUTH, 30), 50_000, 1));
        for (String example :
                List.of("adept-ddr.yaml", "concorde.yaml", "adept-ddr-boin.yaml", "adept-ddr-tite-boin.yaml")) {
            conducts(example, ADEPT_TRUTH);
            conducts(example, ALL_TOXIC);
        }
        conducts("breast-49.yaml", ADEPT_TRUTH.subList(1, 5));
        conducts("breast-49.yaml", ALL_TOXIC.subList(0, 4));
        live("concorde-a-as-simulated.yaml", concorde, average);
        live("adept-ddr.yaml", adept, scenario(ADEPT_TRUTH, 30));
        live("adept-ddr-averaged.yaml", Examples.engine("adept-ddr-averaged.yaml"), scenario(ADEPT_TRUTH, 30));
    }

    private static Scenario scenario(List<Double> truth, double everyDays) {
        return Scenario.of("benchmark", truth, new Accrual(Accrual.Pattern.FIXED, everyDays), new Onset.Uniform());
    }

    /** The median of several runs, after one to warm up. */
    private static Timing time(ArmEngine engine, Scenario scenario, int trials, int threads) {
        List<Timing> timings = new ArrayList<>();
        for (int run = 0; run <= RUNS; run++) {
            long start = System.nanoTime();
            ArmResult result = Simulator.compare(
                            List.of(engine),
                            List.of(scenario),
                            SimulationOptions.of(trials, run, threads),
                            Progress.NONE)
                    .get(0)
                    .arms()
                    .get(0);
            timings.add(new Timing(
                    trials * 1e9 / (System.nanoTime() - start),
                    result.patients().stream().map(Estimate::mean).toList()));
        }
        return timings.stream()
                .skip(1)
                .sorted(Comparator.comparingDouble(Timing::trialsASecond))
                .toList()
                .get(RUNS / 2);
    }

    /** The two conducts take turns, and the quickest of each one's runs counts. */
    private static void conducts(String example, List<Double> truth) {
        List<ArmEngine> design = List.of(Examples.engine(example));
        long[] quickest = {Long.MAX_VALUE, Long.MAX_VALUE};
        for (int run = 0; run < 4 * RUNS; run++) {
            for (int live = 0; live < 2; live++) {
                SimulationOptions options = SimulationOptions.of(2000, 1, 1)
                        .under(live == 1 ? SimulatedConduct.LIVE : SimulatedConduct.PUBLISHED);
                long start = System.nanoTime();
                Simulator.compare(design, List.of(scenario(truth, 30)), options, Progress.NONE);
                quickest[live] = Math.min(quickest[live], System.nanoTime() - start);
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%s, %s: live takes %.2f times as long as published%n",
                example,
                truth,
                (double) quickest[1] / quickest[0]);
    }

    private static void report(String title, Timing ours, String name, Optional<Timing> theirs) {
        System.out.printf(Locale.ROOT, "%s%n  %-15s %s%n", title, "one thread", ours);
        System.out.println(theirs.map(timing -> String.format(
                        Locale.ROOT,
                        "  %-15s %s%n  one thread is %,.0f times as fast",
                        name,
                        timing,
                        ours.trialsASecond() / timing.trialsASecond()))
                .orElse("  " + name + " is not installed, so there is nothing to compare with"));
    }

    private static void live(String title, ArmEngine engine, Scenario scenario) {
        List<ArmHistory> histories = IntStream.range(0, 1000)
                .mapToObj(number -> Simulator.wholeDayTrial(engine, scenario, 1, number))
                .filter(trial -> trial.patients().size() >= 30)
                .map(trial -> trial.observed(30, trial.patients().get(29).startDay() + 10))
                .map(patients -> new ArmHistory(patients, null, Map.of(), false, Set.of(), false))
                .toList();
        long warm = System.nanoTime() + WARM_UP.toNanos();
        while (System.nanoTime() < warm) {
            histories.forEach(engine::recommend);
        }
        double[] micros = new double[10 * RUNS];
        long sentences = 0;
        for (int run = 0; run < micros.length; run++) {
            long start = System.nanoTime();
            for (ArmHistory history : histories) {
                sentences += engine.recommend(history).reasons().size();
            }
            micros[run] = (System.nanoTime() - start) / 1e3 / histories.size();
        }
        Arrays.sort(micros);
        System.out.printf(
                Locale.ROOT,
                "A live recommendation for 30 patients, %s: %.0f microseconds, %.1f sentences%n",
                title,
                micros[micros.length / 2],
                (double) sentences / micros.length / histories.size());
    }
}
