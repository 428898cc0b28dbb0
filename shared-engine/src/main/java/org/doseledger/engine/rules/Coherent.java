package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.edition.DoseFeature;

/** Do not escalate, in the chosen ordering, while the latest DLT rate exceeds the target. */
@Meaning("No dose above the last one is given while the DLT rate of the {over} exceeds the target."
        + " Patients on a lower dose since then do not lift that bar.")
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
        int ceiling = ceiling(arm);
        return ceiling == DoseSet.NONE ? DoseSet.ALL : arm.ladder().upTo(arm.ordering(), ceiling);
    }

    @Override
    public String whyNot(ArmView arm, int dose) {
        int ceiling = ceiling(arm);
        String where = ceiling == arm.lastDose()
                ? (over == Over.LAST_COHORT ? " in the last cohort, on dose " : " on the last dose, ")
                : (over == Over.LAST_COHORT ? " in the latest cohort to have dose " : " on an earlier dose, ");
        return dlts(arm, ceiling) + " of " + Words.count(patients(arm, ceiling), "patient") + where
                + arm.ladder().id(ceiling) + ", had a DLT, which is above the target";
    }

    /** The lowest dose, from the last one upwards, whose DLT rate exceeds the target. Patients under a dose do not clear it. */
    private int ceiling(ArmView arm) {
        if (arm.tried() == 0) {
            return DoseSet.NONE;
        }
        int first = arm.ladder().rank(arm.ordering(), arm.lastDose());
        int last = arm.edition().has(DoseFeature.LOWER_COHORTS_HIDE_NOTHING)
                ? arm.ladder().top()
                : first;
        for (int rank = first; rank <= last; rank++) {
            int dose = arm.ladder().doseAt(arm.ordering(), rank);
            int patients = patients(arm, dose);
            // The last dose has no patients when all were given another in error. Nothing is then known of it.
            if (patients == 0
                    ? rank == first
                    : (double) dlts(arm, dose) / patients > arm.design().target()) {
                return dose;
            }
        }
        return DoseSet.NONE;
    }

    private int patients(ArmView arm, int dose) {
        if (over == Over.LAST_DOSE) {
            return arm.cohortPatients(dose);
        }
        return dose == arm.lastDose() ? arm.lastCohortPatients() : arm.latestCohortPatients(dose);
    }

    private int dlts(ArmView arm, int dose) {
        if (over == Over.LAST_DOSE) {
            return arm.cohortDlts(dose);
        }
        return dose == arm.lastDose() ? arm.lastCohortDlts() : arm.latestCohortDlts(dose);
    }

    /** Whose DLT rate is looked at. */
    public enum Over {
        LAST_COHORT,
        LAST_DOSE
    }
}
