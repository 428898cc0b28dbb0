package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.edition.DoseFeature;

/** Give a dose only while P(toxicity &gt; above) ≤ probability. It bars nothing while there is no estimate. */
@Meaning(
        "A dose is barred while the chance that its toxicity exceeds {above} is over {probability}. Until the first DLT,"
                + " that bars neither the start dose nor those under it.")
public record OverdoseControl(double above, double probability) implements Restriction {
    static final String NAME = "overdose-control";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {
        Needs.curve(this, arm, mistakes, DoseTooToxic.NAME);
        mistakes.at("above").probability(above);
        mistakes.at("probability").probability(probability);
    }

    @Override
    public long allowed(ArmView arm) {
        long barred = 0;
        for (int dose = 0; dose < arm.ladder().size(); dose++) {
            if (arm.exceeds(dose, above, probability)) {
                barred |= DoseSet.of(dose);
            }
        }
        return barred == 0 || !arm.edition().has(DoseFeature.PRIOR_ALONE_BARS_NO_START)
                ? ~barred
                : ~barred | spared(arm);
    }

    /** The start dose and those under it, while the model has seen no DLT: only its prior could speak against them. */
    public static long spared(ArmView arm) {
        return arm.modelDlts() > 0 ? 0 : arm.ladder().upTo(arm.ordering(), arm.startDose());
    }

    @Override
    public String whyNot(ArmView arm, int dose) {
        if (!arm.usableEstimate()) {
            return "without a usable estimate, its chance of an overdose counts as over the limit";
        }
        double chance = arm.probabilityAbove(dose, above);
        return "the chance that its toxicity exceeds " + Words.percent(above) + " is "
                + Figures.beside(arm, chance, probability) + ", over the limit of "
                + Figures.beside(arm, probability, chance);
    }
}
