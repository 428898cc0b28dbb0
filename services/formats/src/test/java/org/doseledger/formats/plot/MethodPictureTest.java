package org.doseledger.formats.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.doseledger.formats.ArmText;
import org.junit.jupiter.api.Test;

class MethodPictureTest {
    private static Optional<Plot> draw(ArmText arm, String outcomes) {
        return MethodPicture.draw(
                arm.engine().design(),
                arm.after(outcomes),
                arm.history(outcomes).patients(),
                580,
                340);
    }

    @Test
    void eachMethodHasItsOwnAndSaysWhereTheArmStands() {
        ArmText tite = ArmText.under("{name: tite-boin}").with("followUp: {windowDays: 28, weights: linear}");
        assertThat(draw(ArmText.crm(), "1NNN")).isEmpty();
        assertThat(draw(ArmText.under("{name: boin}"), "2NNT 2NNN +2N(1)")
                        .orElseThrow()
                        .svg())
                .contains("Dose 2 has 1 of 6: up");
        assertThat(draw(ArmText.under("{name: three-plus-three}"), "")
                        .orElseThrow()
                        .svg())
                .contains("Patients at a dose", "eliminate");
        assertThat(draw(tite, "2NNT 2NN(9)N(9)").orElseThrow().description())
                .contains("with 2 pending: up from a weight of 0.60, else stay");
        assertThat(draw(
                                ArmText.under(
                                        "{name: blrm, referenceAmount: 30, priorMeans: [0, 0], priorSds: [2, 1]}"),
                                "1NNN")
                        .orElseThrow()
                        .description())
                .contains("Under 16%", "Within", "Over 33%", "Recommended");
    }
}
