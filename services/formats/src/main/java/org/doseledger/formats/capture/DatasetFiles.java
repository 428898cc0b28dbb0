package org.doseledger.formats.capture;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.sheet.Sheet;
import org.doseledger.formats.sheet.SheetOptions;

/** Tells which dataset each of a user's files holds. */
final class DatasetFiles {
    /** The workbook is opened anew for each. */
    private static final int MOST_SHEETS = 20;

    private final Set<String> needed;

    /** What may stand in for a default, or qualify a dataset that is needed. */
    private final Set<String> useful = new HashSet<>(Set.of("DM", "EX", "ADSL"));

    private final SheetOptions options;
    private final Map<String, Found> found = new HashMap<>();
    private final List<Found> others = new ArrayList<>();
    private final Set<String> guessed = new HashSet<>();

    /**
     * One table.
     *
     * @param converted whether it came out of a file whose rows are observations, with no header
     */
    record Found(SourceFile file, boolean converted, SheetOptions options) {}

    DatasetFiles(List<SourceFile> files, FieldMapping mapping, SheetOptions options) {
        this.options = options;
        needed = mapping.datasets();
        useful.addAll(needed);
        Set.copyOf(useful).forEach(name -> useful.add(Selector.SUPP + name));
        for (SourceFile file : files) {
            if (mapping.isRedcap()) {
                file.read(RedcapAnswer::requireRecords);
                found.put("", new Found(file, false, options));
            } else {
                identify(file);
            }
        }
    }

    /** Whether the bytes are in a format that only datasets come in. */
    static boolean isDataset(byte[] bytes) {
        return SasTransport.isTransport(bytes) || DatasetJson.isJson(bytes);
    }

    /** Whether a transport file has this text in bytes that another code page would read otherwise. */
    boolean isGuessed(String text) {
        return guessed.contains(text);
    }

    Set<String> names() {
        return found.keySet();
    }

    Optional<Found> of(String name) {
        return Optional.ofNullable(found.get(name));
    }

    /** Every table but those with these names. */
    List<Found> besides(Set<String> names) {
        return Stream.concat(
                        found.entrySet().stream()
                                .filter(each -> !names.contains(each.getKey()))
                                .sorted(Map.Entry.comparingByKey())
                                .map(Map.Entry::getValue),
                        others.stream())
                .toList();
    }

    private void identify(SourceFile file) {
        if (file.read(DatasetFiles::isDataset)) {
            Map<String, String> members = file.read(bytes ->
                    DatasetJson.isJson(bytes) ? DatasetJson.read(bytes) : SasTransport.read(bytes, guessed::add));
            members.forEach((name, csv) -> {
                String title = members.size() == 1 ? file.name() : file.name() + " (" + name + ")";
                SourceFile member = new SourceFile(title, csv.getBytes(StandardCharsets.UTF_8));
                // Some writers call every dataset DATASET, and leave it to the file's name.
                add(
                        useful.contains(name) || members.size() > 1 ? List.of(name) : words(file.name()),
                        new Found(member, true, options));
            });
            return;
        }
        if (upper(file.name()).matches(".*\\.((ND)?JSON|DSJC)")
                && words(file.name()).stream().anyMatch(needed::contains)) {
            throw new InvalidInput(
                    file.name(), 0, "This is not Dataset-JSON, which begins with { and is not compressed.");
        }
        List<String> sheets = options.sheet() == null ? file.read(Sheet::sheetsOf) : List.of();
        if (sheets.stream().filter(sheet -> useful.contains(upper(sheet))).count() < 2) {
            add(words(file.name()), new Found(file, false, options));
            return;
        }
        if (sheets.size() > MOST_SHEETS) {
            throw new InvalidInput(
                    file.name(),
                    0,
                    "A workbook of datasets may have " + MOST_SHEETS
                            + " sheets. Keep those that the mapping reads, and DS.");
        }
        for (String sheet : sheets) {
            add(
                    List.of(upper(sheet)),
                    new Found(
                            file.named(file.name() + " (" + sheet.replaceAll("[/\\\\]", " ") + ")"),
                            false,
                            new SheetOptions(options.dateOrder(), sheet)));
        }
    }

    private void add(List<String> names, Found file) {
        List<String> fitting =
                names.stream().filter(needed::contains).distinct().toList();
        if (fitting.size() > 1) {
            throw new InvalidInput(
                    file.file().name(),
                    0,
                    "By its name this could be " + String.join(" or ", fitting) + ". Rename it.");
        }
        Optional<String> name = Stream.concat(fitting.stream(), names.stream().filter(useful::contains))
                .findFirst();
        if (name.isEmpty() || (fitting.isEmpty() && found.containsKey(name.get()))) {
            others.add(file);
            return;
        }
        Found other = found.put(name.get(), file);
        if (other != null) {
            throw new InvalidInput("Both " + other.file().name() + " and "
                    + file.file().name() + " hold " + name.get()
                    + ". If they are copies, give one. If each has rows of its own, join them in one file.");
        }
    }

    private static List<String> words(String fileName) {
        return List.of(
                upper(fileName).replaceAll("\\bSUPP[-_ .]", Selector.SUPP).split("[^A-Z0-9]+"));
    }

    private static String upper(String name) {
        return name.strip().toUpperCase(Locale.ROOT);
    }
}
