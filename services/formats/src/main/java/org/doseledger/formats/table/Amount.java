package org.doseledger.formats.table;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.doseledger.formats.sheet.Choices;

/** The amount that a dose's label begins with, as "20 mg twice a day" does. */
public record Amount(BigDecimal number, String unit) {
    private static final String UNIT = "(?:[mµμun]?g|mcg|gy|ml|iu|mbq)(?: ?/ ?(?:kg|m\\^?[2²]))?";
    private static final Pattern LEADING = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ?(" + UNIT + ")(?![\\p{L}\\d])");
    private static final Pattern IN_HEADER = Pattern.compile("(?<![\\p{L}/])" + UNIT + "(?![\\p{L}\\d])");

    public static Optional<Amount> of(String label) {
        Matcher amount = LEADING.matcher(label.toLowerCase(Locale.ROOT));
        return amount.lookingAt()
                ? Optional.of(new Amount(new BigDecimal(amount.group(1)), Choices.squeezed(amount.group(2))))
                : Optional.empty();
    }

    /** The unit that a header or a cell names, spelt one way. */
    public static Optional<String> unitIn(String text) {
        Matcher unit = IN_HEADER.matcher(text.toLowerCase(Locale.ROOT));
        return unit.find() ? Optional.of(Choices.squeezed(unit.group())) : Optional.empty();
    }

    public boolean is(BigDecimal other) {
        return number.compareTo(other) == 0;
    }
}
