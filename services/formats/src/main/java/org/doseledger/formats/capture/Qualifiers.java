package org.doseledger.formats.capture;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.text.Wording;

/** Joins supplemental qualifiers to the rows of their dataset, by USUBJID, IDVAR and IDVARVAL. */
final class Qualifiers {
    private static final int MOST_VARIABLES = 1000;
    private static final int MOST_JOINS = 1_000_000;

    private final String name;
    private final Dataset parent;
    private final Set<String> read;

    /** Takes the dataset, its name, and the variables that a mapping reads from it. */
    Qualifiers(String name, Dataset parent, Set<String> read) {
        this.name = name;
        this.parent = parent;
        this.read = read;
    }

    void join(Dataset supp) {
        Set<String> variables = new HashSet<>();
        long joins = 0;
        for (String key : supp.keys()) {
            Map<String, Map<String, List<Dataset.Row>>> byColumn = new HashMap<>();
            for (Dataset.Row qualifier : supp.rowsOf(key)) {
                String column = qualifier.code("IDVAR");
                List<Dataset.Row> rows = column.isEmpty() && name.equals("DM")
                        ? parent.rowsOf(key)
                        : byColumn.computeIfAbsent(column, none -> byValue(key, column))
                                .getOrDefault(Selector.key(qualifier.code("IDVARVAL")), List.of());
                variables.add(qualifier.code(Selector.QNAM));
                joins += rows.size();
                if (variables.size() > MOST_VARIABLES || joins > MOST_JOINS) {
                    throw new InvalidInput(
                            supp.fileName(),
                            0,
                            "There are too many qualifiers: the limits are " + MOST_VARIABLES + " names, and "
                                    + MOST_JOINS + " values once they are joined.");
                }
                attach(qualifier, key, rows);
            }
        }
    }

    private Map<String, List<Dataset.Row>> byValue(String key, String column) {
        return column.isEmpty() || parent.indexOf(column) < 0
                ? Map.of()
                : parent.rowsOf(key).stream()
                        .filter(row -> !row.code(column).isEmpty())
                        .collect(Collectors.groupingBy(row -> Selector.key(row.code(column))));
    }

    /** A qualifier that is read and finds no row may be a DLT that would be lost, so it is refused. */
    private void attach(Dataset.Row qualifier, String key, List<Dataset.Row> rows) {
        String variable = qualifier.code(Selector.QNAM);
        if (rows.isEmpty() && read.contains(variable)) {
            qualifier
                    .cell("IDVARVAL")
                    .refuse("This " + variable + " of " + Wording.printable(key) + " belongs to no row of " + name
                            + ": none has its USUBJID, and this value in the variable that IDVAR names.");
        }
        for (Dataset.Row row : rows) {
            row.qualify(variable, qualifier)
                    .filter(other -> read.contains(variable)
                            && !other.code(Selector.QVAL).equals(qualifier.code(Selector.QVAL)))
                    .ifPresent(other -> qualifier
                            .cell(Selector.QVAL)
                            .refuse("The same row of " + name + " is flagged otherwise in " + other.place(Selector.QVAL)
                                    + "."));
        }
    }
}
