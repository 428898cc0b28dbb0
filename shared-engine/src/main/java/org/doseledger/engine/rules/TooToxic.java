package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Limits;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.jspecify.annotations.Nullable;

/**
 * Stop when P(toxicity of a dose &gt; above) &gt; probability.
 *
 * @param minPatients how many there must first have a DLT or the cohort's least follow-up
 * @param dose null for the lowest
 */
@Meaning("The arm stops when the chance that toxicity at [dose {dose}|the lowest dose] exceeds {above} is over"
        + " {probability}[, once {minPatients} patients there have a DLT or the least follow-up].")
public record TooToxic(
        double above,
        double probability,
        @DefaultValue("0") int minPatients,
        @Since(Edition.V1_1) @DefaultValue("") @Nullable String dose)
        implements StoppingRule {
    static final String NAME = "too-toxic";

    /** Judged at the lowest dose. */
    public TooToxic(double above, double probability, int minPatients) {
        this(above, probability, minPatients, null);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {
        Needs.curve(this, arm, mistakes, DltCount.NAME + " or the restriction " + DoseTooToxic.NAME);
        if (dose != null) {
            mistakes.at("dose").dose(arm, dose);
        }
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
        return (minPatients == 0 || assessed(arm) >= minPatients) && arm.exceeds(place(arm), above, probability);
    }

    @Override
    public double value(ArmView arm) {
        return arm.probabilityAbove(place(arm), above);
    }

    @Override
    public double threshold(ArmView arm) {
        return probability;
    }

    @Override
    public String explain(ArmView arm) {
        return "The chance that toxicity at "
                + (dose == null ? "the lowest dose, " + arm.ladder().id(DoseSet.LOWEST) + "," : "dose " + dose)
                + " exceeds "
                + Words.percent(above)
                + Figures.againstLimit(arm, value(arm), probability)
                + (minPatients == 0
                        ? "."
                        : ", with at least " + Words.count(minPatients, "patient") + " assessed there (" + assessed(arm)
                                + " so far).");
    }

    /** Rules of one name are ordered by this text, and stored waivers name them by that order. */
    @Override
    public String toString() {
        return "TooToxic[above=" + above + ", probability=" + probability + ", minPatients=" + minPatients + "]"
                + (dose == null ? "" : " at " + dose);
    }

    private int place(ArmView arm) {
        return dose == null ? DoseSet.LOWEST : arm.ladder().place(dose);
    }

    private int assessed(ArmView arm) {
        return arm.dlts(place(arm))
                + arm.withoutDlt(place(arm), arm.design().cohort().minFollowUpDays());
    }
}
