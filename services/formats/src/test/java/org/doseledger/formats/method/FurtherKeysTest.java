package org.doseledger.formats.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.doseledger.formats.method.Cases.simulate;

import java.util.stream.Collectors;
import org.doseledger.engine.pathways.Pathway;
import org.doseledger.engine.pathways.PathwayTree;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.recommendation.Recommendation.Action;
import org.doseledger.engine.rules.TooToxic;
import org.doseledger.formats.ArmText;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.design.DesignFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys that serve several methods, and the mistakes of using one under a method that has no use for it. */
class FurtherKeysTest {
    private static final ArmText CRM = ArmText.crm().with("restrictions: [{rule: no-skip}]");

    private static String cleared(Recommendation said) {
        return said.doses().stream()
                .filter(Recommendation.DoseEstimate::cleared)
                .map(Recommendation.DoseEstimate::id)
                .collect(Collectors.joining(" "));
    }

    @Test
    void theExponentialPriorIsStoredAndSimulated() {
        ArmText arm = ArmText.crm()
                .with(
                        "{target: 0.33, skeleton: [0.05, 0.10, 0.15, 0.33, 0.50], model: {curve: logistic, estimation: bayes, prior: exponential}}");
        assertThat(DesignFiles.fromJson(DesignFiles.toJson(arm.design()))).isEqualTo(arm.design());
        assertThat(simulate(arm, new double[] {0.02, 0.05, 0.1, 0.33, 0.7}, 100)
                        .selected()
                        .get(3)
                        .mean())
                .isGreaterThan(0.7);
    }

    @Test
    void aPriorMeanMovesBeta() {
        ArmText arm = CRM.with("model: {estimation: bayes, priorSd: 1, priorMean: 0.5}");
        double mass = 0;
        double moment = 0;
        for (int node = -8000; node < 8000; node++) {
            double beta = node / 1000.0;
            double p = Math.pow(0.12, Math.exp(beta));
            double density = Math.exp(-(beta - 0.5) * (beta - 0.5) / 2) * p * (1 - p) * (1 - p);
            mass += density;
            moment += density * beta;
        }
        Recommendation next = arm.after("2NNT");
        assertThat(next.orderings().get(0).estimate()).isCloseTo(moment / mass, within(1e-6));
        assertThat(next.doses().get(3).toxicity()).isCloseTo(Math.pow(0.4, Math.exp(moment / mass)), within(1e-6));
        assertThat(DesignFiles.fromJson(DesignFiles.toJson(arm.design()))).isEqualTo(arm.design());
    }

    @Test
    void tooToxicIsJudgedAtItsOwnDoseAndKeepsItsOrder() {
        ArmText arm = CRM.with("stopping: [{rule: too-toxic, above: 0.3, probability: 0.8, dose: 3}]");
        assertThat(arm.after("1NNN 2NNN 3NNT").action()).isEqualTo(Action.ENROL);
        assertThat(arm.after("1NNN 2NNT 3TTT").reasons().get(0))
                .contains("too-toxic has fired", "toxicity at dose 3 exceeds 30%");
        assertThat(new TooToxic(0.3, 0.8, 1)).hasToString("TooToxic[above=0.3, probability=0.8, minPatients=1]");
    }

    @Test
    void theCohortOfTheFirstDltOrTheTopDoseIsFilled() {
        ArmText arm = CRM.with("cohort: {size: 3, minFollowUpDays: 28, sizeUntilFirstDlt: 1}");
        assertThat(arm.after("1N 2N")).extracting("action", "dose").containsExactly(Action.ENROL, "3");
        assertThat(arm.after("1N 2T"))
                .extracting("dose", "openCohort")
                .containsExactly("2", new Recommendation.OpenCohort("2", 2));
        assertThat(arm.after("1N 2TT").dose()).isEqualTo("1");
        assertThat(arm.after("1N 2TNN 2N").openCohort().places()).isEqualTo(2);
        assertThat(arm.after("1N 2N 3N 4N 5N").openCohort().places()).isEqualTo(2);
        assertThat(PathwayTree.grow(arm.engine(), arm.history(""), 2).pathways())
                .extracting(Pathway::notation)
                .containsExactly("1N 2N", "1N 2T", "1T 1NN", "1T 1NT", "1T 1TT");
    }

    @Test
    void backfillCountsInTheModelAndMovesNeitherTheCohortNorCompletion() {
        ArmText arm = CRM.with(
                "{maxPatients: 9, restrictions: [{rule: no-skip, from: last-dose}, {rule: coherent}], stopping: [{rule: dlt-count, dlts: 2}]}");
        Recommendation next = arm.after("1NNN 2NN +1NNN 2N +1N(1)");
        assertThat(next).extracting("action", "dose").containsExactly(Action.ENROL, "3");
        assertThat(next.doses().get(0).patients()).isEqualTo(7);
        assertThat(next.doses().get(0).toxicity())
                .isLessThan(arm.after("1NNN 2NNN").doses().get(0).toxicity());
        assertThat(arm.after("1NNN 2NNN +1TT").action()).isEqualTo(Action.HOLD_FOR_SAFETY);
        assertThat(arm.after("1NNN 2NNT +2NNN").doses().get(2).excludedBy()).containsExactly("coherent");
    }

    @Test
    void aDoseIsClearedOnceItsCohortWasReadyAndTheArmHasMovedUpOrEnded() {
        assertThat(cleared(CRM.after("1NNN"))).isEmpty();
        assertThat(cleared(CRM.after("1NNN 2NNN 3N(0)"))).isEqualTo("1 2");
        assertThat(cleared(CRM.after("1NNN(9) 2NNN 3N(0)"))).isEqualTo("2");
        assertThat(cleared(CRM.after("1NNN 2NNN 3N(0) +2TTTTT"))).isEqualTo("1");
        assertThat(cleared(CRM.with("stopping: [{rule: dlt-count, dlts: 1}]").after("1NNN 2NNN +1T")))
                .isEmpty();
        assertThat(cleared(CRM.doses(5).ended("1NNN 2NNN 3NNN 4NNN 5NNN +5N(1)")))
                .isEqualTo("1 2 3 4 5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            boin | skeleton: [0.1] | skeleton: Makes no sense under boin; leave it out
            boin | model: {estimation: bayes} | model: Makes no sense under boin
            boin | orderings: [{doses: [1, 3, 2, 4, 5], prior: 1}] | orderings: Makes no sense under boin
            boin | populations: [{id: A, patientsAtDose: 6}] | populations: Makes no sense under boin
            boin | initialEscalation: [1, 2] | initialEscalation: Makes no sense
            boin | finalDose: observed-rate | finalDose: Makes no sense
            boin | cohort: {size: 3, minFollowUpDays: 7} | must be the whole window of 28 days
            boin | followUp: {windowDays: 28, weights: linear} | must be complete
            boin | method: {name: boin, lower: 0.3} | method.lower: Must be above 0 and below the target
            boin | method: {name: boin, deEscalate: true} | Unknown key "deEscalate"
            boin | method: {name: bion} | Did you mean "boin"
            boin | method: boin | as in {name: boin}
            boin | restrictions: [{rule: overdose-control, above: 0.3, probability: 0.3}] | use dose-too-toxic
            boin | stopping: [{rule: too-toxic, above: 0.3, probability: 0.9}] | use dlt-count
            boin | stopping: [{rule: target-probable, probability: 0.5, patients: 6}] | use it under blrm
            boin | {doses: [1, 2], restrictions: [{rule: max-increment, factor: 2}]} | needs every dose
            tite-boin | {} | must be linear or a list
            three-plus-three | cohort: {size: 2, minFollowUpDays: 28} | must be 3
            blrm | method: {name: blrm, referenceAmount: 5, priorMeans: [0, 0]} | priorSds: This is required
            blrm | {doses: [1], method: {name: blrm, referenceAmount: 5, priorMeans: [0, 0], priorSds: [1, 1]}} | needs an amount
            """)
    void whatMakesNoSenseIsOneMistakeWithItsLineAndTheWayOut(String method, String keys, String message) {
        assertThatThrownBy(
                        () -> ArmText.under("{name: " + method + "}").with(keys).design())
                .isInstanceOfSatisfying(
                        InvalidInput.class,
                        refusal -> assertThat(refusal.problems()).hasSize(1))
                .message()
                .containsIgnoringCase(message)
                .containsIgnoringCase("line 5");
    }
}
