package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Limits;
import org.doseledger.engine.design.Mistakes;

/**
 * Stop when P(toxicity of the lowest dose &gt; above) &gt; probability.
 *
 * @param minPatients how many at the lowest dose must first have a DLT or the cohort's least follow-up
 */
@Meaning("The arm stops when the chance that toxicity at the lowest dose exceeds {above} is over "
        + "{probability}[, once {minPatients} patients there have a DLT or the least follow-up].")
public record TooToxic(
        double above, double probability, @DefaultValue("0") int minPatients) implements StoppingRule {
    static final String NAME = "too-toxic";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {
        mistakes.at("above").probability(above);
        mistakes.at("probability").probability(probability);
        mistakes.at("minPatients").between(minPatients, 0, Limits.PATIENTS);
    }

    @Override
    public boolean safety() {
        return true;
    }

    @Override
    public boolean fires(ArmView arm) {
        return (minPatients == 0 || assessed(arm) >= minPatients) && arm.exceeds(DoseSet.LOWEST, above, probability);
    }

    @Override
    public double value(ArmView arm) {
        return arm.probabilityAbove(DoseSet.LOWEST, above);
    }

    @Override
    public double threshold(ArmView arm) {
        return probability;
    }

    @Override
    public String explain(ArmView arm) {
        return "The chance that toxicity at the lowest dose, " + arm.ladder().id(DoseSet.LOWEST) + ", exceeds "
                + Words.percent(above)
                + Figures.againstLimit(arm, value(arm), probability)
                + (minPatients == 0
                        ? "."
                        : ", with at least " + Words.count(minPatients, "patient") + " assessed there (" + assessed(arm)
                                + " so far).");
    }

    private static int assessed(ArmView arm) {
        return arm.dlts(DoseSet.LOWEST)
                + arm.withoutDlt(DoseSet.LOWEST, arm.design().cohort().minFollowUpDays());
    }
}
