package org.doseledger.formats.capture;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.doseledger.formats.text.Wording;

/** Reads yes and no as each kind of export writes them, and knows when an answer is neither. */
final class Flags {
    private static final Map<String, Boolean> RAW = Map.of("1", true, "0", false);
    private static final Map<String, Boolean> LABELS =
            Map.of("yes", true, "no", false, "true", true, "false", false, "checked", true, "unchecked", false);

    /** One choice of a checkbox, in raw data and in labels. */
    private static final Pattern CHOICE = Pattern.compile("(.+?)(?:___(.+)| \\(choice=(.+)\\))");

    private final Datasets datasets;
    private final FieldMapping.Export export;
    private final Map<Selector, List<String>> siblings = new HashMap<>();

    Flags(Datasets datasets) {
        this.datasets = datasets;
        export = datasets.mapping().export();
    }

    static boolean isCheckbox(Selector selector) {
        return CHOICE.matcher(selector.column()).matches();
    }

    /** A label where a code is expected, or the reverse, is refused: the doses would then be misread too. */
    Optional<Stated<Boolean>> read(Dataset.Row row, Selector selector) {
        if (!row.has(selector) || unknown(row, selector).isPresent()) {
            return Optional.empty();
        }
        Optional<Boolean> value = value(row, selector);
        if (value.isEmpty() && !selector.values().isEmpty()) {
            row.text(selector);
        } else if (value.isEmpty()) {
            String expected = switch (export) {
                case REDCAP_RAW -> " is neither 1 nor 0, and the mapping is for raw data. Check the kind of export.";
                case REDCAP_LABELS ->
                    " is neither Yes nor No, and the mapping is for labels. Check the kind of export.";
                default -> " is neither Y nor N.";
            };
            row.refuse(
                    selector,
                    Wording.quote(row.written(selector.column())) + expected + " The mapping can list this field's"
                            + " values. One that means unknown or pending goes under missing, and never means no.");
        }
        return value.map(flag -> new Stated<>(flag, row.place(selector.column())));
    }

    /** Records no mistake. */
    boolean saysNo(Dataset.Row row, Selector selector) {
        return !value(row, selector).orElse(true);
    }

    /**
     * What says that the answer is not known, for a message: a missing-data code, or a checkbox that is unticked while
     * such a code is ticked, or while its own choice for no is not.
     */
    Optional<String> unknown(Dataset.Row row, Selector selector) {
        if (row.isUnknown(selector)) {
            return Optional.of(row.said(selector.column()));
        }
        List<String> others = siblings.computeIfAbsent(selector, this::otherChoices);
        if (others.isEmpty() || !saysNo(row, selector)) {
            return Optional.empty();
        }
        List<String> ticked = others.stream()
                .filter(column -> row.code(column).matches("1|CHECKED"))
                .toList();
        return ticked.stream()
                .filter(column -> datasets.missing().has(choice(column), true))
                .findFirst()
                .or(() -> others.stream()
                        .filter(column -> ticked.isEmpty() && choice(column).matches("(?i)0|no?"))
                        .findFirst())
                .map(row::said);
    }

    private Optional<Boolean> value(Dataset.Row row, Selector selector) {
        String written = row.code(selector.column());
        if (!selector.values().isEmpty()) {
            return selector.meaning(written).map(LABELS::get);
        }
        return switch (export) {
            case REDCAP_RAW -> Optional.ofNullable(RAW.get(Selector.key(written)));
            case REDCAP_LABELS -> Optional.ofNullable(LABELS.get(Selector.key(written)));
            default -> row.cell(selector.column()).asFlag();
        };
    }

    private List<String> otherChoices(Selector selector) {
        return isCheckbox(selector)
                ? datasets.of(selector).named(CHOICE).stream()
                        .filter(column -> field(column).equalsIgnoreCase(field(selector.column()))
                                && !column.equalsIgnoreCase(selector.column()))
                        .toList()
                : List.of();
    }

    /** The name without its choice, for a column of a checkbox. */
    static String field(String column) {
        Matcher choice = CHOICE.matcher(column);
        return choice.matches() ? choice.group(1) : column;
    }

    /** REDCap writes the minus of a code such as -999 as one more underscore. */
    private static String choice(String column) {
        Matcher choice = CHOICE.matcher(column);
        if (!choice.matches()) {
            return "";
        }
        return choice.group(2) == null ? choice.group(3) : choice.group(2).replaceFirst("^_", "-");
    }
}
