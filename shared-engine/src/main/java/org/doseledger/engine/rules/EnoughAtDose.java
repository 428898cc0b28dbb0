package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Limits;
import org.doseledger.engine.design.Mistakes;

/** Complete the arm when the recommended dose already has so many patients. */
@Meaning("The arm is complete when the recommended dose already has {patients} patients.")
public record EnoughAtDose(int patients) implements StoppingRule {
    static final String NAME = "enough-at-dose";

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
        return value(arm) >= patients;
    }

    @Override
    public double value(ArmView arm) {
        return arm.recommended() == DoseSet.NONE ? Double.NaN : arm.cohortPatients(arm.recommended());
    }

    @Override
    public double threshold(ArmView arm) {
        return patients;
    }

    @Override
    public String explain(ArmView arm) {
        int dose = arm.recommended();
        return (dose == DoseSet.NONE
                        ? "No dose is recommended"
                        : "Dose " + arm.ladder().id(dose) + " has " + Words.count(arm.cohortPatients(dose), "patient"))
                + "; the arm is complete with " + patients + " at the recommended dose.";
    }
}
