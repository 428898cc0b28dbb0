package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Limits;
import org.doseledger.engine.design.Mistakes;

/** Stop when the lowest dose has had so many DLTs. */
@Meaning("The arm stops when the lowest dose has had {dlts} DLTs.")
public record DltCount(int dlts) implements StoppingRule {
    static final String NAME = "dlt-count";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {
        mistakes.at("dlts").between(dlts, 1, Limits.PATIENTS);
    }

    @Override
    public boolean safety() {
        return true;
    }

    @Override
    public boolean fires(ArmView arm) {
        return arm.dlts(DoseSet.LOWEST) >= dlts;
    }

    @Override
    public double value(ArmView arm) {
        return arm.dlts(DoseSet.LOWEST);
    }

    @Override
    public double threshold(ArmView arm) {
        return dlts;
    }

    @Override
    public String explain(ArmView arm) {
        return "The lowest dose, " + arm.ladder().id(DoseSet.LOWEST) + ", has had "
                + Words.count(arm.dlts(DoseSet.LOWEST), "DLT") + "; the rule fires at " + dlts + ".";
    }
}
