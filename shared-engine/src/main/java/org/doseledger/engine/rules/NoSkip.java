package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Mistakes;

/** Escalate by one step at most. */
@Meaning("No dose is given that is more than one step above the {from}.")
public record NoSkip(@DefaultValue("highest-tried") From from) implements Restriction {
    static final String NAME = "no-skip";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {}

    @Override
    public long allowed(ArmView arm) {
        return DoseSet.upTo(instead(arm));
    }

    /** The furthest step. Were the closest allowed dose taken, an arm could stick under an untried dose for ever. */
    @Override
    public int instead(ArmView arm) {
        return arm.tried() == 0 ? arm.startDose() : arm.ladder().furthestStep(base(arm));
    }

    @Override
    public String whyNot(ArmView arm, int dose) {
        if (arm.tried() == 0) {
            return "no dose has been tried yet";
        }
        String base = arm.ladder().id(base(arm));
        return from == From.HIGHEST_TRIED
                ? arm.ladder().id(instead(arm)) + " has not been tried, and no dose may be skipped"
                : "it is more than one step above the last dose given, " + base;
    }

    private int base(ArmView arm) {
        return from == From.HIGHEST_TRIED ? DoseSet.highest(arm.tried()) : arm.lastDose();
    }

    /** Where the step starts. */
    public enum From {
        HIGHEST_TRIED,
        LAST_DOSE
    }
}
