package org.doseledger.formats.sheet;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.formats.text.Wording;

/** The ids that a cell may name, such as an arm's doses, and the other ways in which each gets written. For one thread. */
public final class Choices {
    private static final Pattern PREFIX = Pattern.compile("^(dose level|dose|level|dl|arm|population) ?");

    private static final Pattern AFTER_ID = Pattern.compile(" ?\\((.+)\\)|(?: ?[:=]| -) ?(.+)");
    private static final Pattern DECIMALS = Pattern.compile("(?<![\\d.,])\\d{1,9}[.,]\\d{1,2}(?![\\d.,])");

    private final String kind;
    private final Map<String, String> labels;

    /** A column repeats a few values many times. */
    private final Map<String, List<String>> searched = new HashMap<>();

    /**
     * @param kind what they are, for messages
     * @param labels each id, in order, with its label or ""
     */
    public Choices(String kind, Map<String, String> labels) {
        this.kind = kind;
        this.labels = new LinkedHashMap<>(labels);
    }

    /** The ids that fit best: as written, else in another case, else as the same number, else by label. */
    List<String> matching(String written) {
        return labels.containsKey(written) ? List.of(written) : searched.computeIfAbsent(written, this::search);
    }

    private List<String> search(String written) {
        String folded = CellText.folded(written);
        String bare = PREFIX.matcher(folded).replaceFirst("");
        String squeezed = squeezed(written);
        Optional<BigDecimal> number = CellText.decimal(bare);
        return Stream.<Predicate<String>>of(
                        id -> id.equalsIgnoreCase(folded),
                        id -> id.equalsIgnoreCase(bare),
                        id -> number.isPresent()
                                && CellText.decimal(id)
                                        .filter(value -> value.compareTo(number.get()) == 0)
                                        .isPresent(),
                        id -> !folded.isEmpty()
                                && CellText.folded(CellText.tidy(labels.getOrDefault(id, "")))
                                        .equals(folded),
                        id -> !squeezed.isEmpty()
                                && squeezed(labels.getOrDefault(id, "")).equals(squeezed),
                        id -> isIdAndLabel(bare, id))
                .map(fits -> labels.keySet().stream().filter(fits).toList())
                .filter(ids -> !ids.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** As in "Level 2 (20 mg)". Both parts must be right. */
    private boolean isIdAndLabel(String bare, String id) {
        String label = squeezed(labels.getOrDefault(id, ""));
        Matcher rest = AFTER_ID.matcher(bare.substring(Math.min(id.length(), bare.length())));
        return !label.isEmpty()
                && bare.regionMatches(true, 0, id, 0, id.length())
                && rest.matches()
                && squeezed(Objects.requireNonNullElse(rest.group(1), rest.group(2)))
                        .equals(label);
    }

    /** A label without what typists vary: spaces, case, zeros after a decimal mark, and the spelling of micrograms. */
    public static String squeezed(String label) {
        String text = CellText.folded(CellText.tidy(label))
                .replace(" ", "")
                .replace("^", "")
                .replace("mcg", "ug")
                .replace('\u03BC', 'u');
        // Three digits after a mark may be thousands, and are left as they are.
        return DECIMALS.matcher(text)
                .replaceAll(number -> new BigDecimal(number.group().replace(',', '.'))
                        .stripTrailingZeros()
                        .toPlainString());
    }

    String unknown() {
        String named = labels.entrySet().stream()
                .filter(each -> !each.getValue().isEmpty() && !each.getValue().equals(each.getKey()))
                .map(each -> each.getKey() + " is " + Wording.quote(each.getValue()))
                .collect(Collectors.joining(", "));
        return "is not a known " + kind + ". The design has " + String.join(", ", labels.keySet())
                + (named.isEmpty() ? "." : ", where " + named + ".");
    }
}
