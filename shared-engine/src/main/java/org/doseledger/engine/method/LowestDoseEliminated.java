package org.doseledger.engine.method;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.rules.ArmView;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.Figures;
import org.doseledger.engine.rules.Meaning;
import org.doseledger.engine.rules.OwnData;
import org.doseledger.engine.rules.StoppingRule;
import org.doseledger.engine.rules.Words;

/** BOIN's safety stop. Every arm under BOIN or TITE-BOIN has this rule. */
@Meaning("The arm stops when three or more patients on the lowest dose put the chance that it is above the "
        + "target over {probability}.")
record LowestDoseEliminated(double probability, boolean finishedBackfillOnly) implements StoppingRule {
    static final String NAME = "lowest-dose-eliminated";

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
        int patients = patients(arm);
        // No dose is lost without a DLT, nor with fewer than the target expects. That spares most of the sums.
        return patients >= OwnData.LEAST_PATIENTS
                && arm.dlts(DoseSet.LOWEST)
                        >= Math.max(1, (int) (patients * arm.design().target()))
                && value(arm) > probability;
    }

    @Override
    public double value(ArmView arm) {
        int patients = patients(arm);
        return patients == 0
                ? Double.NaN
                : OwnData.probabilityAbove(
                        patients, arm.dlts(DoseSet.LOWEST), arm.design().target());
    }

    @Override
    public double threshold(ArmView arm) {
        return probability;
    }

    @Override
    public String explain(ArmView arm) {
        double value = value(arm);
        return "The lowest dose, " + arm.ladder().id(DoseSet.LOWEST) + ", has "
                + Words.count(arm.dlts(DoseSet.LOWEST), "DLT") + " in " + Words.count(patients(arm), "patient")
                + (Double.isNaN(value)
                        ? ""
                        : ", so the chance that it is above the target is " + Figures.beside(arm, value, probability))
                + "; the rule fires at a chance over " + Figures.beside(arm, probability, value) + ", from "
                + OwnData.LEAST_PATIENTS + " patients.";
    }

    private int patients(ArmView arm) {
        return arm.patients(DoseSet.LOWEST) - (finishedBackfillOnly ? arm.unfinishedBackfill(DoseSet.LOWEST) : 0);
    }
}
