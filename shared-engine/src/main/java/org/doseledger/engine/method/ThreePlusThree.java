package org.doseledger.engine.method;

import java.util.List;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Method;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.design.Rule;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.doseledger.engine.rules.DefaultValue;

/**
 * The keys of {@code three-plus-three}. See {@link ThreePlusThreeMethod}.
 *
 * @param deEscalate whether the dose under a failed one is filled to six before it is final
 * @param confirmTopDose whether the top dose is filled to six before it is final
 */
@Since(Edition.V1_1)
public record ThreePlusThree(
        @DefaultValue("false") boolean deEscalate,
        @DefaultValue("false") boolean confirmTopDose) implements Method {
    static final String NAME = "three-plus-three";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {
        mistakes.at("cohort.size")
                .require(
                        arm.cohort().size() == ThreePlusThreeMethod.COHORT,
                        "must be 3 under " + NAME + "; boin takes cohorts of any size");
        mistakes.at("cohort.sizeUntilFirstDlt")
                .require(
                        arm.cohort().sizeUntilFirstDlt() == null,
                        "makes no sense under " + NAME
                                + ", whose cohorts always have three; leave it out, or use boin");
    }

    @Override
    public boolean fitsCurve() {
        return false;
    }

    @Override
    public boolean needsFullFollowUp() {
        return true;
    }

    @Override
    public List<Rule> stopping() {
        return List.of(new LowestDoseFailed(), new ThreePlusThreeComplete(new ThreePlusThreeMethod(this)));
    }

    @Override
    public List<String> describe(ArmDesign arm) {
        return List.of(
                "Doses are chosen by the 3+3 design, on fully followed cohorts of three.",
                "With no DLT in three patients, or one in six, the next cohort goes one dose up. With one in three, three more are treated. With two DLTs, the dose and all above it have failed.",
                deEscalate
                        ? "The dose under a failed one is filled to six patients, and is the final dose with at most one DLT; otherwise it fails too."
                        : "The dose under a failed one is the final dose, however few patients it has.",
                confirmTopDose
                        ? "The top dose is the final dose with at most one DLT in six patients."
                        : "The top dose is the final dose with no DLT in three patients, or one in six.");
    }
}
