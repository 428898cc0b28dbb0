package org.doseledger.formats.capture;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The values by which a study says that it has no value. None of them ever stands for no, or for a date. */
public final class MissingCodes {
    /** The null flavours of HL7, which REDCap offers to every project, then CDISC's terms and a survey's timestamp. */
    private static final Set<String> USUAL = Set.of(
            "ni",
            "inv",
            "unk",
            "nask",
            "asku",
            "nav",
            "msk",
            "na",
            "navu",
            "np",
            "qs",
            "qi",
            "trc",
            "unc",
            "der",
            "pinf",
            "ninf",
            "oth",
            "u",
            "unknown",
            "nk",
            "nd",
            "not done",
            "pending",
            "[not completed]");

    /** An export of labels writes a code as "Unknown (UNK)". */
    private static final Pattern LABELLED = Pattern.compile(".* \\(([^()]+)\\)");

    private final Set<String> own = new HashSet<>();

    MissingCodes(Collection<String> listed) {
        listed.forEach(code -> own.add(Selector.key(code)));
    }

    /** Whether the code is understood without being listed. */
    public static boolean isUsual(String code) {
        return USUAL.contains(Selector.key(code));
    }

    /** The usual codes are left out where they could be real, as site NI is. */
    boolean has(String written, boolean usualToo) {
        if (written.isEmpty() || (own.isEmpty() && !usualToo)) {
            return false;
        }
        Matcher labelled = LABELLED.matcher(written);
        return isCode(written, usualToo)
                || (written.endsWith(")") && labelled.matches() && isCode(labelled.group(1), usualToo));
    }

    private boolean isCode(String text, boolean usualToo) {
        String key = Selector.key(text);
        return own.contains(key) || (usualToo && USUAL.contains(key));
    }
}
