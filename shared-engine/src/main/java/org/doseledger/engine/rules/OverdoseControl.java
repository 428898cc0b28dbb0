package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Mistakes;

/** Give a dose only while P(toxicity &gt; above) ≤ probability. It bars nothing while there is no estimate. */
@Meaning("A dose is barred while the chance that its toxicity exceeds {above} is over {probability}.")
public record OverdoseControl(double above, double probability) implements Restriction {
    static final String NAME = "overdose-control";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {
        mistakes.at("above").probability(above);
        mistakes.at("probability").probability(probability);
    }

    @Override
    public long allowed(ArmView arm) {
        long barred = 0;
        for (int dose = 0; dose < arm.ladder().size(); dose++) {
            if (arm.probabilityAbove(dose, above) > probability) {
                barred |= DoseSet.of(dose);
            }
        }
        return ~barred;
    }

    @Override
    public String whyNot(ArmView arm, int dose) {
        return "the chance that its toxicity exceeds " + Words.percent(above) + " is "
                + Words.percent(arm.probabilityAbove(dose, above)) + ", over the limit of "
                + Words.percent(probability);
    }
}
