package org.doseledger.formats.method;

import static org.assertj.core.api.Assertions.assertThat;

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
