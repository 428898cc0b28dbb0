package org.doseledger.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Times the R packages, where they are installed, through their published functions. */
final class RPackages {

    private RPackages() {}

    /** The trial of concorde-a-as-simulated.yaml, as near as dfcrm comes: its weights are linear and it never stops. */
    static Optional<Timing> titesim(List<Double> truth, int trials) throws IOException, InterruptedException {
        return time(
                "dfcrm",
                trials,
                "dfcrm::titesim(" + RScript.vector(truth) + ", dfcrm::getprior(0.05, 0.25, 4, 6), 0.25, 30, 3, nsim = "
                        + trials + ", obswin = 405, rate = 27, scale = 0.634, count = FALSE)$level");
    }

    /** ADePT-DDR's doses, skeleton and orderings, with 30 fully followed patients in cohorts of one. */
    static Optional<Timing> pocrm(List<Double> truth, int trials) throws IOException, InterruptedException {
        return time(
                "pocrm",
                trials,
                "30 * pocrm::pocrm.sim(" + RScript.vector(truth) + ", pocrm::getwm(rbind(1:6, c(1, 2, 3, 5, 4, 6)),"
                        + " dfcrm::getprior(0.05, 0.25, 5, 6)), c(0.5, 0.5), 2:6, 31, 30, 0.25, " + trials
                        + ", 0.05)$patient.allocation");
    }

    private static Optional<Timing> time(String name, int trials, String call)
            throws IOException, InterruptedException {
        return RScript.run(
                        name, "seconds <- system.time(patients <- " + call + ")[['elapsed']]; cat(seconds, patients)")
                .map(printed ->
                        Stream.of(printed.split(" ")).map(Double::valueOf).toList())
                .map(figures -> new Timing(trials / figures.get(0), figures.subList(1, figures.size())));
    }

    /** With the mean patients at each dose, which shows that both sides did the same work. */
    record Timing(double trialsASecond, List<Double> patients) {
        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "%,9.1f trials/s, patients by dose %s",
                    trialsASecond,
                    patients.stream()
                            .map(mean -> String.format(Locale.ROOT, "%.1f", mean))
                            .toList());
        }
    }
}
