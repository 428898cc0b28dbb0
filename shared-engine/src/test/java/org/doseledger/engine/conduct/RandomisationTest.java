package org.doseledger.engine.conduct;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.doseledger.engine.design.Control;
import org.doseledger.engine.design.TrialDesign;
import org.junit.jupiter.api.Test;

class RandomisationTest {
    @Test
    void theArmOnOfferIsTheFirstOpenOneThatThePatientIsEligibleFor() {
        Run run = Trial.concorde().open();
        assertThat(run.refused("no-arm-open", () -> run.enrol("P1"))).contains("Arm A", "Arm B");
        run.decide("B", "approve", "");
        assertThat(run.enrol("P1").offered()).isEqualTo("B");

        run.decide("A", "approve", "");
        assertThat(run.enrol("P2").offered()).isEqualTo("A");
        assertThat(run.enrol("P3", ",'eligibleFor':['B']").offered()).isEqualTo("B");
        run.refused("control-is-randomised", () -> run.enrol("P4", ",'arm':'RT'"));
    }

    @Test
    void nobodyIsRandomisedTwiceEvenAfterARetraction() {
        Run run = Trial.concorde()
                .set(trial -> trial.approval = TrialDesign.Approval.AUTOMATIC)
                .open();
        run.enrol("P1");

        run.retract(run.state().patient("P1").orElseThrow().admittedAt());

        run.refused("already-randomised", () -> run.enrol("P1"));
        assertThat(run.state().randomisations().count("A")).isEqualTo(1);
    }

    @Test
    void blocksKeepTheRatioVaryInSizeAndDependOnTheSecret() {
        List<Boolean> list = allocations("one secret");
        int controls = 0;
        int balanced = 0;
        for (int i = 1; i <= list.size(); i++) {
            controls += list.get(i - 1) ? 1 : 0;
            assertThat(controls - i / 4.0).isBetween(-2.25, 2.25);
            balanced += 4 * controls == i ? 1 : 0;
        }

        assertThat(balanced).as("blocks of four alone would balance 100 times").isBetween(34, 99);
        assertThat(list).isEqualTo(allocations("one secret")).isNotEqualTo(allocations("another secret"));
    }

    private static List<Boolean> allocations(String secret) {
        Randomiser blocks = new PermutedBlocks(secret.getBytes(StandardCharsets.UTF_8));
        return IntStream.range(0, 400)
                .mapToObj(i -> blocks.toControl(new Randomiser.Draw("T", "A", new Control.Ratio(3, 1), 1, i)))
                .toList();
    }
}
