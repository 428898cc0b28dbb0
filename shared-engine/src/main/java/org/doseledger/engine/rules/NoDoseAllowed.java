package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Mistakes;

/** Stop when the restrictions bar every dose. Every arm has this rule. */
@Meaning("The arm stops when every dose is barred.")
record NoDoseAllowed() implements StoppingRule {
    @Override
    public String name() {
        return Rules.NO_DOSE_ALLOWED;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {}

    @Override
    public boolean safety() {
        return true;
    }

    @Override
    public boolean fires(ArmView arm) {
        return arm.allowed() == 0;
    }

    @Override
    public double value(ArmView arm) {
        return Long.bitCount(arm.allowed());
    }

    @Override
    public double threshold(ArmView arm) {
        return 0;
    }

    @Override
    public String explain(ArmView arm) {
        return (arm.design().usesCrm() ? "The restrictions allow " : "The method and the restrictions allow ")
                + Long.bitCount(arm.allowed()) + " of "
                + Words.count(arm.ladder().size(), "dose") + "; the rule fires when they allow none.";
    }
}
