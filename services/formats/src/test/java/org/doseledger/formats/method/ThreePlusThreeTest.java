package org.doseledger.formats.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.doseledger.formats.method.Reference.figure;
import static org.doseledger.formats.method.Reference.figures;
import static org.doseledger.formats.method.Reference.means;
import static org.doseledger.formats.method.Reference.rows;
import static org.doseledger.formats.method.Reference.simulate;

import java.util.Arrays;
import org.apache.commons.csv.CSVRecord;
import org.doseledger.engine.pathways.Pathway;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.recommendation.Recommendation.Action;
import org.doseledger.formats.ArmText;
import org.junit.jupiter.api.Test;

class ThreePlusThreeTest {
    private static ArmText variant(String letter) {
        return ArmText.under("{name: three-plus-three, deEscalate: " + !letter.equals("A") + ", confirmTopDose: "
                        + letter.equals("C") + "}")
                .with("maxPatients: 60");
    }

    /** Adds the chance of every ending, no dose first, and the patients expected at each dose. */
    private static void enumerate(Pathway pathway, double chance, double[] truth, double[] endings, double[] patients) {
        if (pathway.places() == 0) {
            Recommendation.FinalDose last = pathway.recommendation().finalDose();
            endings[last == null || last.dose() == null ? 0 : Integer.parseInt(last.dose())] += chance;
            return;
        }
        int dose = Integer.parseInt(pathway.next()) - 1;
        double p = truth[dose];
        patients[dose] += 3 * chance;
        for (int dlts = 0; dlts <= 3; dlts++) {
            enumerate(
                    pathway.then(dlts),
                    chance * (dlts % 3 == 0 ? 1 : 3) * Math.pow(p, dlts) * Math.pow(1 - p, 3 - dlts),
                    truth,
                    endings,
                    patients);
        }
    }

    @Test
    void hasTheExactProbabilitiesAndTheSimulatorFindsThem() {
        for (CSVRecord row : rows("three-plus-three-exact")) {
            double[] truth = figures(row, "true_p");
            ArmText arm = variant(row.get("variant")).doses(truth.length);
            double[] endings = new double[truth.length + 1];
            double[] patients = new double[truth.length];
            enumerate(Pathway.from(arm.engine(), arm.history("")), 1, truth, endings, patients);

            assertThat(endings[0]).as("%s", row).isCloseTo(figure(row, "no_dose"), within(1e-8));
            assertThat(Arrays.copyOfRange(endings, 1, endings.length))
                    .as("%s", row)
                    .containsExactly(figures(row, "select"), within(1e-8));
            assertThat(patients).as("%s", row).containsExactly(figures(row, "patients"), within(1e-6));
            assertThat(means(simulate(arm, truth, 40_000).selected()))
                    .as("%s", row)
                    .containsExactly(figures(row, "select"), within(0.01));
        }
    }

    @Test
    void explainsInItsOwnTerms() {
        assertThat(variant("A").after("1NNT").reasons())
                .containsExactly("DLTs at dose 1: 1 of 3, so three more on dose 1.");
        assertThat(variant("B").after("1NNN 2TTN").reasons())
                .containsExactly("DLTs at dose 2: 2 of 3 fails it, so three more on dose 1.");
        Recommendation untried = variant("A").with("startDose: 3").after("3TTN");
        assertThat(untried.finalDose().dose()).isEqualTo("2");
        assertThat(untried.warnings()).contains("The final dose, 2, was never tried.");
    }

    @Test
    void anArmThatIsCutShortEndsOnTheHighestDoseThatPassed() {
        assertThat(variant("A").ended("1NNN 2NNT").finalDose().dose()).isEqualTo("1");
        assertThat(variant("A").ended("1NNT").finalDose().dose()).isNull();
    }

    @Test
    void doesNotCompleteOnUnfinishedFollowUpOrOnBackfill() {
        assertThat(variant("A").doses(1).after("1NNN(27)").action()).isEqualTo(Action.WAIT);
        assertThat(variant("B").after("1NNN 2TTN +1NNN").action()).isEqualTo(Action.ENROL);
        assertThat(variant("B").after("1NNN 2NNN +1TT").action()).isEqualTo(Action.HOLD_FOR_SAFETY);
    }
}
