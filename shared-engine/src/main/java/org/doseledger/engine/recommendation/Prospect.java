package org.doseledger.engine.recommendation;

import org.doseledger.engine.method.DoseMethod;
import org.doseledger.engine.rules.ArmView;

/** What the rules saw at a decision, and how far it is from meeting one.  */
public interface Prospect extends ArmView {
    /** See {@link DoseMethod#weightToExceed}. */
    double weightToExceed(int dose, double threshold, double probability);

    /** See {@link DoseMethod#weightToLiftLower}. */
    double weightToLiftLower(int dose, double level, double threshold);
}
