package org.doseledger.formats.capture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.InvalidInput.Problem;
import org.doseledger.formats.sheet.Cell;
import org.doseledger.formats.sheet.Column;
import org.doseledger.formats.sheet.Sheet;
import org.doseledger.formats.text.Wording;

/**
 * A table with any number of rows a patient: a REDCap export, or one SDTM or ADaM dataset. Every column can be asked
 * for, whether a mapping names it or not, and so can each supplemental qualifier that has been joined to a row.
 */
final class Dataset {
    private static final int LONGEST_TEXT = 2000;
    private static final Pattern ROW_NUMBER = Pattern.compile("row (\\d+)");

    private final DatasetFiles.Found source;
    private final MissingCodes missing;
    private final Sheet sheet;
    private final List<Row> rows;
    private final Map<String, List<Row>> rowsByKey = new LinkedHashMap<>();
    private final Map<String, Integer> indexes = new HashMap<>();
    private final Set<String> qualifierNames = new LinkedHashSet<>();
    private final Map<Pattern, List<String>> matching = new HashMap<>();

    /** Reads the table. The first column says whose a row is. */
    Dataset(DatasetFiles.Found source, List<Column> columns, MissingCodes missing) {
        this.source = source;
        this.missing = missing;
        sheet = source.file().read(bytes -> Sheet.read(bytes, columns, source.options()));
        columns.stream().filter(sheet::has).forEach(column -> indexes.put(upper(column.name()), sheet.indexOf(column)));
        for (int i = 0; i < sheet.headers().size(); i++) {
            indexes.putIfAbsent(upper(sheet.headers().get(i)), i);
        }
        rows = sheet.rows().stream().map(Row::new).toList();
        for (Row row : rows) {
            row.cell(columns.get(0).name())
                    .required("It says whose row this is.")
                    .text(LONGEST_TEXT)
                    .ifPresent(id -> rowsByKey
                            .computeIfAbsent(id, none -> new ArrayList<>())
                            .add(row));
        }
    }

    String fileName() {
        return source.file().name();
    }

    Sheet sheet() {
        return sheet;
    }

    boolean has(String column) {
        return indexes.containsKey(upper(column)) || qualifierNames.contains(upper(column));
    }

    /** Among the headers; -1 for a qualifier, or a column that is not there. */
    int indexOf(String column) {
        return indexes.getOrDefault(upper(column), -1);
    }

    /** The columns and qualifiers with such a name. The pattern must be a constant, since the answer is kept. */
    List<String> named(Pattern name) {
        return matching.computeIfAbsent(
                name,
                none -> Stream.concat(sheet.headers().stream(), qualifierNames.stream())
                        .filter(each -> each.length() <= LONGEST_TEXT
                                && name.matcher(each).matches())
                        .distinct()
                        .toList());
    }

    List<Row> rows() {
        return rows;
    }

    Set<String> keys() {
        return rowsByKey.keySet();
    }

    List<Row> rowsOf(String key) {
        return rowsByKey.getOrDefault(key, List.of());
    }

    /** Every mistake recorded in a cell so far. */
    List<Problem> problems() {
        try {
            sheet.finish();
            return List.of();
        } catch (InvalidInput e) {
            return e.problems().stream()
                    .map(problem -> new Problem(place(problem.place()), 0, problem.message()))
                    .toList();
        }
    }

    String place(String inSheet) {
        Matcher row = ROW_NUMBER.matcher(inSheet);
        return fileName() + ", "
                + (source.converted() && row.lookingAt()
                        ? "observation " + (Integer.parseInt(row.group(1)) - 1) + inSheet.substring(row.end())
                        : inSheet);
    }

    private static String upper(String name) {
        return name.toUpperCase(Locale.ROOT);
    }

    /** One row. A reading that gives nothing for a cell that has a value has recorded why. */
    final class Row {
        private final Sheet.Row row;
        private Map<String, Row> qualifiers = Map.of();

        private Row(Sheet.Row row) {
            this.row = row;
        }

        Dataset dataset() {
            return Dataset.this;
        }

        int number() {
            return row.number();
        }

        /** Joins a supplemental qualifier to this row, and gives the one that it replaces. */
        Optional<Row> qualify(String name, Row qualifier) {
            qualifiers = qualifiers.isEmpty() ? new HashMap<>() : qualifiers;
            qualifierNames.add(upper(name));
            return Optional.ofNullable(qualifiers.put(upper(name), qualifier));
        }

        Cell cell(int index) {
            return row.cell(index);
        }

        /** Empty when there is no such column. A name such as SUPPAE.AEDLT is only ever a qualifier's. */
        Cell cell(String column) {
            int index = indexOf(column);
            return index >= 0
                    ? row.cell(index)
                    : qualifier(column)
                            .map(qualifier -> qualifier.cell(Selector.QVAL))
                            .orElseGet(() -> row.cell(Column.optional(column)));
        }

        String place(String column) {
            return qualifier(column)
                    .map(qualifier -> qualifier.place(Selector.QVAL))
                    .orElseGet(
                            () -> Dataset.this.place("row " + row.number() + ", column " + Wording.printable(column)));
        }

        /** The variable, its value and its row, for a message. */
        String said(String column) {
            String written = cell(column).written();
            return Wording.printable(column) + (written.isEmpty() ? " empty" : " " + Wording.quote(written)) + " ("
                    + Dataset.this.place("row " + row.number()) + ")";
        }

        /** Whether there is a value: neither a blank nor a missing-data code. */
        boolean has(Selector selector) {
            return !cell(selector.column()).isEmpty() && !isUnknown(selector);
        }

        /** Whether there is a missing-data code, to which the selector gives no meaning of its own. */
        boolean isUnknown(Selector selector) {
            Cell cell = cell(selector.column());
            return !cell.isEmpty()
                    && missing.has(cell.written(), !selector.freeText())
                    && selector.meaning(cell.written()).isEmpty();
        }

        String written(String column) {
            return cell(column).text(LONGEST_TEXT).orElse("");
        }

        /** For a column that no mapping names, so that nothing in it is a mistake. In capitals. */
        String code(String column) {
            Cell cell = cell(column);
            return cell.isEmpty() ? "" : upper(cell.written());
        }

        boolean isSelectedBy(Selector selector) {
            return selector.where().entrySet().stream()
                    .allMatch(condition -> condition.getValue().stream()
                            .anyMatch(
                                    wanted -> Selector.key(wanted).equals(Selector.key(written(condition.getKey())))));
        }

        /** The text, or what it means where the mapping lists values. */
        Optional<Stated<String>> text(Selector selector) {
            String written = has(selector) ? written(selector.column()) : "";
            return written.isEmpty() ? Optional.empty() : meaning(selector, written);
        }

        /** What some text, from this row or made from it, means where the mapping lists values. */
        Optional<Stated<String>> meaning(Selector selector, String written) {
            Optional<String> meaning = selector.values().isEmpty() ? Optional.of(written) : selector.meaning(written);
            if (meaning.isEmpty()) {
                refuse(
                        selector,
                        Wording.quote(written) + " is not among the mapping's values for " + selector.title() + ": "
                                + selector.values().keySet().stream()
                                        .limit(20)
                                        .map(Wording::quote)
                                        .collect(Collectors.joining(", "))
                                + ". If it says that there is no value, list it under missing.");
            }
            return meaning.map(value -> new Stated<>(value, place(selector.column())));
        }

        When when(Selector selector) {
            return When.of(this, selector);
        }

        void refuse(Selector selector, String message) {
            cell(selector.column()).refuse(message);
        }

        private Optional<Row> qualifier(String column) {
            return qualifiers.isEmpty() || indexOf(column) >= 0
                    ? Optional.empty()
                    : Optional.ofNullable(qualifiers.get(upper(column.substring(column.indexOf('.') + 1))));
        }
    }
}
