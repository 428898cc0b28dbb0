package org.doseledger.formats.sheet;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** What a worksheet shows that its values do not. Rows are counted from 1, and columns from 0. */
final class Markup {
    private final Set<Integer> hiddenRows = new HashSet<>();
    private final BitSet hiddenColumns = new BitSet();
    private final Set<Long> struck = new HashSet<>();

    /** For each column, the last row of each merged range by its first. */
    private final Map<Integer, TreeMap<Integer, Integer>> merged = new HashMap<>();

    void hideRow(int row) {
        hiddenRows.add(row);
    }

    void hideColumns(int first, int last) {
        if (first >= 0 && first <= last && first < Grid.MOST_COLUMNS) {
            hiddenColumns.set(first, Math.min(last + 1, Grid.MOST_COLUMNS));
        }
    }

    void strike(int row, int column) {
        struck.add(address(row, column));
    }

    void merge(int column, int firstRow, int lastRow) {
        merged.computeIfAbsent(column, none -> new TreeMap<>()).put(firstRow, lastRow);
    }

    boolean hidesRow(int row) {
        return hiddenRows.contains(row);
    }

    boolean hidesColumn(int column) {
        return hiddenColumns.get(column);
    }

    boolean strikes(int row, int column) {
        return !struck.isEmpty() && struck.contains(address(row, column));
    }

    /** The row above whose cell reaches down over this one. */
    Optional<Integer> mergedFrom(int row, int column) {
        return Optional.ofNullable(merged.get(column))
                .map(ranges -> ranges.lowerEntry(row))
                .filter(range -> range.getValue() >= row)
                .map(Map.Entry::getKey);
    }

    private static long address(int row, int column) {
        return (long) row * Grid.MOST_COLUMNS + column;
    }
}
