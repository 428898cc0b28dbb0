package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Mistakes;

/** Do not escalate, in the chosen ordering, while the latest DLT rate exceeds the target. */
@Meaning("No dose above the last one is given while the DLT rate of the {over} exceeds the target.")
public record Coherent(@DefaultValue("last-cohort") Over over) implements Restriction {
    static final String NAME = "coherent";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {}

    @Override
    public long allowed(ArmView arm) {
        if (arm.tried() == 0
                || (double) dlts(arm) / patients(arm) <= arm.design().target()) {
            return DoseSet.ALL;
        }
        long allowed = 0;
        for (int rank = arm.ladder().rank(arm.ordering(), arm.lastDose()); rank >= 0; rank--) {
            allowed |= DoseSet.of(arm.ladder().doseAt(arm.ordering(), rank));
        }
        return allowed;
    }

    @Override
    public String whyNot(ArmView arm, int dose) {
        return dlts(arm) + " of " + Words.count(patients(arm), "patient")
                + (over == Over.LAST_COHORT ? " in the last cohort, on dose " : " on the last dose, ")
                + arm.ladder().id(arm.lastDose()) + ", had a DLT, which is above the target";
    }

    private int patients(ArmView arm) {
        return over == Over.LAST_COHORT ? arm.lastCohortPatients() : arm.cohortPatients(arm.lastDose());
    }

    private int dlts(ArmView arm) {
        return over == Over.LAST_COHORT ? arm.lastCohortDlts() : arm.cohortDlts(arm.lastDose());
    }

    /** Whose DLT rate is looked at. */
    public enum Over {
        LAST_COHORT,
        LAST_DOSE
    }
}
