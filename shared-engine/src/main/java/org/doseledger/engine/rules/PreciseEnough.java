package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;

/** Complete the arm when the toxicity of the recommended dose is known well enough. A prior alone never completes it. */
@Since(Edition.V1_1)
@Meaning("The arm is complete when the recommended dose has been tried, and its 90% interval is narrower than "
        + "{width}.")
public record PreciseEnough(double width) implements StoppingRule {
    static final String NAME = "precise-enough";
    private static final double LEVEL = 0.9;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {
        mistakes.at("width").probability(width);
    }

    @Override
    public boolean safety() {
        return false;
    }

    @Override
    public boolean fires(ArmView arm) {
        return value(arm) < width && DoseSet.has(arm.tried(), arm.recommended());
    }

    @Override
    public double value(ArmView arm) {
        int dose = arm.recommended();
        return dose == DoseSet.NONE || !arm.usableEstimate()
                ? Double.NaN
                : arm.upper(dose, LEVEL) - arm.lower(dose, LEVEL);
    }

    @Override
    public double threshold(ArmView arm) {
        return width;
    }

    @Override
    public String explain(ArmView arm) {
        double value = value(arm);
        if (Double.isNaN(value)) {
            return "There is no interval for a recommended dose; the arm is complete when a tried dose's is narrower than "
                    + Words.percent(width) + ".";
        }
        return "The 90% interval of dose " + arm.ladder().id(arm.recommended()) + " is "
                + Figures.beside(arm, value, width) + " wide; the arm is complete when a tried dose's is narrower than "
                + Figures.beside(arm, width, value) + ".";
    }
}
