package org.doseledger.formats.capture;

import java.util.List;
import java.util.stream.Stream;
import org.doseledger.formats.capture.FieldMapping.Item;
import org.doseledger.formats.sheet.Doubt.Kind;
import org.doseledger.formats.text.Wording;

/** Questions a mapping's conditions, since a slip in one, or in a row, leaves rows out with no other sign. */
final class Filters {
    private Filters() {}

    static void question(Datasets datasets) {
        Stream.of(Item.values())
                .flatMap(item -> datasets.mapping().all(item).stream())
                .forEach(selector -> question(selector, datasets));
    }

    private static void question(Selector selector, Datasets datasets) {
        List<Dataset.Row> rows = datasets.of(selector).rows();
        if (!selector.where().isEmpty() && rows.stream().noneMatch(row -> row.isSelectedBy(selector))) {
            datasets.doubts()
                    .raise(
                            Kind.FILTER,
                            selector.title(),
                            "No row meets the mapping's conditions for " + selector.title()
                                    + ". Check their spelling.");
            return;
        }
        Stream.concat(selector.where().entrySet().stream(), selector.each().entrySet().stream())
                .forEach(condition -> {
                    List<String> exact =
                            condition.getValue().stream().map(Selector::key).toList();
                    List<String> loose = exact.stream().map(Filters::letters).toList();
                    for (Dataset.Row row : rows) {
                        String written = Selector.key(row.code(condition.getKey()));
                        if (!exact.contains(written)
                                && !letters(written).matches("\\d*")
                                && loose.contains(letters(written))) {
                            String patient = row.cell(datasets.mapping().key()).written();
                            datasets.doubts()
                                    .raise(
                                            Kind.FILTER,
                                            patient,
                                            Wording.printable(patient) + "'s row with " + row.said(condition.getKey())
                                                    + " is not read for " + selector.title()
                                                    + ", since the mapping spells that otherwise.");
                        }
                    }
                });
    }

    private static String letters(String text) {
        return text.replaceAll("[^\\p{L}\\p{N}]+", "");
    }
}
