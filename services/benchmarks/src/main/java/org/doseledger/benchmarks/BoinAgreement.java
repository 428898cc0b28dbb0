package org.doseledger.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.recommendation.PatientRow;
import org.doseledger.engine.recommendation.Recommendation;

/** Final doses, and the moves from one dose, beside those of the R package BOIN on a thousand random data sets. */
public final class BoinAgreement {
    private static final int DATA_SETS = 1000;
    private static final int DOSES = 5;

    private BoinAgreement() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Random random = new Random(Examples.SEED);
        StringBuilder script = new StringBuilder("""
                move <- function(target, n, y) {
                  table <- BOIN::get.boundary(target, 8, 3)$full_boundary_tab[, n]
                  if (!is.na(table[4]) && y >= table[4]) 'barred' else if (y <= table[2]) 4 else if (y >= table[3]) 2 else 3
                }
                """);
        List<String> ours = new ArrayList<>();
        for (int set = 0; set < DATA_SETS; set++) {
            double target = (15 + random.nextInt(26)) / 100.0;
            boolean bound = random.nextBoolean();
            boolean extraSafe = random.nextBoolean();
            List<Integer> patients = IntStream.range(0, DOSES)
                    .mapToObj(dose -> dose != 2 && random.nextInt(5) == 0 ? 0 : 1 + random.nextInt(18))
                    .toList();
            List<Integer> dlts = IntStream.range(0, DOSES)
                    .mapToObj(dose -> (int) random.doubles(patients.get(dose))
                            .filter(draw -> draw < target * (0.4 + 0.35 * dose))
                            .count())
                    .toList();
            ArmEngine engine = Examples.engine(
                    "boin.yaml",
                    "target: 0.3",
                    "target: " + target,
                    "name: boin",
                    "name: boin, boundFinalDose: " + bound + ", extraSafe: " + extraSafe);
            Recommendation last = ended(engine, patients, dlts, IntStream.range(0, DOSES));
            Recommendation next = ended(engine, patients, dlts, IntStream.of(2));
            ours.add(Objects.toString(requireNonNull(last.finalDose()).dose(), "99") + " "
                    + (next.doses().get(2).excludedBy().isEmpty() ? next.dose() : "barred"));
            script.append("cat(suppressWarnings(BOIN::select.mtd(" + target + ", " + RScript.vector(patients) + ", "
                    + RScript.vector(dlts) + ", boundMTD = " + (bound ? "TRUE" : "FALSE") + ", extrasafe = "
                    + (extraSafe ? "TRUE" : "FALSE") + "))$MTD, move(" + target + ", " + patients.get(2) + ", "
                    + dlts.get(2) + "), '\\n')\n");
        }
        List<String> theirs = RScript.run("BOIN", script.toString())
                .orElseThrow(() -> new IOException("The R package BOIN is not installed"))
                .lines()
                .map(String::strip)
                .toList();
        List<String> differences = IntStream.range(0, DATA_SETS)
                .filter(set -> !ours.get(set).equals(theirs.get(set)))
                .mapToObj(set -> "Data set " + set + ": " + ours.get(set) + " here, and " + theirs.get(set) + " there")
                .toList();
        differences.forEach(System.out::println);
        System.out.println(differences.size() + " of " + DATA_SETS + " data sets differ; they have "
                + Set.copyOf(ours).size() + " distinct answers");
    }

    private static Recommendation ended(ArmEngine engine, List<Integer> patients, List<Integer> dlts, IntStream doses) {
        List<PatientRow> rows = doses.boxed()
                .flatMap(dose -> IntStream.range(0, patients.get(dose))
                        .mapToObj(i -> new PatientRow(
                                dose + "-" + i, String.valueOf(dose + 1), null, i < dlts.get(dose), 28, true)))
                .toList();
        return engine.recommend(
                new ArmHistory(engine.historyOf(rows).patients(), null, Map.of(), false, Set.of(), true));
    }
}
