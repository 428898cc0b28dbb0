package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Limits;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;

/** Complete the arm when it stays where it is. With one cohort, this is {@code n.earlystop} of the R package BOIN. */
@Since(Edition.V1_1)
@Meaning("The arm is complete when the recommended dose has {patients} patients, and was given to the last "
        + "{cohorts} of the cohorts.")
public record StableDose(int patients, @DefaultValue("1") int cohorts) implements StoppingRule {
    static final String NAME = "stable-dose";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {
        mistakes.at("patients").between(patients, 1, Limits.PATIENTS);
        mistakes.at("cohorts").between(cohorts, 1, Limits.PATIENTS);
    }

    @Override
    public boolean safety() {
        return false;
    }

    @Override
    public boolean fires(ArmView arm) {
        return run(arm) >= cohorts && value(arm) >= patients;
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
                        : "Dose " + arm.ladder().id(dose) + " has " + Words.count(arm.cohortPatients(dose), "patient")
                                + ", and is that of the last " + Words.count(run(arm), "cohort"))
                + "; the arm is complete with " + Words.count(patients, "patient") + " and "
                + Words.count(cohorts, "cohort") + " in a row at the recommended dose.";
    }

    private static int run(ArmView arm) {
        return arm.recommended() == arm.lastDose() ? arm.cohortsAtLastDose() : 0;
    }
}
