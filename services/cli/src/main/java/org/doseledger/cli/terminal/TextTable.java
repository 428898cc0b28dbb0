package org.doseledger.cli.terminal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.doseledger.engine.rules.Words;
import org.jspecify.annotations.Nullable;

/** Columns lined up for a terminal. */
public final class TextTable {
    private final String alignment;
    private final List<List<String>> rows = new ArrayList<>();

    /** The alignment has l or r for each column; its last letter stands for any further ones. */
    public TextTable(String alignment, List<String> header) {
        this.alignment = alignment;
        rows.add(header);
    }

    public TextTable(String alignment, String... header) {
        this(alignment, List.of(header));
    }

    public void add(Object... cells) {
        addRow(List.of(cells));
    }

    public void addRow(List<?> cells) {
        rows.add(cells.stream().map(Object::toString).toList());
    }

    /** Leaves out a column that has nothing under its header. */
    public void print(PrintWriter out) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows.subList(1, rows.size())) {
            for (int i = 0; i < row.size(); i++) {
                if (!row.get(i).isEmpty()) {
                    widths[i] = Math.max(
                            widths[i],
                            Math.max(row.get(i).length(), rows.get(0).get(i).length()));
                }
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                if (widths[i] > 0) {
                    String padding = " ".repeat(widths[i] - row.get(i).length());
                    boolean left = alignment.charAt(Math.min(i, alignment.length() - 1)) == 'l';
                    line.append("  ").append(left ? row.get(i) + padding : padding + row.get(i));
                }
            }
            out.println(line.toString().stripTrailing());
        }
    }

    /** To so many decimals in every locale; a dash when there is no figure. */
    public static String fixed(@Nullable Double value, int decimals) {
        return value == null ? "-" : Words.decimals(value, decimals);
    }

    public static String percent(@Nullable Double share) {
        return share == null ? "-" : fixed(100 * share, 1) + "%";
    }
}
