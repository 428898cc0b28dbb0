package org.doseledger.engine.conduct;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.doseledger.engine.Arm;
import org.doseledger.engine.audit.AmendmentPreview;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.rules.IntervalAbove;
import org.junit.jupiter.api.Test;

class AmendmentTest {
    private final Run run = Trial.concordeA().open();

    private static TrialDesign withDoses(String ids, String start) {
        return Trial.concordeA()
                .with(arm -> {
                    arm.doses = new Arm(ids).doses;
                    arm.orderings(ids).startDose = start;
                })
                .design();
    }

    @Test
    void aPreviewShowsWhatAnAddedDoseWouldDoAndEarlierRecommendationsKeepTheirVersion() {
        run.enrol("P1");
        long before = run.state().seq();
        TrialDesign amended = withDoses("-1 -0.5 1 1.5 2 3 4", "1");

        List<AmendmentPreview> preview =
                AmendmentPreview.of(run.state(), amended, Run.STATISTICIAN, Instant.parse("2023-01-02T13:00:00Z"));
        assertThat(preview.get(0).differences()).contains("The recommended dose is 1.5, not 2.");
        assertThat(run.state().seq()).isEqualTo(before);

        run.amend(amended);
        assertThat(run.recommendation()).isEqualTo(preview.get(0).amended());
        assertThat(run.track("A").latest().designVersion()).isEqualTo(2);
        assertThat(run.history()
                        .knownAt(before)
                        .arms()
                        .get(0)
                        .tracks()
                        .get(0)
                        .latest()
                        .designVersion())
                .isEqualTo(1);
        run.assertReplays();
    }

    @Test
    void oneThatStrandsAPatientIsRefused() {
        run.enrol("P1");

        assertThat(run.refused("amendment-strands", () -> run.amend(withDoses("-1 -0.5 1b 2 3 4", "1b"))))
                .contains("Dose 1 of arm A", "patient P1");
        assertThat(run.refused("amendment-strands", () -> run.amend(new Trial("B", Arm.concorde()).design())))
                .contains("Arm A is missing");
        run.refused("no-change", () -> run.amend(run.state().design()));
        run.refused(
                "wrong-trial",
                () -> run.amend(
                        Trial.concordeA().set(trial -> trial.id = "OTHER").design()));
    }

    @Test
    void aStricterRuleHoldsTheArmAtOnce() {
        run.enrol("P1");
        run.dlt("P1");
        assertThat(run.alerts(AlertRaised.Kind.SAFETY_RULE)).isEmpty();

        run.amend(Trial.concordeA()
                .with(arm -> arm.stop(new IntervalAbove(0.1, 0.05)))
                .design());

        assertThat(run.alerts(AlertRaised.Kind.SAFETY_RULE)).hasSize(1);
        run.assertReplays();
    }
}
