package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Limits;
import org.doseledger.engine.design.Mistakes;

/** Go above the highest dose tried only by one step from a dose where so many patients have so long without a DLT. */
@Meaning("A dose above the highest tried is given only one step from a dose where {patients} patients have "
        + "{days} days without a DLT.")
public record ObservedBeforeEscalation(int patients, int days) implements Restriction {
    static final String NAME = "observed-before-escalation";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {
        mistakes.at("patients").between(patients, 1, Limits.PATIENTS);
        mistakes.at("days").between(days, 0, Math.max(1, arm.followUp().windowDays()));
    }

    @Override
    public long allowed(ArmView arm) {
        if (arm.tried() == 0) {
            return DoseSet.upTo(arm.startDose());
        }
        int highest = DoseSet.highest(arm.tried());
        for (int dose = highest; dose >= 0 && arm.ladder().furthestStep(dose) > highest; dose--) {
            if (arm.withoutDlt(dose, days) >= patients) {
                return DoseSet.upTo(arm.ladder().furthestStep(dose));
            }
        }
        return DoseSet.upTo(highest);
    }

    @Override
    public String whyNot(ArmView arm, int dose) {
        return "no dose one step below it has " + Words.count(patients, "patient") + " with " + Words.count(days, "day")
                + " of follow-up and no DLT";
    }
}
