package org.doseledger.engine.method;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.rules.ArmView;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.Meaning;
import org.doseledger.engine.rules.StoppingRule;
import org.doseledger.engine.rules.Words;

/** The end of the 3+3 design. Every arm under it has this rule. */
@Meaning("The arm is complete when the 3+3 rules have reached their final dose.")
record ThreePlusThreeComplete(ThreePlusThreeMethod method) implements StoppingRule {
    static final String NAME = "three-plus-three-complete";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {}

    @Override
    public boolean safety() {
        return false;
    }

    @Override
    public boolean fires(ArmView arm) {
        return method.complete(arm);
    }

    @Override
    public double value(ArmView arm) {
        int summit = ThreePlusThreeMethod.summit(arm);
        return summit == DoseSet.NONE ? Double.NaN : arm.cohortPatients(summit);
    }

    @Override
    public double threshold(ArmView arm) {
        int summit = ThreePlusThreeMethod.summit(arm);
        return summit == DoseSet.NONE ? 0 : method.needed(arm, summit);
    }

    @Override
    public String explain(ArmView arm) {
        int summit = ThreePlusThreeMethod.summit(arm);
        if (summit == DoseSet.NONE) {
            return "The arm stands neither on the top dose nor under a dose that has failed; only there can it be complete.";
        }
        int needed = method.needed(arm, summit);
        return "Dose " + arm.ladder().id(summit) + ", the highest that has not failed, has "
                + Words.count(arm.cohortPatients(summit), "patient") + "; the arm is complete with "
                + (needed == 0 ? "any number" : needed) + " there.";
    }
}
