package org.doseledger.formats.capture;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where a mapping says that one item is found.
 *
 * @param dataset an SDTM dataset in capitals, or "" for the one table of a REDCap export
 * @param where only rows in which each of these columns has one of its values
 * @param values what each written value means
 * @param each for a combination, the column that names the drug and the drugs whose doses are joined
 * @param freeText whether a value such as NI could be real, and so is not taken for a missing-data code unless listed
 */
record Selector(
        String dataset,
        String column,
        Map<String, List<String>> where,
        Map<String, String> values,
        Map<String, List<String>> each,
        boolean freeText) {
    static final String SUPP = "SUPP";

    /** The columns of a supplemental qualifiers dataset that hold a variable's name and its value. */
    static final String QNAM = "QNAM";

    static final String QVAL = "QVAL";

    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,20}([.,]\\d{1,20})?(e[-+]?\\d{1,2})?");

    /** Whether it reads a dataset of supplemental qualifiers as it would any other. */
    boolean isSupplemental() {
        return dataset.startsWith(SUPP);
    }

    /** Whether its column is a qualifier of its dataset's rows, such as SUPPAE.AEDLT. */
    boolean isQualifier() {
        return !dataset.isEmpty() && column.startsWith(SUPP + dataset + ".");
    }

    /** Another column of the same dataset. */
    Selector at(String other) {
        return new Selector(dataset, other, Map.of(), Map.of(), Map.of(), false);
    }

    /** Its own column, and those that it chooses rows by. */
    Stream<String> columns() {
        return Stream.concat(Stream.of(column), Stream.concat(where.keySet().stream(), each.keySet().stream()));
    }

    Optional<String> meaning(String written) {
        if (values.isEmpty()) {
            return Optional.empty();
        }
        String key = parts(written);
        return values.entrySet().stream()
                .filter(entry -> parts(entry.getKey()).equals(key))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private String parts(String written) {
        return each.isEmpty()
                ? key(written)
                : Stream.of(written.split("\\+", -1))
                        .map(part -> key(part.strip()))
                        .collect(Collectors.joining("+"));
    }

    /** Codes are the same in any case, and 20 is 20.0. */
    static String key(String written) {
        String text = Normalizer.normalize(written, Normalizer.Form.NFKC)
                .replace('\u2212', '-')
                .toLowerCase(Locale.ROOT);
        return NUMBER.matcher(text).matches()
                ? new BigDecimal(text.replace(',', '.')).stripTrailingZeros().toPlainString()
                : text;
    }

    /** The variable's name, without its dataset. */
    String variable() {
        if (isSupplemental()) {
            return String.join("", where.getOrDefault(QNAM, List.of()));
        }
        return isQualifier() ? column.substring(column.indexOf('.') + 1) : column;
    }

    /** As the mapping names it. */
    String title() {
        return dataset.isEmpty() || isQualifier() ? column : dataset + "." + variable();
    }

    /** The title, with the rows that are read. */
    String description() {
        StringBuilder text = new StringBuilder(title());
        each.forEach((name, drugs) -> text.append(" of " + String.join(" + ", drugs)));
        where.entrySet().stream()
                .filter(condition -> !condition.getKey().equals(QNAM))
                .forEach(condition -> text.append(
                        " where " + condition.getKey() + " is " + String.join(" or ", condition.getValue())));
        return text.toString();
    }
}
