package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Mistakes;

/** Complete the arm when it has its {@code maxPatients} evaluable patients. Every arm has this rule. */
@Meaning("The arm is complete when it has its greatest number of evaluable patients.")
record MaxPatients() implements StoppingRule {
    @Override
    public String name() {
        return Rules.MAX_PATIENTS;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {}

    @Override
    public boolean safety() {
        return false;
    }

    @Override
    public boolean fires(ArmView arm) {
        return arm.evaluable() >= arm.design().maxPatients();
    }

    @Override
    public double value(ArmView arm) {
        return arm.evaluable();
    }

    @Override
    public double threshold(ArmView arm) {
        return arm.design().maxPatients();
    }

    @Override
    public String explain(ArmView arm) {
        return "The arm has " + Words.count(arm.evaluable(), "evaluable patient") + "; the most it may have is "
                + arm.design().maxPatients() + ".";
    }
}
