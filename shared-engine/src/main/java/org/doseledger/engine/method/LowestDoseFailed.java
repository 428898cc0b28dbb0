package org.doseledger.engine.method;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.rules.ArmView;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.Meaning;
import org.doseledger.engine.rules.StoppingRule;
import org.doseledger.engine.rules.Words;

/** The safety stop of the 3+3 design. Every arm under it has this rule. */
@Meaning("The arm stops when the lowest dose has had two DLTs.")
record LowestDoseFailed() implements StoppingRule {
    static final String NAME = "lowest-dose-failed";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {}

    @Override
    public boolean safety() {
        return true;
    }

    @Override
    public boolean fires(ArmView arm) {
        return value(arm) >= threshold(arm);
    }

    @Override
    public double value(ArmView arm) {
        return arm.dlts(DoseSet.LOWEST);
    }

    @Override
    public double threshold(ArmView arm) {
        return ThreePlusThreeMethod.FAILING_DLTS;
    }

    @Override
    public String explain(ArmView arm) {
        return "The lowest dose, " + arm.ladder().id(DoseSet.LOWEST) + ", has had "
                + Words.count(arm.dlts(DoseSet.LOWEST), "DLT") + "; it fails with two.";
    }
}
