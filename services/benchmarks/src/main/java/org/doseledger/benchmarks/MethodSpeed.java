package org.doseledger.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.simulation.Accrual;
import org.doseledger.engine.simulation.ArmResult;
import org.doseledger.engine.simulation.Onset;
import org.doseledger.engine.simulation.Progress;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.SimulationOptions;
import org.doseledger.engine.simulation.Simulator;

/** BOIN beside the R package's {@code get.oc}, and the logistic model beside sampling in JAGS, in processor time. */
public final class MethodSpeed {
    private static final int RUNS = 7;
    private static final List<Double> TRUTH = List.of(0.05, 0.15, 0.3, 0.45, 0.6);

    /** The trial of blrm.yaml with one chain of 1,000 + 10,000 draws a cohort, which finds a chance to about 0.01. */
    private static final String SAMPLED = """
            text <- "model { for (d in 1:5) { logit(p[d]) <- a + exp(b) * x[d]; y[d] ~ dbin(p[d], n[d]) }
              a ~ dnorm(-0.7, 0.25); b ~ dnorm(0, 1) }"
            amounts <- c(5, 10, 20, 35, 50)
            trial <- function() {
              n <- y <- rep(0, 5); dose <- 1
              for (cohort in 1:10) {
                n[dose] <- n[dose] + 3; y[dose] <- y[dose] + rbinom(1, 3, truth[dose])
                model <- rjags::jags.model(textConnection(text), list(x = log(amounts / 50), n = n, y = y), n.adapt = 1000, quiet = TRUE)
                p <- rjags::jags.samples(model, 'p', 10000, progress.bar = 'none')$p[, , 1]
                allowed <- which((rowMeans(p > 0.33) <= 0.25 | (sum(y) == 0 & 1:5 == 1)) & amounts <= 2 * max(amounts[n > 0]))
                if (length(allowed) == 0) break
                within <- rowMeans(p > 0.16 & p <= 0.33)[allowed]
                dose <- if (max(within) > 0.05) allowed[which.max(within)] else max(allowed)
              }
              n
            }
            """;

    private MethodSpeed() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        double boin = ours(
                Examples.engine("boin.yaml", "    stopping:\n      - {rule: stable-dose, patients: 12}\n", ""),
                300_000);
        theirs("BOIN", "", "BOIN::get.oc(0.3, truth, 10, 3, ntrial = 5000)$npatients", 5000, boin);
        double blrm = ours(
                Examples.engine(
                        "blrm.yaml",
                        "    stopping:\n      - {rule: target-probable, probability: 0.6, patients: 9}\n",
                        ""),
                1000);
        theirs("rjags", SAMPLED, "rowMeans(replicate(10, trial()))", 10, blrm);
    }

    /** Trials a second: the median of several runs, after two to warm up. */
    private static double ours(ArmEngine engine, int trials) {
        OperatingSystemMXBean clock = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        Scenario scenario = Scenario.of("benchmark", TRUTH, new Accrual(Accrual.Pattern.FIXED, 7), new Onset.Uniform());
        double[] rates = new double[RUNS];
        List<String> patients = List.of();
        for (int run = -2; run < RUNS; run++) {
            long start = clock.getProcessCpuTime();
            ArmResult result = Simulator.compare(
                            List.of(engine), List.of(scenario), SimulationOptions.of(trials, run, 1), Progress.NONE)
                    .get(0)
                    .arms()
                    .get(0);
            rates[Math.max(0, run)] = trials * 1e9 / (clock.getProcessCpuTime() - start);
            patients = result.patients().stream()
                    .map(each -> Markdown.decimal(each.mean()))
                    .toList();
        }
        Arrays.sort(rates);
        System.out.printf(
                Locale.ROOT,
                "%s: %,.0f trials/s, patients by dose %s%n",
                engine.design().methodName(),
                rates[RUNS / 2],
                String.join(" ", patients));
        return rates[RUNS / 2];
    }

    private static void theirs(String name, String setUp, String call, int trials, double ours)
            throws IOException, InterruptedException {
        Optional<String> printed = RScript.run(
                name,
                "truth <- " + RScript.vector(TRUTH) + "\n" + setUp + "seconds <- sum(system.time(patients <- " + call
                        + ")[1:2]); cat(seconds, round(patients, 1))");
        if (printed.isEmpty()) {
            System.out.println("  " + name + " is not installed, so there is nothing to compare with");
            return;
        }
        String[] figures = printed.get().split(" ", 2);
        double rate = trials / Double.parseDouble(figures[0]);
        System.out.printf(
                Locale.ROOT,
                "  %s: %,.2f trials/s, patients by dose %s%n  one thread is %,.0f times as fast%n",
                name,
                rate,
                figures[1],
                ours / rate);
    }
}
