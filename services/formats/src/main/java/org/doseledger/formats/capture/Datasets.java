package org.doseledger.formats.capture;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.InvalidInput.Problem;
import org.doseledger.formats.capture.FieldMapping.Item;
import org.doseledger.formats.sheet.Column;
import org.doseledger.formats.sheet.Doubt.Kind;
import org.doseledger.formats.sheet.Doubts;
import org.doseledger.formats.sheet.SheetOptions;
import org.doseledger.formats.text.Wording;

/** The tables that a mapping names, opened and joined to their qualifiers, with the doubts that reading them raises. */
final class Datasets {
    /** REDCap's own columns, as an export of labels heads them. */
    private static final Set<String> LABEL_HEADERS = Set.of("Event Name", "Repeat Instrument", "Complete?");

    private final FieldMapping mapping;
    private final DatasetFiles files;
    private final MissingCodes missing;
    private final Doubts doubts;
    private final Map<String, Map<String, Column>> columns = new LinkedHashMap<>();
    private final Map<String, Dataset> datasets = new LinkedHashMap<>();
    private final List<Dataset> bystanders = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    Datasets(List<SourceFile> given, FieldMapping written, SheetOptions options) {
        files = new DatasetFiles(given, written, options);
        mapping = written.among(files.names());
        missing = new MissingCodes(mapping.missing());
        doubts = new Doubts(mapping.settled());
        List<String> lacking = mapping.datasets().stream()
                .filter(name -> files.of(name).isEmpty())
                .toList();
        if (!lacking.isEmpty()) {
            throw new InvalidInput("The mapping reads " + String.join(", ", lacking)
                    + ", and no file holds that. A CSV file or a workbook is known by its name, such as "
                    + lacking.get(0).toLowerCase(Locale.ROOT) + ".csv.");
        }
        for (Item item : Item.values()) {
            for (Selector selector : mapping.all(item)) {
                selector.columns()
                        .forEach(column -> need(
                                selector.dataset(), column, item.holdsDates() && column.equals(selector.column())));
            }
        }
        List.copyOf(columns.keySet()).forEach(this::open);
        datasets.values().forEach(this::question);
        Stream.of(Item.values()).flatMap(item -> mapping.all(item).stream()).forEach(this::questionLetters);
        files.besides(datasets.keySet()).forEach(this::glanceAt);
    }

    /** With its defaults fitted to the files. */
    FieldMapping mapping() {
        return mapping;
    }

    Doubts doubts() {
        return doubts;
    }

    MissingCodes missing() {
        return missing;
    }

    Dataset of(Selector selector) {
        return requireNonNull(datasets.get(selector.dataset()));
    }

    /** Those that the mapping reads. */
    Collection<Dataset> all() {
        return datasets.values();
    }

    /** Those that it reads, then the others that could be opened. */
    List<Dataset> withBystanders() {
        return Stream.concat(all().stream(), bystanders.stream()).toList();
    }

    /** One patient's rows that meet the selector's conditions, less those of things that did not occur. */
    List<Dataset.Row> rows(Selector selector, String key) {
        return of(selector).rowsOf(key).stream()
                .filter(row -> row.isSelectedBy(selector)
                        && !Occurrence.of(row, selector).isDenied())
                .toList();
    }

    /** Those of {@link #rows} that have a value for the selector. */
    List<Dataset.Row> select(Selector selector, String key) {
        return rows(selector, key).stream().filter(row -> row.has(selector)).toList();
    }

    /** What was passed over. */
    List<String> notes() {
        return notes;
    }

    /** Throws {@link InvalidInput} with every mistake recorded in any of them. */
    void finish() {
        List<Problem> problems = datasets.values().stream()
                .flatMap(dataset -> dataset.problems().stream())
                .toList();
        if (!problems.isEmpty()) {
            throw new InvalidInput(problems);
        }
    }

    private void need(String dataset, String name, boolean dates) {
        Map<String, Column> needed = columns.computeIfAbsent(dataset, none -> new LinkedHashMap<>());
        needed.putIfAbsent(mapping.key(), Column.required(mapping.key()));
        if (dates || !needed.containsKey(name)) {
            needed.put(name, dates ? Column.required(name).ofDates() : Column.required(name));
        }
    }

    /** A variable that a dataset lacks may be one of its supplemental qualifiers. */
    private void open(String name) {
        if (datasets.containsKey(name)) {
            return;
        }
        Map<String, Column> needed = new LinkedHashMap<>(requireNonNull(columns.get(name)));
        String suppName = Selector.SUPP + name;
        Set<String> wanted = needed.keySet().stream()
                .map(column -> column.substring(column.indexOf('.') + 1).toUpperCase(Locale.ROOT))
                .collect(Collectors.toSet());
        Dataset supp = null;
        if (files.of(suppName).isPresent()) {
            Stream.of(Selector.QNAM, Selector.QVAL).forEach(column -> need(suppName, column, false));
            open(suppName);
            supp = requireNonNull(datasets.get(suppName));
            Set<String> offered =
                    supp.rows().stream().map(row -> row.code(Selector.QNAM)).collect(Collectors.toSet());
            needed.keySet().removeIf(column -> column.startsWith(suppName + "."));
            needed.replaceAll((column, was) -> offered.contains(column.toUpperCase(Locale.ROOT))
                    ? new Column(column, false, was.holdsDates(), List.of())
                    : was);
        }
        Dataset dataset = read(files.of(name).orElseThrow(), List.copyOf(needed.values()));
        datasets.put(name, dataset);
        if (supp != null) {
            new Qualifiers(name, dataset, wanted).join(supp);
        }
    }

    private Dataset read(DatasetFiles.Found file, List<Column> needed) {
        boolean raw = mapping.export() == FieldMapping.Export.REDCAP_RAW;
        InvalidInput labels = new InvalidInput(
                file.file().name(),
                0,
                "This is an export of labels, and the mapping is for raw data. Export raw data, or use a mapping with export: labels.");
        try {
            Dataset dataset = new Dataset(file, needed, missing);
            if (raw && dataset.sheet().ignoredColumns().stream().anyMatch(LABEL_HEADERS::contains)) {
                throw labels;
            }
            return dataset;
        } catch (InvalidInput refusal) {
            // Labels for headers leave every column unfound, and the refusal lists them.
            String message = String.valueOf(refusal.getMessage());
            throw raw && LABEL_HEADERS.stream().map(Wording::quote).anyMatch(message::contains) ? labels : refusal;
        }
    }

    private void questionLetters(Selector selector) {
        Dataset dataset = of(selector);
        dataset.rows().stream()
                .map(row -> row.cell(selector.column()).written())
                .filter(files::isGuessed)
                .forEach(text -> doubts.raise(
                        Kind.ENCODING,
                        text,
                        dataset.fileName() + " is not in UTF-8. Read as Windows-1252, it has " + Wording.quote(text)
                                + " in " + selector.title() + ", which another code page would spell otherwise."));
    }

    private void question(Dataset dataset) {
        dataset.sheet()
                .doubts()
                .forEach(
                        doubt -> doubts.raise(doubt.kind(), doubt.subject(), dataset.fileName() + ": " + doubt.text()));
        dataset.sheet()
                .notes()
                .forEach(note -> doubts.raise(
                        Kind.NOTE,
                        dataset.fileName(),
                        dataset.place("row " + note.row()) + " is taken for a note, and is not read: "
                                + Wording.quote(note.text()) + "."));
    }

    /** A file that the mapping does not read can never be a reason to refuse, but it may tell of a death. */
    private void glanceAt(DatasetFiles.Found file) {
        notes.add("The mapping reads nothing from " + file.file().name() + ".");
        try {
            Dataset dataset = new Dataset(file, List.of(Column.required(mapping.key())), missing);
            bystanders.add(dataset);
            dataset.rows().stream()
                    .map(row -> row.code("DOMAIN"))
                    .filter(datasets::containsKey)
                    .findFirst()
                    .ifPresent(domain -> doubts.raise(
                            Kind.FILE,
                            dataset.fileName(),
                            dataset.fileName() + " is not read, but has rows of " + domain + ", as "
                                    + requireNonNull(datasets.get(domain)).fileName()
                                    + " has. If they count, join them in one file."));
        } catch (InvalidInput e) {
            notes.add("Nor could it be searched for deaths: "
                    + e.problems().get(0).message());
        }
    }
}
