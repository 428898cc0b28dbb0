package org.doseledger.engine.rules;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.doseledger.engine.design.ArmDesign;

/** Figures as they appear in sentences, the same in every locale. */
public final class Words {
    /** As many as every double holds, and every Java prints alike. */
    private static final int DIGITS = 15;

    private Words() {}

    /** To a tenth of a per cent, as in 25% or 33.3%. */
    public static String percent(double share) {
        long tenths = Math.round(share * 1000);
        if (tenths == 0 && share > 0) {
            return "under 0.1%";
        }
        if (tenths == 1000 && share < 1) {
            return "over 99.9%";
        }
        return tenths % 10 == 0 ? tenths / 10 + "%" : tenths / 10 + "." + tenths % 10 + "%";
    }

    /** A design's own figure with all its digits, as in 2.5 or 250. */
    public static String exact(double value) {
        return plain(BigDecimal.valueOf(value));
    }

    /** Likewise as a percentage, as in 25% or 99.95%. */
    public static String exactPercent(double share) {
        return plain(BigDecimal.valueOf(share).movePointRight(2)) + "%";
    }

    private static String plain(BigDecimal value) {
        return value.round(new MathContext(DIGITS)).stripTrailingZeros().toPlainString();
    }

    /** To so many places, as in 0.250. */
    public static String decimals(double value, int places) {
        return String.format(Locale.ROOT, "%." + places + "f", value);
    }

    /** How files, forms and the API write a constant: {@code HIGHEST_TRIED} is {@code highest-tried}. */
    public static String kebab(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** As in "1 patient" or "3 patients". */
    public static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** The sentence on DLTs that came after the window, from the dose of each. */
    public static String lateDlts(ArmDesign arm, List<String> doses) {
        List<String> where = arm.doseIds().stream()
                .filter(doses::contains)
                .map(dose -> Collections.frequency(doses, dose) + " at dose " + dose)
                .toList();
        return count(doses.size(), "DLT") + " came after the window of "
                + count(arm.followUp().windowDays(), "day") + " (" + list(where) + ").";
    }

    /** As in "1, 2a and 2b". */
    public static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }
}
