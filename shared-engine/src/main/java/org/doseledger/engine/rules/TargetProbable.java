package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Limits;
import org.doseledger.engine.design.Method;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;

/** Complete the arm when the recommended dose is likely enough to lie in the method's target interval. */
@Since(Edition.V1_1)
@Meaning("The arm is complete when the recommended dose has {patients} patients, and the chance that its "
        + "toxicity is within the target interval is at least {probability}.")
public record TargetProbable(double probability, int patients) implements StoppingRule {
    static final String NAME = "target-probable";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {
        mistakes.at("rule")
                .require(
                        arm.methodName().equals("blrm"),
                        NAME + " makes no sense under " + arm.methodName()
                                + ", which has no target interval; use it under blrm, or use " + StableDose.NAME
                                + " or " + PreciseEnough.NAME);
        mistakes.at("probability").probability(probability);
        mistakes.at("patients").between(patients, 1, Limits.PATIENTS);
    }

    @Override
    public boolean safety() {
        return false;
    }

    @Override
    public boolean fires(ArmView arm) {
        return arm.recommended() != DoseSet.NONE
                && arm.cohortPatients(arm.recommended()) >= patients
                && value(arm) >= probability;
    }

    @Override
    public double value(ArmView arm) {
        Method method = arm.design().method();
        int dose = arm.recommended();
        if (method == null || dose == DoseSet.NONE) {
            return Double.NaN;
        }
        return Math.max(
                0, arm.probabilityAbove(dose, method.targetFrom()) - arm.probabilityAbove(dose, method.targetTo()));
    }

    @Override
    public double threshold(ArmView arm) {
        return probability;
    }

    @Override
    public String explain(ArmView arm) {
        int dose = arm.recommended();
        double value = value(arm);
        return (dose == DoseSet.NONE
                        ? "No dose is recommended"
                        : "Dose " + arm.ladder().id(dose) + " has " + Words.count(arm.cohortPatients(dose), "patient")
                                + ", and a chance of " + Figures.beside(arm, value, probability)
                                + " to be within the target interval")
                + "; the arm is complete with " + Words.count(patients, "patient") + " and a chance of "
                + Figures.beside(arm, probability, value) + ".";
    }
}
