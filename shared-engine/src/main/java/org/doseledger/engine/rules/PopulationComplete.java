package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.design.Population;

/** Close a population when the recommended dose already has enough of it. The last to close completes the arm. */
@Meaning("A population closes when the recommended dose already has enough of its patients, and the last to "
        + "close completes the arm.")
record PopulationComplete() implements StoppingRule {
    @Override
    public String name() {
        return Rules.POPULATION_COMPLETE;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {}

    @Override
    public boolean safety() {
        return false;
    }

    @Override
    public boolean fires(ArmView arm) {
        return arm.closedWith() != DoseSet.NONE || value(arm) >= threshold(arm);
    }

    @Override
    public double value(ArmView arm) {
        return dose(arm) == DoseSet.NONE ? Double.NaN : arm.patientsOfPopulation(dose(arm));
    }

    @Override
    public double threshold(ArmView arm) {
        return population(arm).patientsAtDose();
    }

    @Override
    public String explain(ArmView arm) {
        int dose = dose(arm);
        String name = "Population " + population(arm).id();
        String needs = " with " + population(arm).patientsAtDose() + " at the recommended dose.";
        if (dose == DoseSet.NONE) {
            return name + " has no recommended dose; it closes" + needs;
        }
        String patients = Words.count(arm.patientsOfPopulation(dose), "patient");
        return arm.closedWith() == DoseSet.NONE
                ? name + " has " + patients + " on dose " + arm.ladder().id(dose) + "; it closes" + needs
                : name + " has closed on dose " + arm.ladder().id(dose) + ", where it has " + patients
                        + "; it was to close" + needs;
    }

    private static int dose(ArmView arm) {
        return arm.closedWith() == DoseSet.NONE ? arm.recommended() : arm.closedWith();
    }

    private static Population population(ArmView arm) {
        return arm.design().populations().get(arm.population());
    }
}
