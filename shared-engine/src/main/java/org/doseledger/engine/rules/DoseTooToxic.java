package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Limits;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;

/** Bar a dose on its {@link OwnData}, whatever a model makes of the other doses. */
@Since(Edition.V1_1)
@Meaning("A dose with at least {minPatients} patients is barred, with every dose that follows it in all "
        + "orderings, when its own patients put the chance that its toxicity exceeds {above} over "
        + "{probability}. With y DLTs in n, toxicity is taken as Beta(1 + y, 1 + n − y).")
public record DoseTooToxic(
        double above, double probability, @DefaultValue("3") int minPatients) implements Restriction {
    static final String NAME = "dose-too-toxic";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {
        mistakes.at("above").probability(above);
        mistakes.at("probability").probability(probability);
        mistakes.at("minPatients").between(minPatients, 1, Limits.PATIENTS);
    }

    @Override
    public long allowed(ArmView arm) {
        long toxic = toxic(arm);
        long barred = toxic;
        for (int dose = 0; toxic != 0 && dose < arm.ladder().size(); dose++) {
            barred |= (arm.ladder().predecessors(dose) & toxic) == 0 ? 0 : DoseSet.of(dose);
        }
        return ~barred;
    }

    @Override
    public String whyNot(ArmView arm, int dose) {
        long toxic = toxic(arm);
        int cause = DoseSet.has(toxic, dose)
                ? dose
                : DoseSet.lowest(toxic & arm.ladder().predecessors(dose));
        return arm.dlts(cause) + " of " + Words.count(arm.patients(cause), "patient") + " on dose "
                + arm.ladder().id(cause)
                + " had a DLT, so the chance that toxicity there exceeds " + Words.percent(above) + " is "
                + Figures.beside(arm, chance(arm, cause), probability)
                + ", over the limit of " + Figures.beside(arm, probability, chance(arm, cause));
    }

    private long toxic(ArmView arm) {
        long toxic = 0;
        for (int dose = 0; dose < arm.ladder().size(); dose++) {
            toxic |= arm.patients(dose) >= minPatients && chance(arm, dose) > probability ? DoseSet.of(dose) : 0;
        }
        return toxic;
    }

    private double chance(ArmView arm, int dose) {
        return OwnData.probabilityAbove(arm.patients(dose), arm.dlts(dose), above);
    }
}
