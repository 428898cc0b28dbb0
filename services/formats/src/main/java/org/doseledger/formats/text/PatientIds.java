package org.doseledger.formats.text;

import java.util.Locale;
import java.util.regex.Pattern;

/** When two ways of writing an id are, or may be, one patient's. */
public final class PatientIds {
    private static final Pattern LEADING_ZEROS = Pattern.compile("(?<!\\d)0+(?=\\d)");
    private static final Pattern BETWEEN_NUMBERS = Pattern.compile("(?<=\\d)[^\\p{L}\\p{N}]+(?=\\d)");
    private static final Pattern ELSEWHERE = Pattern.compile("(?<!\\d)[^\\p{L}\\p{N}]+|[^\\p{L}\\p{N}]+(?!\\d)");

    private PatientIds() {}

    /** Ids that differ only in case are one patient's, here as in conduct. */
    public static String folded(String id) {
        return id.strip().toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }

    /** A spreadsheet turns 007 into 7, and a typist P-07 into P07. Either would make a second patient of one. */
    public static String skeleton(String id) {
        String unpadded = LEADING_ZEROS.matcher(folded(id)).replaceAll("");
        return ELSEWHERE
                .matcher(BETWEEN_NUMBERS.matcher(unpadded).replaceAll("-"))
                .replaceAll("");
    }
}
