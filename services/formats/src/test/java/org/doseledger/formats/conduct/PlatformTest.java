package org.doseledger.formats.conduct;

import static org.assertj.core.api.Assertions.assertThat;

import org.doseledger.engine.audit.ControlRate;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.TrialState;
import org.junit.jupiter.api.Test;

class PlatformTest {
    @Test
    void fiveArmsWithControlAnAmendmentAnOverrulingAndARetractionRunToTheirFinalDoses() {
        TrialRun run = Platform.run();
        TrialState trial = run.state();

        assertThat(trial.arms()).extracting(ArmState::id).containsExactly("D", "A", "B", "C", "E");
        assertThat(trial.arms())
                .allSatisfy(arm -> assertThat(arm.tracks().get(0).confirmation().dose())
                        .isIn(arm.design().doseIds()));
        assertThat(trial.arm("D").orElseThrow().is(ArmState.Condition.STOPPED)).isTrue();
        assertThat(trial.arm("E").orElseThrow().patients()).hasSize(12);
        assertThat(trial.arm("B").orElseThrow().patients())
                .extracting(Patient::dose)
                .contains("-1");
        assertThat(trial.controls()).as("control stops at its cap").hasSize(12);
        assertThat(trial.arms().stream()
                        .mapToInt(arm -> ControlRate.ofConcurrent(trial, arm).patients())
                        .sum())
                .isEqualTo(12);
        run.assertReplays();
    }
}
