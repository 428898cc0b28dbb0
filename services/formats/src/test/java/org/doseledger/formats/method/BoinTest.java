package org.doseledger.formats.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.doseledger.formats.method.Reference.figure;
import static org.doseledger.formats.method.Reference.figures;
import static org.doseledger.formats.method.Reference.means;
import static org.doseledger.formats.method.Reference.outcomes;
import static org.doseledger.formats.method.Reference.rows;
import static org.doseledger.formats.method.Reference.simulate;
import static org.doseledger.formats.method.Reference.whole;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.doseledger.engine.method.DecisionTable;
import org.doseledger.engine.method.Methods;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.recommendation.Observation;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.recommendation.Recommendation.Action;
import org.doseledger.engine.rules.Words;
import org.doseledger.engine.simulation.ArmResult;
import org.doseledger.formats.ArmText;
import org.junit.jupiter.api.Test;

class BoinTest {
    private static final ArmText BOIN = ArmText.under("{name: boin}");
    private static final ArmText TITE = ArmText.under("{name: tite-boin}")
            .with("{followUp: {windowDays: 1000, weights: linear}, cohort: {size: 1, minFollowUpDays: 0}}");

    @Test
    void hasThePackagesBoundaries() {
        for (CSVRecord row : rows("boin-boundaries")) {
            ArmText arm = ArmText.under("{name: boin, extraSafe: true}")
                    .with("{maxPatients: 60, target: " + row.get("target") + "}");
            List<String> expected = Stream.of(
                            "n", "escalate_max", "deescalate_min", "eliminate_min", "extrasafe_stop_min")
                    .map(column -> row.get(column).isEmpty() ? "-" : row.get(column))
                    .toList();
            assertThat(DecisionTable.of(arm.engine().design()).orElseThrow().rows())
                    .as("%s", row)
                    .contains(expected);
            assertThat(Methods.describe(arm.engine().design()).get(1))
                    .contains(Words.decimals(figure(row, "lambda_e"), 3), Words.decimals(figure(row, "lambda_d"), 3));
            int n = whole(row, "n");
            assertThat(arm.after(outcomes(3, n, whole(row, "escalate_max"))).dose())
                    .as("%s", row)
                    .isEqualTo("4");
            assertThat(arm.after(outcomes(3, n, whole(row, "deescalate_min"))).dose())
                    .as("%s", row)
                    .isEqualTo("2");
        }
    }

    @Test
    void selectsThePackagesFinalDose() {
        Map<String, String> variants =
                Map.of("mtd", "", "mtd_boundMTD", ", boundFinalDose: true", "mtd_extrasafe", ", extraSafe: true");
        for (CSVRecord row : rows("boin-select-mtd")) {
            double[] patients = figures(row, "n");
            double[] dlts = figures(row, "dlts");
            String all = IntStream.range(0, patients.length)
                    .mapToObj(i -> outcomes(i + 1, (int) patients[i], (int) dlts[i]))
                    .collect(Collectors.joining());
            variants.forEach((column, keys) -> {
                ArmText arm = ArmText.under("{name: boin" + keys + "}")
                        .doses(patients.length)
                        .with("target: " + row.get("target"));
                assertThat(Objects.toString(arm.ended(all).finalDose().dose(), "0"))
                        .as("%s of %s", column, row)
                        .isEqualTo(row.get(column));
            });
        }
    }

    @Test
    void hasThePackagesOperatingCharacteristics() {
        Map<String, String> options = Map.of(
                "",
                "{}",
                "n.earlystop=9",
                "stopping: [{rule: stable-dose, patients: 9}]",
                "titration=TRUE",
                "cohort: {size: 3, minFollowUpDays: 28, sizeUntilFirstDlt: 1}",
                "boundMTD=TRUE",
                "method: {name: boin, boundFinalDose: true}",
                "startdose=3",
                "startDose: 3",
                "extrasafe=TRUE",
                "method: {name: boin, extraSafe: true}");
        for (CSVRecord row : rows("boin-oc")) {
            double[] truth = figures(row, "true_p");
            ArmResult result = simulate(BOIN.doses(truth.length).with(options.get(row.get("option"))), truth, 40_000);
            assertThat(means(result.selected()))
                    .as("%s", row)
                    .containsExactly(
                            Arrays.stream(figures(row, "select_pct"))
                                    .map(percent -> percent / 100)
                                    .toArray(),
                            within(0.01));
            assertThat(result.noDose().mean()).as("%s", row).isCloseTo(figure(row, "no_dose_pct") / 100, within(0.01));
            assertThat(means(result.patients())).as("%s", row).containsExactly(figures(row, "patients"), within(0.15));
            assertThat(means(result.dlts())).as("%s", row).containsExactly(figures(row, "dlts"), within(0.15));
        }
    }

    /** At dose 3, with each pending patient at one weight. */
    private static String move(CSVRecord row, double weight) {
        int pending = whole(row, "pending");
        String all = "3" + "T".repeat(whole(row, "dlts")) + "N".repeat(whole(row, "n") - whole(row, "dlts") - pending)
                + ("N(" + Math.max(0, Math.min(999, Math.round(1000 * weight))) + ")").repeat(pending);
        Recommendation next = TITE.with("target: " + row.get("target")).after(all);
        return next.action() == Action.WAIT && next.dose().equals("3")
                ? "SUS"
                : !next.doses().get(2).excludedBy().isEmpty()
                        ? "DE"
                        : Map.of("2", "D", "3", "S", "4", "E").get(next.dose());
    }

    @Test
    void titeBoinDecidesEveryStateAsThePaperDoes() {
        for (CSVRecord row : rows("tite-boin-all-states")) {
            String decision = row.get("decision");
            DecisionTable.Cell cell = DecisionTable.of(
                            TITE.with("target: " + row.get("target")).engine().design())
                    .orElseThrow()
                    .at(whole(row, "n"), whole(row, "dlts"), whole(row, "pending"));
            assertThat(List.of("E", "ES", "S", "SD", "D", "DE", "SUS")
                            .get(cell.move().ordinal()))
                    .as("%s", row)
                    .isEqualTo(decision);
            if (row.get("stft").isEmpty()) {
                assertThat(List.of(move(row, 0), move(row, 1))).as("%s", row).containsOnly(decision);
            } else {
                assertThat(cell.threshold()).as("%s", row).isCloseTo(figure(row, "stft"), within(1e-6));
                double each = figure(row, "stft") / whole(row, "pending");
                assertThat(move(row, each + 0.001) + move(row, each - 0.001))
                        .as("%s", row)
                        .isEqualTo(decision);
            }
        }
    }

    @Test
    void explainsInItsOwnTerms() {
        assertThat(BOIN.after("1NNN 2NNT 2NNN").reasons())
                .containsExactly("DLTs at dose 2: 1 of 6 is under 0.236, so one up, to dose 3.");
        Recommendation barred = BOIN.after("1NNN 2TTT 1NNN");
        assertThat(barred.dose()).isEqualTo("1");
        assertThat(barred.reasons().get(0)).contains("but dose 2 and all above it are eliminated: with 3 of 3");
        assertThat(barred.doses().get(4))
                .extracting("toxicity", "excludedBy")
                .containsExactly(null, List.of("elimination"));
        assertThat(TITE.after("2NN(9)N(9)").reasons())
                .containsExactly(
                        "DLTs at dose 2: 0 of 3, but 2 still in follow-up is more than half, so wait, on dose 2.");
    }

    @Test
    void aLateDltEliminatesALowerDoseAndLosingTheLowestStopsTheArm() {
        assertThat(BOIN.after("1NNN 2TTT 3NNN 4NNN").dose()).isEqualTo("1");
        Recommendation lost = BOIN.after("1TTT");
        assertThat(lost.action()).isEqualTo(Action.HOLD_FOR_SAFETY);
        assertThat(lost.fired(Recommendation.RuleKind.SAFETY).get(0).rule()).isEqualTo("lowest-dose-eliminated");
    }

    @Test
    void waitsForEverybodyAtTheDoseButNeverForOneWhoLeft() {
        assertThat(BOIN.after("1NNN(3) 1NNN").action()).isEqualTo(Action.WAIT);
        List<Observation> left = TITE.history("2NN(9)N(9)").patients().stream()
                .map(each -> new Observation(
                        each.patient(),
                        each.dose(),
                        null,
                        each.cohort(),
                        false,
                        each.days(),
                        Observation.Standing.LEFT))
                .toList();
        assertThat(TITE.engine()
                        .recommend(new ArmHistory(left, null, Map.of(), false, Set.of(), false))
                        .action())
                .isEqualTo(Action.ENROL);
    }

    @Test
    void backfillThatDisagreesIsPooled() {
        assertThat(BOIN.after("1NNN 2NNN +1NNN").dose()).isEqualTo("3");
        // 2 of 6 says stay; pooled, 2 of 9 says up and 3 of 12 says stay.
        assertThat(BOIN.after("1NNN 2NNN +1TTN").dose()).isEqualTo("3");
        assertThat(BOIN.after("1NNN 2NNN +1TTTNNN").dose()).isEqualTo("2");
        // From dose 2: 6 of 15 says down, and so does 4 of 9 by itself.
        Recommendation down = BOIN.after("1NNN 2NNN 3NNT 3NNT +2TTTTNN");
        assertThat(down.dose()).isEqualTo("1");
        assertThat(down.reasons().get(0)).contains("Pooled from there, 6 of 15 is over 0.359");
        // 3 of 7 at dose 2 says down, 3 of 10 with dose 3 does not, and 5 of 13 with dose 4 does.
        assertThat(BOIN.after("1NNN 2NNN 3NNN 4TTN +2TTTN").dose()).isEqualTo("3");
        assertThat(BOIN.after("1NNN 2NNN +1TTTNNN +1N(1)N(1)N(1)").dose()).isEqualTo("2");
    }

    @Test
    void closesADoseToBackfillWhenItAndItsPoolSayDown() {
        assertThat(BOIN.after("1NNN 2NNT 2NNN 3NNN +1TTN").doses().get(0).cleared())
                .isTrue();
        assertThat(BOIN.after("1NNN 2NNT 3NNN 3NNN 3NNN +1TTTN").doses().get(0))
                .extracting("cleared", "excludedBy")
                .containsExactly(false, List.of());
    }
}
