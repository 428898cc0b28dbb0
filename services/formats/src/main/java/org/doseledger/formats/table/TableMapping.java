package org.doseledger.formats.table;

import java.util.List;
import java.util.Map;
import org.doseledger.formats.sheet.Column;

/**
 * What a mapping says of a patient table.
 *
 * @param headers the header to read for a column, by the column's name
 * @param settled the keys of doubts that someone has checked
 */
public record TableMapping(Map<String, String> headers, List<String> settled) {
    public static final TableMapping NONE = new TableMapping(Map.of(), List.of());

    public TableMapping {
        headers = Map.copyOf(headers);
        settled = List.copyOf(settled);
    }

    /** The names of a patient table's columns. */
    public static List<String> columns() {
        return PatientColumns.ALL.stream().map(Column::name).toList();
    }
}
