package org.doseledger.engine.rules;

import org.doseledger.engine.design.Rule;

/** A rule that bars doses. It sees the arm and never another rule, so the order of rules cannot matter. */
public interface Restriction extends Rule {
    /** The doses that this rule allows, as a {@link DoseSet}. */
    long allowed(ArmView arm);

    /** Why it bars the dose: a clause that can follow "but". */
    String whyNot(ArmView arm, int dose);

    /** The dose to go to when this rule bars the model's dose, or {@link DoseSet#NONE} to take the closest allowed. */
    default int instead(ArmView arm) {
        return DoseSet.NONE;
    }

    /** Doses that would open the way to one that this rule bars, as a {@link DoseSet}. They come before {@link #instead}. */
    default long openingTheWay(ArmView arm, int barred) {
        return 0;
    }

    @Override
    default boolean stops() {
        return false;
    }
}
