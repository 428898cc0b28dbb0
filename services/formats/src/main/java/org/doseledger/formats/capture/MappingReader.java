package org.doseledger.formats.capture;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.doseledger.formats.capture.FieldMapping.Export;
import org.doseledger.formats.capture.FieldMapping.Item;
import org.doseledger.formats.document.Document;
import org.doseledger.formats.document.Field;
import org.doseledger.formats.document.Keys;
import org.doseledger.formats.sheet.Doubt;
import org.doseledger.formats.table.TableMapping;
import org.doseledger.formats.text.Wording;

/** Reads a mapping file. */
final class MappingReader {
    private static final int FORMAT = 1;
    private static final List<String> COMMON_KEYS = Stream.concat(
                    Stream.of("format", "source", "missing", "settled"),
                    Stream.of(Item.values()).map(item -> item.key().replaceFirst("\\..*", "")))
            .distinct()
            .toList();

    private final Export export;
    private final Keys top;
    private final SelectorReader reader;
    private final Map<Item, List<Selector>> selectors = new EnumMap<>(Item.class);
    private final Set<Item> defaulted = EnumSet.noneOf(Item.class);

    private MappingReader(Export export, Keys top) {
        this.export = export;
        this.top = top;
        reader = new SelectorReader(export);
    }

    static FieldMapping read(byte[] bytes) {
        Document document = Document.parse(bytes);
        Keys top = document.root().anyKeys();
        document.requireFormat(top, FORMAT);
        Optional<String> source = top.get("source").oneOf(List.of("redcap", "sdtm", "table"));
        if (source.isEmpty()) {
            // What the other keys mean depends on this one.
            top.only(keys("export", "record", "columns"));
            document.finish();
        }
        FieldMapping mapping = switch (source.orElse("")) {
            case "sdtm" -> sdtm(top);
            case "table" -> table(top);
            default -> redcap(top);
        };
        document.finish();
        return mapping;
    }

    private static FieldMapping table(Keys top) {
        top.only(List.of("format", "source", "columns", "settled"));
        Map<String, String> headers = new HashMap<>();
        top.get("columns")
                .optional(Field::anyKeys)
                .ifPresent(columns -> columns.only(TableMapping.columns())
                        .names()
                        .forEach(name -> {
                            String header = SelectorReader.name(columns.get(name));
                            if (headers.values().stream().anyMatch(header::equalsIgnoreCase)) {
                                columns.get(name).refuse("This header is already given to another column.");
                            }
                            headers.put(name, header);
                        }));
        return new FieldMapping(
                Export.TABLE,
                "patient",
                Map.of(),
                new FieldMapping.Settings(false, Set.of(), List.of(), settled(top), headers));
    }

    private static FieldMapping redcap(Keys top) {
        top.only(keys("export", "record"));
        boolean labels =
                top.get("export").orElse("raw").oneOf(List.of("raw", "labels")).equals(Optional.of("labels"));
        MappingReader reader = new MappingReader(labels ? Export.REDCAP_LABELS : Export.REDCAP_RAW, top);
        String key = SelectorReader.name(top.get("record").orElse("record_id"));
        reader.put(Item.PATIENT, top.get("patient").orElse(key));
        reader.put(Item.START, top.get("start"));
        Keys dlt = top.get("dlt").keys("flag", "date", "term", "grade");
        reader.put(Item.DLT_FLAG, dlt.get("flag"));
        reader.put(Item.DLT_DATE, dlt.get("date"));
        return reader.common(key, dlt, false);
    }

    private static FieldMapping sdtm(Keys top) {
        top.only(COMMON_KEYS);
        MappingReader reader = new MappingReader(Export.SDTM, top);
        reader.putOrDefault(Item.PATIENT, "DM.USUBJID");
        reader.putOrDefault(Item.START, "EX.EXSTDTC");
        Keys dlt = top.get("dlt").keys("flag", "date", "term", "grade", "blankMeansNo");
        reader.put(Item.DLT_FLAG, dlt.get("flag"));
        boolean adam = reader.first(Item.DLT_FLAG).dataset().equals("ADAE");
        reader.put(Item.DLT_DATE, dlt.get("date").orElse(adam ? "ADAE.ASTDT" : "AE.AESTDTC"));
        return reader.common(
                "USUBJID", dlt, dlt.get("blankMeansNo").orElse("false").flag());
    }

    private FieldMapping common(String key, Keys dlt, boolean blankMeansNo) {
        put(Item.DOSE, top.get("dose"));
        Stream.of(Item.ARM, Item.POPULATION, Item.SITE, Item.WITHDRAWN, Item.DIED, Item.EVALUABLE, Item.BACKFILL)
                .forEach(item -> putIfGiven(item, top.get(item.key())));
        Field visits = top.get("visits");
        if (visits.isList()) {
            List<Selector> listed = visits.list(each -> reader.read(Item.VISITS, each));
            if (listed.isEmpty()) {
                visits.refuse("Name at least one date on which patients were assessed.");
            }
            selectors.put(Item.VISITS, listed);
        } else {
            put(Item.VISITS, visits);
        }
        putIfGiven(Item.DLT_TERM, dlt.get("term"));
        putIfGiven(Item.DLT_GRADE, dlt.get("grade"));
        requireOneDataset("dlt", dlt, Item.DLT_DATE);
        section("adverseEvents", Item.EVENT_DATE, Item.EVENT_TERM, Item.EVENT_GRADE);
        section("doseChanges", Item.CHANGE_DATE, Item.CHANGE_KIND);
        section("treatmentEnded", Item.ENDED_DATE, Item.ENDED_COMPLETED);
        section("death");
        if (top.get("death").isPresent() && !top.get("died").isPresent()) {
            top.get("death").refuse("This needs the key died, which gives the date.");
        }
        return new FieldMapping(
                export,
                key,
                selectors,
                new FieldMapping.Settings(
                        blankMeansNo, defaulted, top.get("missing").listOrEmpty(Field::text), settled(top), Map.of()));
    }

    /** The first of the required items is the section's date. */
    private void section(String name, Item... required) {
        if (!top.get(name).isPresent()) {
            return;
        }
        Keys keys = top.get(name)
                .anyKeys()
                .only(itemsOf(name).map(MappingReader::innerKey).toList());
        itemsOf(name)
                .filter(item -> Arrays.asList(required).contains(item)
                        || keys.get(innerKey(item)).isPresent())
                .forEach(item -> put(item, keys.get(innerKey(item))));
        if (required.length > 1) {
            requireOneDataset(name, keys, required[0]);
        }
    }

    /** The parts of an event are read from one row, and from that row's supplemental qualifiers. */
    private void requireOneDataset(String name, Keys keys, Item dated) {
        Selector date = first(dated);
        if (date.isSupplemental()) {
            keys.get("date").refuse("The date cannot be read from a dataset of supplemental qualifiers.");
        }
        itemsOf(name)
                .filter(item -> selectors.containsKey(item) && !date.dataset().isEmpty())
                .filter(item -> !first(item).dataset().equals(date.dataset()))
                .forEach(item ->
                        keys.get(innerKey(item)).refuse("This must be in " + date.dataset() + ", where the date is."));
    }

    private static List<String> settled(Keys top) {
        return top.get("settled").listOrEmpty(field -> {
            String key = field.text();
            String name = key.replaceFirst(":.*", "");
            Optional<Doubt.Kind> kind = Stream.of(Doubt.Kind.values())
                    .filter(each -> each.key().equals(name))
                    .findFirst();
            if (kind.isEmpty()) {
                field.refuse("Expected the key at the end of a warning, such as hidden:P07. "
                        + Wording.suggestion(
                                name,
                                Stream.of(Doubt.Kind.values())
                                        .map(Doubt.Kind::key)
                                        .toList()));
            } else if (name.equals(key) && !kind.get().settlesAsAWhole()) {
                field.refuse("These are settled one patient at a time, as in " + name + ":P07.");
            }
            return key;
        });
    }

    private static Stream<Item> itemsOf(String section) {
        return Stream.of(Item.values()).filter(item -> item.key().startsWith(section + "."));
    }

    private static String innerKey(Item item) {
        return item.key().substring(item.key().indexOf('.') + 1);
    }

    private Selector first(Item item) {
        return requireNonNull(selectors.get(item)).get(0);
    }

    private void putOrDefault(Item item, String variable) {
        if (!top.get(item.key()).isPresent()) {
            defaulted.add(item);
        }
        put(item, top.get(item.key()).orElse(variable));
    }

    private void putIfGiven(Item item, Field field) {
        if (field.isPresent()) {
            put(item, field);
        }
    }

    private void put(Item item, Field field) {
        selectors.put(item, List.of(reader.read(item, field)));
    }

    private static List<String> keys(String... more) {
        return Stream.concat(COMMON_KEYS.stream(), Stream.of(more)).toList();
    }
}
