package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Mistakes;

/** Stop when the whole two-sided interval for the lowest dose's toxicity lies over {@code above}. */
@Meaning("The arm stops when the two-sided {level} interval for toxicity at the lowest dose lies wholly over "
        + "{above}.")
public record IntervalAbove(double level, double above) implements StoppingRule {
    static final String NAME = "interval-above";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {
        Needs.curve(this, arm, mistakes, DltCount.NAME + " or the restriction " + DoseTooToxic.NAME);
        mistakes.at("level").probability(level);
        mistakes.at("above").probability(above);
    }

    @Override
    public boolean safety() {
        return true;
    }

    @Override
    public boolean fires(ArmView arm) {
        return arm.lowerExceeds(DoseSet.LOWEST, level, above);
    }

    @Override
    public double value(ArmView arm) {
        return arm.lower(DoseSet.LOWEST, level);
    }

    @Override
    public double threshold(ArmView arm) {
        return above;
    }

    @Override
    public String explain(ArmView arm) {
        return "The lower end of the " + Words.percent(level) + " interval for toxicity at the lowest dose, "
                + arm.ladder().id(DoseSet.LOWEST) + ","
                + Figures.againstLimit(arm, value(arm), above) + ".";
    }
}
