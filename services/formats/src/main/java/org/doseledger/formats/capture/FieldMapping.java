package org.doseledger.formats.capture;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.table.TableMapping;

/** A mapping file: which field of a REDCap project, or variable of an SDTM dataset, holds each thing that is needed. */
public final class FieldMapping {
    private final Export export;
    private final String key;
    private final Map<Item, List<Selector>> selectors;
    private final Settings settings;

    /** The kinds of file that a mapping can describe. */
    enum Export {
        REDCAP_RAW,
        REDCAP_LABELS,
        SDTM,
        TABLE
    }

    /**
     * What a mapping says besides where things are.
     *
     * @param defaulted the items that it leaves out, and that another dataset may therefore stand in for
     * @param headers of a patient table's columns
     */
    record Settings(
            boolean blankMeansNo,
            Set<Item> defaulted,
            List<String> missing,
            List<String> settled,
            Map<String, String> headers) {}

    /** What a mapping can name. */
    enum Item {
        PATIENT("patient"),
        ARM("arm"),
        DOSE("dose"),
        POPULATION("population"),
        SITE("site"),
        START("start"),
        VISITS("visits"),
        DLT_FLAG("dlt.flag"),
        DLT_DATE("dlt.date"),
        DLT_TERM("dlt.term"),
        DLT_GRADE("dlt.grade"),
        WITHDRAWN("withdrawn"),
        DIED("died"),
        EVALUABLE("evaluable"),
        BACKFILL("backfill"),
        DEATH_CAUSE("death.cause"),
        DEATH_RELATED("death.related"),
        EVENT_DATE("adverseEvents.date"),
        EVENT_TERM("adverseEvents.term"),
        EVENT_GRADE("adverseEvents.grade"),
        EVENT_SERIOUS("adverseEvents.serious"),
        EVENT_RELATED("adverseEvents.related"),
        EVENT_SUSPECTED("adverseEvents.suspectedDlt"),
        CHANGE_DATE("doseChanges.date"),
        CHANGE_KIND("doseChanges.change"),
        CHANGE_REASON("doseChanges.reason"),
        ENDED_DATE("treatmentEnded.date"),
        ENDED_COMPLETED("treatmentEnded.completed"),
        ENDED_REASON("treatmentEnded.reason");

        private final String key;

        Item(String key) {
            this.key = key;
        }

        /** As a mapping writes it, after its section's key if it is in one. */
        String key() {
            return key;
        }

        boolean holdsDates() {
            return key.endsWith(".date")
                    || EnumSet.of(START, VISITS, WITHDRAWN, DIED).contains(this);
        }

        boolean holdsAnswers() {
            return EnumSet.of(
                            DLT_FLAG,
                            EVALUABLE,
                            BACKFILL,
                            DEATH_RELATED,
                            EVENT_SERIOUS,
                            EVENT_RELATED,
                            EVENT_SUSPECTED,
                            ENDED_COMPLETED)
                    .contains(this);
        }
    }

    FieldMapping(Export export, String key, Map<Item, List<Selector>> selectors, Settings settings) {
        this.export = export;
        this.key = key;
        this.selectors = new EnumMap<>(Item.class);
        this.selectors.putAll(selectors);
        this.settings = settings;
    }

    /**
     * Reads a mapping in YAML or JSON.
     *
     * @throws InvalidInput with every mistake and its line
     */
    public static FieldMapping read(SourceFile file) {
        return file.read(MappingReader::read);
    }

    public boolean isRedcap() {
        return export == Export.REDCAP_RAW || export == Export.REDCAP_LABELS;
    }

    /** What it says of a patient table; empty when it describes REDCap or SDTM. */
    public Optional<TableMapping> table() {
        return export == Export.TABLE
                ? Optional.of(new TableMapping(settings.headers(), settings.settled()))
                : Optional.empty();
    }

    /** The columns whose form must be finished for them to count: the DLT flag, and the visits. */
    public List<String> assessments() {
        return Stream.of(Item.DLT_FLAG, Item.VISITS)
                .flatMap(item -> all(item).stream())
                .map(Selector::column)
                .toList();
    }

    /** The same mapping, with more missing-data codes. */
    FieldMapping withMissing(List<String> codes) {
        return new FieldMapping(
                export,
                key,
                selectors,
                new Settings(
                        settings.blankMeansNo(),
                        settings.defaulted(),
                        Stream.concat(missing().stream(), codes.stream()).toList(),
                        settings.settled(),
                        settings.headers()));
    }

    /** The same mapping, with each default whose dataset is not among these replaced by one whose dataset is. */
    FieldMapping among(Set<String> present) {
        Map<Item, List<Selector>> fitted = new EnumMap<>(selectors);
        for (Item item : settings.defaulted()) {
            List<String> standIns =
                    item == Item.START ? List.of("DM.RFXSTDTC", "ADSL.TRTSDT") : List.of("ADSL.USUBJID");
            standIns.stream()
                    .map(name -> name.split("\\.", -1))
                    .filter(name -> !present.contains(get(item).dataset()) && present.contains(name[0]))
                    .findFirst()
                    .ifPresent(name -> fitted.put(
                            item,
                            List.of(new Selector(
                                    name[0],
                                    name[1],
                                    Map.of(),
                                    Map.of(),
                                    Map.of(),
                                    get(item).freeText()))));
        }
        return new FieldMapping(export, key, fitted, settings);
    }

    /** The names of those that it reads. */
    Set<String> datasets() {
        return selectors.values().stream()
                .flatMap(List::stream)
                .flatMap(selector -> selector.isQualifier()
                        ? Stream.of(selector.dataset(), Selector.SUPP + selector.dataset())
                        : Stream.of(selector.dataset()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Whether it describes a REDCap export of labels, and not of raw codes. */
    public boolean readsLabels() {
        return export == Export.REDCAP_LABELS;
    }

    /** Every column that is read, the record's id first. */
    public List<String> columns() {
        Stream<String> named = selectors.values().stream().flatMap(List::stream).flatMap(Selector::columns);
        return Stream.concat(Stream.of(key), named).distinct().toList();
    }

    Export export() {
        return export;
    }

    /** The column that every row has, and that says whose row it is. */
    String key() {
        return key;
    }

    List<Selector> all(Item item) {
        return selectors.getOrDefault(item, List.of());
    }

    Optional<Selector> find(Item item) {
        return all(item).stream().findFirst();
    }

    Selector get(Item item) {
        return find(item).orElseThrow();
    }

    boolean blankMeansNo() {
        return settings.blankMeansNo();
    }

    List<String> missing() {
        return settings.missing();
    }

    List<String> settled() {
        return settings.settled();
    }
}
