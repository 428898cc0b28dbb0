package org.doseledger.formats.sheet;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What spreadsheets and typists do to a value without meaning anything by it. */
final class CellText {
    private static final Set<String> MISSING =
            Set.of("", ".", "-", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "\\n");
    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d{1,20}([.,]\\d{0,20})?|[.,]\\d{1,20})(e[-+]?\\d{1,2})?");
    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
    private static final Pattern DASHES = Pattern.compile("[\\u2010-\\u2015\\u2212]");

    /** The two ways of making Excel keep a value as text: ="007", and an apostrophe before a sign or a digit. */
    private static final Pattern KEPT_AS_TEXT = Pattern.compile("=\"([^\"]*)\"|'([-+=@\\d].*)");

    private static final Set<String> YES = Set.of("yes", "y", "true", "t", "wahr", "vrai", "ja", "oui");
    private static final Set<String> NO = Set.of("no", "n", "false", "f", "falsch", "faux", "nein", "non");

    private CellText() {}

    /** Yes or no, as a word or as 1 or 0. */
    static Optional<Boolean> answer(String text) {
        String word = folded(text);
        if (YES.contains(word) || NO.contains(word)) {
            return Optional.of(YES.contains(word));
        }
        return decimal(word)
                .filter(value -> value.signum() == 0 || value.compareTo(BigDecimal.ONE) == 0)
                .map(value -> value.signum() != 0);
    }

    /** What ids of one series share: P01 and P112 are both A9. */
    static String shape(String text) {
        StringBuilder shape = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            char kind = Character.isDigit(c) ? '9' : Character.isUpperCase(c) ? 'A' : Character.isLetter(c) ? 'a' : c;
            if (shape.isEmpty() || shape.charAt(shape.length() - 1) != kind) {
                shape.append(kind);
            }
        }
        return shape.toString();
    }

    /** Without padding, invisible characters or Excel's guards. */
    static String tidy(String written) {
        if (written.chars().allMatch(c -> c > ' ' && c < 0x7F && c != '=' && c != '\'')) {
            return written;
        }
        String text = SPACES.matcher(INVISIBLE.matcher(written).replaceAll(""))
                .replaceAll(" ")
                .strip();
        Matcher guarded = KEPT_AS_TEXT.matcher(text);
        if (guarded.matches()) {
            text = Objects.requireNonNullElse(guarded.group(1), guarded.group(2))
                    .strip();
        }
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /** For comparing: lower case, with plain digits and a plain minus. */
    static String folded(String text) {
        if (isAscii(text)) {
            return text.toLowerCase(Locale.ROOT);
        }
        return DASHES.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC))
                .replaceAll("-")
                .toLowerCase(Locale.ROOT);
    }

    /** A plain loop, since every cell comes through here several times. */
    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x7F) {
                return false;
            }
        }
        return true;
    }

    static boolean isMissing(String text) {
        return MISSING.contains(folded(text));
    }

    /** A number with a decimal point or a decimal comma. */
    static Optional<BigDecimal> decimal(String folded) {
        return DECIMAL.matcher(folded).matches()
                ? Optional.of(new BigDecimal(folded.replace(',', '.')))
                : Optional.empty();
    }
}
