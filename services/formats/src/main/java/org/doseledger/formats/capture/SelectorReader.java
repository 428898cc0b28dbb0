package org.doseledger.formats.capture;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.doseledger.formats.capture.FieldMapping.Export;
import org.doseledger.formats.capture.FieldMapping.Item;
import org.doseledger.formats.document.Field;
import org.doseledger.formats.document.Keys;
import org.doseledger.formats.text.Wording;

/** Reads one item of a mapping: a column's name, or its field with conditions and values. */
record SelectorReader(Export export) {
    private static final Pattern VARIABLE = Pattern.compile("([A-Z][A-Z0-9]{1,7})\\.(\\w{1,32})");

    /** What is read from the row of another item, and so has no conditions of its own. */
    static final Set<Item> OF_A_ROW = Set.of(
            Item.DLT_FLAG,
            Item.DLT_TERM,
            Item.DLT_GRADE,
            Item.EVENT_TERM,
            Item.EVENT_GRADE,
            Item.EVENT_SERIOUS,
            Item.EVENT_RELATED,
            Item.EVENT_SUSPECTED,
            Item.CHANGE_KIND,
            Item.CHANGE_REASON,
            Item.ENDED_COMPLETED,
            Item.ENDED_REASON);

    Selector read(Item item, Field field) {
        // Code 1 is seldom dose 1, and 2 mg never need be dose 2, so these are never taken at face value.
        boolean coded = item == Item.ARM || item == Item.DOSE || item == Item.POPULATION;
        if (!field.hasKeys()) {
            if (coded) {
                field.refuse("Expected field and values, such as {field: "
                        + (export == Export.SDTM ? "DM.ACTARMCD" : "level")
                        + ", values: {\"1\": A}}. The values give the design's id for each value in the file.");
            }
            return located(item, field, Map.of(), Map.of(), Map.of());
        }
        Keys keys = field.anyKeys().only(selectorKeys(item));
        Map<String, List<String>> each = lists(keys.get("each"));
        if (keys.get("each").isPresent()
                && (each.size() != 1 || each.values().iterator().next().size() < 2)) {
            keys.get("each").refuse("Expected one column and its drugs, such as {EXTRT: [DRUG A, DRUG B]}.");
        }
        Field values = keys.get("values");
        return located(
                item,
                keys.get("field"),
                lists(keys.get("where")),
                coded || values.isPresent() ? values(item, values) : Map.of(),
                each);
    }

    private static Map<String, List<String>> lists(Field field) {
        Map<String, List<String>> lists = new LinkedHashMap<>();
        field.optional(Field::anyKeys)
                .ifPresent(columns -> columns.names().forEach(column -> {
                    Field wanted = columns.get(column);
                    lists.put(column, wanted.isList() ? wanted.list(Field::text) : List.of(wanted.text()));
                }));
        return lists;
    }

    /** A DLT's rows cannot be filtered: a slip in the filter would hide DLTs, and nothing would show it. */
    private static List<String> selectorKeys(Item item) {
        if (OF_A_ROW.contains(item)) {
            return List.of("field", "values");
        }
        return switch (item) {
            case DLT_DATE -> List.of("field");
            case DOSE -> List.of("field", "where", "each", "values");
            default -> item.holdsDates() ? List.of("field", "where") : List.of("field", "where", "values");
        };
    }

    private static Map<String, String> values(Item item, Field field) {
        Keys codes = field.anyKeys();
        Map<String, String> values = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        for (String code : codes.names()) {
            Field meaning = codes.get(code);
            if (!seen.add(Selector.key(code))) {
                meaning.refuse("This value is already listed, in another case or as the same number.");
            }
            List<String> words = item.holdsAnswers()
                    ? List.of("yes", "no", "true", "false")
                    : item == Item.CHANGE_KIND ? List.of("reduced", "interrupted", "resumed", "none") : List.of();
            values.put(
                    code, words.isEmpty() ? name(meaning) : meaning.oneOf(words).orElse(""));
        }
        if (values.isEmpty()) {
            field.refuse("List each value that the file has, with what it means.");
        }
        return values;
    }

    private Selector located(
            Item item,
            Field field,
            Map<String, List<String>> where,
            Map<String, String> values,
            Map<String, List<String>> each) {
        String name = name(field);
        boolean freeText = item == Item.PATIENT || item == Item.SITE;
        Matcher variable = VARIABLE.matcher(name.toUpperCase(Locale.ROOT));
        if (export == Export.SDTM && !variable.matches()) {
            field.refuse("Expected a dataset and a variable, such as AE.AESTDTC or SUPPAE.AEDLT, but found "
                    + Wording.quote(name) + ".");
        }
        if (export != Export.SDTM || !variable.matches()) {
            return new Selector("", name, where, values, each, freeText);
        }
        String dataset = variable.group(1);
        if (!dataset.startsWith(Selector.SUPP)) {
            return new Selector(dataset, variable.group(2), where, values, each, freeText);
        }
        if (OF_A_ROW.contains(item) && dataset.length() > Selector.SUPP.length()) {
            return new Selector(
                    dataset.substring(Selector.SUPP.length()), variable.group(), where, values, each, freeText);
        }
        Map<String, List<String>> named = new LinkedHashMap<>(where);
        named.put(Selector.QNAM, List.of(variable.group(2)));
        return new Selector(dataset, Selector.QVAL, named, values, each, freeText);
    }

    static String name(Field field) {
        String name = field.text();
        if (name.codePoints().noneMatch(Character::isLetterOrDigit)) {
            field.refuse("Expected a name.");
        }
        return name;
    }
}
