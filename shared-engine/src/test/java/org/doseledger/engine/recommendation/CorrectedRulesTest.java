package org.doseledger.engine.recommendation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.doseledger.engine.Arm;
import org.doseledger.engine.design.CohortRule;
import org.doseledger.engine.design.Skeleton;
import org.doseledger.engine.rules.Coherent;
import org.doseledger.engine.rules.IntervalAbove;
import org.doseledger.engine.rules.NoSkip;
import org.doseledger.engine.rules.NoSkipPartialOrder;
import org.doseledger.engine.rules.OverdoseControl;
import org.doseledger.engine.rules.TooToxic;
import org.junit.jupiter.api.Test;

/** The edges of each correction to the dose rules of 1.0.0. */
class CorrectedRulesTest {
    private static final NoSkip NO_SKIP = new NoSkip(NoSkip.From.HIGHEST_TRIED);

    private static Arm line() {
        return new Arm("1 2 3 4 5").with(arm -> arm.cohort = new CohortRule(3, 28));
    }

    private static Arm stepAt(double toxicity) {
        return new Arm("1 2a 2b 3")
                .orderings("1 2b 2a 3")
                .restrict(NO_SKIP)
                .with(arm -> arm.skeleton = new Skeleton.Listed(List.of(0.15, 0.25, toxicity, 0.7)));
    }

    @Test
    void noSkipStepsUpToFifteenPointsOverTheTarget() {
        assertThat(stepAt(0.399).after("1N(0)").dose()).isEqualTo("2a");
        Recommendation refused = stepAt(0.401).after("1N(0)");
        assertThat(refused.dose()).isEqualTo("1");
        assertThat(refused.reasons())
                .contains(
                        "Dose 1 (15%) is the closest that is allowed; the step to dose 2a (40.1%) is too far above the target.");
    }

    @Test
    void aHarmlessGridIsClimbedToItsTop() {
        Arm grid = new Arm("1 2 3 4 5 6 7 8 9")
                .orderings("1 2 3 4 5 6 7 8 9", "1 4 7 2 5 8 3 6 9", "1 2 4 3 5 7 6 8 9")
                .restrict(new NoSkipPartialOrder(), NO_SKIP);
        String outcomes = "1N";
        for (int patient = 1; patient < 12; patient++) {
            outcomes += " " + grid.after(outcomes).dose() + "N";
        }
        assertThat(outcomes).endsWith("9N");
        assertThat(grid.restrict(new NoSkipPartialOrder())
                        .after("1N 2N 3N 4N 7N")
                        .reasons())
                .anyMatch(reason -> reason.endsWith("must be tried before it."));
    }

    @Test
    void overdoseControlSparesTheStartOnlyUntilADlt() {
        Arm arm = line().with(it -> it.startDose = "2").restrict(new OverdoseControl(0.25, 0.05));
        assertThat(arm.after("2N(0)").doses())
                .extracting(dose -> dose.excludedBy().isEmpty())
                .containsExactly(true, true, false, false, false);
        assertThat(arm.after("2T").dose()).isNull();
    }

    @Test
    void noRulePrintsAnUnusableEstimate() {
        Arm arm = Arm.adept()
                .restrict(new OverdoseControl(0.3, 0.5))
                .stop(new TooToxic(0.3, 0.8, 0), new IntervalAbove(0.9, 0.3));
        Recommendation waived = arm.waiving("0TN(1)", "too-toxic", "interval-above", "no-dose-allowed");
        assertThat(waived.usableEstimate()).isFalse();
        assertThat(waived.toString()).doesNotContain("100%");
        assertThat(Arm.toxicities(waived)).containsOnly(1);
        assertThat(arm.after("0TN").usableEstimate()).isTrue();
    }

    @Test
    void lowerRowsHideNeitherAnUnreadyCohortNorItsDlts() {
        Recommendation above = line().restrict(NO_SKIP).after("1NNN 2NNN(27) 1NNN");
        assertThat(above)
                .extracting("dose", "action", "provisional")
                .containsExactly("3", Recommendation.Action.WAIT, true);
        assertThat(line().restrict(NO_SKIP).after("1NNN 2NNN(28) 1NNN").provisional())
                .isFalse();
        assertThat(line().restrict(NO_SKIP).after("1NNN 2TTN(1) 1NNN").provisional())
                .isFalse();
        for (Coherent.Over over : Coherent.Over.values()) {
            Arm coherent = line().restrict(new Coherent(over));
            assertThat(coherent.after("1NNN 2NNT 1NNN").doses())
                    .extracting(dose -> dose.excludedBy().isEmpty())
                    .containsExactly(true, true, false, false, false);
            assertThat(coherent.after("1NNN 2NNT 2NNN 1NNN").doses())
                    .allMatch(dose -> dose.excludedBy().isEmpty());
        }
    }

    @Test
    void lateDltsAreCountedByDose() {
        assertThat(line().after("1T(127)T(126)N 2T(200)T(300)N").warnings())
                .containsExactly(
                        "3 DLTs came after the window of 126 days (1 at dose 1 and 2 at dose 2). Such a patient counts as free of DLT.");
    }

    @Test
    void aFigureIsToldApartFromItsThreshold() {
        double chance = line().stop(new TooToxic(0.3, 0.5, 0))
                .after("1TNN")
                .stopping()
                .get(0)
                .value();
        Arm arm = line().stop(new TooToxic(0.3, chance - 1e-7, 0));
        List<String> figures = Pattern.compile("is ([\\d.]+)%")
                .matcher(arm.after("1TNN").stopping().get(0).explanation())
                .results()
                .map(found -> found.group(1))
                .toList();
        assertThat(Double.parseDouble(figures.get(0))).isGreaterThan(Double.parseDouble(figures.get(1)));
    }

    @Test
    void aFinalDoseThatItsOwnDataContradictIsWarnedOf() {
        Recommendation last =
                line().restrict(NO_SKIP).ended("1NNN 2TTT " + "1NNN ".repeat(3).strip());
        assertThat(last.finalDose().dose()).isEqualTo("2");
        assertThat(last.warnings()).singleElement().asString().contains("3 of 3", "dose-too-toxic");
    }
}
