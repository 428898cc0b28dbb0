package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Limits;
import org.doseledger.engine.design.Mistakes;

/** Complete the arm when the top dose has so many patients and the arm has seen no DLT. */
@Meaning("The arm is complete when the top dose has {patients} patients and the arm has seen no DLT.")
public record TopDoseSafe(int patients) implements StoppingRule {
    static final String NAME = "top-dose-safe";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {
        mistakes.at("patients").between(patients, 1, Limits.PATIENTS);
    }

    @Override
    public boolean safety() {
        return false;
    }

    @Override
    public boolean fires(ArmView arm) {
        return arm.armDlts() == 0 && value(arm) >= patients;
    }

    @Override
    public double value(ArmView arm) {
        return arm.cohortPatients(arm.ladder().top());
    }

    @Override
    public double threshold(ArmView arm) {
        return patients;
    }

    @Override
    public String explain(ArmView arm) {
        int top = arm.ladder().top();
        return "The top dose, " + arm.ladder().id(top) + ", has " + Words.count(arm.cohortPatients(top), "patient")
                + " and the arm has seen " + Words.count(arm.armDlts(), "DLT") + "; the arm is complete with "
                + patients + " there and no DLT.";
    }
}
