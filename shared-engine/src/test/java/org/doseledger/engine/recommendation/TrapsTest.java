package org.doseledger.engine.recommendation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.doseledger.engine.Arm;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.design.Model;
import org.doseledger.engine.design.Skeleton;
import org.doseledger.engine.recommendation.Recommendation.Action;
import org.doseledger.engine.rules.DltCount;
import org.doseledger.engine.rules.EnoughAtDose;
import org.doseledger.engine.rules.OverdoseControl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs on which other dose-finding software has gone wrong. */
class TrapsTest {
    @Test
    void answersWithOnlyDltsUnderLikelihood() {
        Recommendation next = Arm.adept().after("0TTT");
        assertThat(Arm.toxicities(next)).containsOnly(1.0);
        assertThat(next.orderings()).extracting("estimate").containsOnly(0.0);
        assertThat(next.orderings()).extracting("variance").containsOnlyNulls();
        assertThat(next.dose()).isEqualTo("-1");
    }

    @Test
    void answersWithNoDltUnderLikelihood() {
        Recommendation next = Arm.adept().after("0NNN");
        assertThat(next.dose()).isEqualTo("1");
        assertThat(next.modelDose()).isNull();
        assertThat(next.doses()).extracting("toxicity").containsOnlyNulls();
        assertThat(next.stopping().get(0).value()).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"T(0)", "T(126)", "T(40)T(40)", "T(0)T(0)T(126)T(126)"})
    void keepsAdaptiveWeightsFiniteAndRising(String dlts) {
        Arm arm = new Arm("1 2 3").with(it -> it.followUp = Arm.followUp(126, FollowUp.Weighting.ADAPTIVE));
        Recommendation next = arm.after("2N(0)N(1)N(39)N(40)N(41)N(125)N(126)" + dlts);
        List<Double> weights = next.patients().stream()
                .map(Recommendation.PatientWeight::weight)
                .toList();
        assertThat(weights).isSorted().startsWith(0.0).endsWith(1.0);
        assertThat(next.orderings().get(0).variance()).isPositive();
    }

    @Test
    void putsEachOnsetAtItsShareOfAdaptiveWeight() {
        Arm arm = new Arm("1 2 3").with(it -> it.followUp = Arm.followUp(100, FollowUp.Weighting.ADAPTIVE));
        Recommendation next = arm.after("2N(5)N(10)N(25)N(70)T(40)T(10)T(101)");
        assertThat(next.patients().stream()
                        .mapToDouble(Recommendation.PatientWeight::weight)
                        .toArray())
                .containsExactly(new double[] {1 / 6.0, 1 / 3.0, 0.5, 5 / 6.0, 1, 1, 1}, within(1e-12));
    }

    @Test
    void drawsTheSameDoseFromTheSameTieAndEitherFromDifferentSeeds() {
        String tied = "0NNN 1NNN 2aNNT 2bNNT 3N(165)N(135)T";
        List<String> doses = new ArrayList<>();
        for (int seed = 0; seed < 200; seed++) {
            Arm arm = Arm.adept();
            arm.seed = seed;
            assertThat(arm.after(tied)).isEqualTo(arm.after(tied));
            assertThat(arm.after(tied + "X").ordering())
                    .isEqualTo(arm.after(tied).ordering());
            doses.add(arm.after(tied).dose());
        }
        assertThat(Collections.frequency(doses, "2a")).isBetween(80, 120);
        assertThat(doses).containsOnly("2a", "2b");
        assertThat(Arm.adept().after(tied).warnings())
                .contains("The tied orderings disagree: ordering 1 gives dose 2b and ordering 2 gives dose 2a.");
    }

    @Test
    void givesNoDoseWhenSafetyAndCompletionBothFire() {
        for (Arm arm : List.of(
                new Arm("1 2 3").stop(new DltCount(3), new EnoughAtDose(3)),
                new Arm("1 2 3").stop(new EnoughAtDose(3), new DltCount(3)))) {
            Recommendation next = arm.after("1TTT");
            assertThat(Arm.triggered(next)).containsExactly("dlt-count", "enough-at-dose");
            assertThat(next.action()).isEqualTo(Action.HOLD_FOR_SAFETY);
            assertThat(next.dose()).isNull();
            assertThat(next.finalDose().dose()).isNull();
        }
    }

    @Test
    void takesTheLowerDoseWhenTheClosestIsExcluded() {
        Recommendation last =
                new Arm("1 2 3 4 5").restrict(new OverdoseControl(0.25, 0.35)).ended("2NNNN 3NNNT");
        assertThat(last.modelDose()).isEqualTo("4");
        assertThat(last.doses().get(2).excludedBy()).isEmpty();
        Recommendation strict =
                new Arm("1 2 3 4 5").restrict(new OverdoseControl(0.25, 0.2)).ended("2NNNN 3NNNT");
        assertThat(strict.doses().get(2).excludedBy()).containsExactly("overdose-control");
        assertThat(strict.dose()).isEqualTo("2");
        assertThat(strict.finalDose()).isEqualTo(new Recommendation.FinalDose("2", "2", "2", true));
    }

    @Test
    void refusesAPriorWithNoSpread() {
        Arm arm = new Arm("1 2 3");
        arm.model = new Model(
                Model.Curve.POWER, 3, Model.Estimation.BAYES, null, null, Model.Summary.PLUG_IN, Model.Combine.BEST);
        assertThatThrownBy(arm::engine)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("priorSd");
    }

    @Test
    void countsADltBeforeTheCohortIsFull() {
        Recommendation next = Arm.adept().after("0NNN 1T(9)");
        assertThat(next.action()).isEqualTo(Action.WAIT);
        assertThat(next.doses().get(2).dlts()).isOne();
        assertThat(next.dose()).isEqualTo("1");
        assertThat(Arm.adept().after("0NNN 1N(9)").dose()).isEqualTo("2a");
    }

    @Test
    void fits2000Patients() {
        String outcomes = "1" + "T".repeat(500) + "N".repeat(1000) + "N(400)".repeat(500);
        for (Arm arm : List.of(Arm.adept(), Arm.concorde())) {
            Recommendation next = arm.after(outcomes);
            assertThat(next.orderings().get(0).variance()).isBetween(1e-5, 1e-3);
            assertThat(next.doses().get(2).toxicity()).isCloseTo(0.25, within(0.002));
        }
    }

    @Test
    void goesToTheTopWhenEveryToxicityIsTooSmallToTellApart() {
        Arm arm = new Arm("1 2 3").with(it -> it.model = Arm.bayes(400));
        Recommendation next = arm.after("3" + "N".repeat(10));
        assertThat(Arm.toxicities(next)).containsOnly(0.0);
        assertThat(next.dose()).isEqualTo("3");
    }

    @Test
    void takesTheLessToxicOfTwoEquallyClose() {
        Arm arm = new Arm("1 2").with(it -> it.skeleton = new Skeleton.Listed(List.of(0.2, 0.3)));
        assertThat(arm.after("1N(0)").modelDose()).isEqualTo("1");
    }

    @Test
    void countsADltOnTheLastDayAndNotAfterIt() {
        Arm arm = new Arm("1 2 3");
        assertThat(arm.after("1N 2T(126)")).isEqualTo(arm.after("1N 2T(3)"));
        assertThat(arm.after("1N 2T(127)"))
                .usingRecursiveComparison()
                .ignoringFields("warnings")
                .isEqualTo(arm.after("1N 2N"));
    }

    @Test
    void namesAnUnknownDose() {
        assertThatThrownBy(() -> new Arm("1 2").after("7N")).hasMessage("There is no dose \"7\"; the doses are 1, 2");
    }
}
