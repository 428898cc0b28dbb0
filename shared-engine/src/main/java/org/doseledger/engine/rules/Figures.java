package org.doseledger.engine.rules;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.doseledger.engine.edition.DoseFeature;

/** A figure of the model in a sentence that holds it against another. */
public final class Figures {
    private static final int MOST_PLACES = 18;

    private Figures() {}

    /** As {@link Words#percent}, with more digits where that would print two different figures alike. */
    public static String beside(ArmView arm, double share, double other) {
        String usual = Words.percent(share);
        boolean alike = Math.abs(share - other) > 0 && usual.equals(Words.percent(other));
        if (!alike || !arm.edition().has(DoseFeature.FIGURES_ARE_TOLD_APART)) {
            return usual;
        }
        int places = 2;
        while (places < MOST_PLACES && percent(share, places).equals(percent(other, places))) {
            places++;
        }
        return percent(share, places);
    }

    /** What follows the figure's name, as in " is 82%; the limit is 80%". The figure may be NaN. */
    static String againstLimit(ArmView arm, double share, double limit) {
        if (Double.isNaN(share)) {
            return " cannot be estimated yet; the limit is " + Words.percent(limit);
        }
        if (!arm.usableEstimate()) {
            return " has no usable estimate yet, and counts as over the limit of " + Words.percent(limit);
        }
        return " is " + beside(arm, share, limit) + "; the limit is " + beside(arm, limit, share);
    }

    private static String percent(double share, int places) {
        return new BigDecimal(share)
                        .movePointRight(2)
                        .setScale(places, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros()
                        .toPlainString()
                + "%";
    }
}
