package org.doseledger.formats.sheet;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells the rows that are no data from those that are. A row that may be data is taken for data, and so is checked. */
final class Asides {
    private static final Pattern COMMENT = Pattern.compile("# ");

    /** A row of sums can look just like a row of values. */
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand |sub)?totals?|sum|mean|median|average):?");

    private static final Pattern HEADING = Pattern.compile(
            "(?i)[*†‡]|(cohort|dose level|(foot)?notes?|nb|key|legend|source|comments?|data cut|total|abbreviations)\\b");
    private static final Pattern UNIT =
            Pattern.compile("[(\\[].*[)\\]]|units?:?|(in )?(d|days?|weeks?|wks?|months?|hours?)"
                    + "|level|id|no\\.|#|date|text|number|code|[mμun]?g(/\\w+){0,3}|gy|y/n|yes/no|[01]/[01]|.*= ?(yes|no)\\b.*"
                    + "|[dmy]{2,4}[-/. ][dmy]{2,4}[-/. ][dmy]{2,4}");
    private static final Pattern FIGURES = Pattern.compile("[-+]?\\d[-\\d.,/:T ]*");
    private static final Pattern DIGIT = Pattern.compile("\\d");

    private final Header header;
    private final List<Column> columns;
    private final List<Grid.Line> body;
    private final Set<String> idShapes = new HashSet<>();

    /** The first of the columns is the one that names a row. */
    Asides(Header header, List<Column> columns, List<Grid.Line> body) {
        this.header = header;
        this.columns = columns;
        this.body = body;
    }

    /** A second row of the header, which gives units, or the labels of variables. */
    boolean isSubheader(Grid.Line line) {
        List<String> read = columns.stream()
                .filter(column -> !header.cell(line, column).equals(header.cell(header.line(), column)))
                .map(column -> CellText.folded(header.cell(line, column)))
                .filter(cell -> !CellText.isMissing(cell))
                .toList();
        boolean units = !read.isEmpty()
                && read.stream().allMatch(cell -> UNIT.matcher(cell).matches());
        boolean labels = body.size() > 1
                && id(line).contains(" ")
                && DIGIT.matcher(id(body.get(1))).find()
                && !DIGIT.matcher(id(line)).find()
                && columns.stream().allMatch(column -> !header.has(column) || isWords(header.cell(line, column)));
        return units || labels;
    }

    /** Totals, repeats of the header and the fence around pasted text, which say nothing new. */
    boolean isRepeat(Grid.Line line) {
        return (line.filled().size() == 1 && line.at(0).startsWith("```"))
                || TOTAL.matcher(line.filled().get(0)).matches()
                || columns.stream()
                        .allMatch(column -> header.cell(line, column).equals(header.cell(header.line(), column)));
    }

    /**
     * Whether the row is a note, or a heading between rows. It is asked of each row in turn.
     *
     * @param apart whether an empty row or a note comes just before it
     */
    boolean isNote(Grid.Line line, boolean apart) {
        List<String> filled = line.filled();
        String first = filled.get(0);
        if (filled.size() == 1 && COMMENT.matcher(line.at(0)).lookingAt()) {
            return true;
        }
        String shape = CellText.shape(id(line));
        if (idShapes.contains(shape)) {
            return false;
        }
        boolean label = first.endsWith(":") || HEADING.matcher(first).lookingAt();
        boolean onlyWords = filled.stream().skip(1).allMatch(Asides::isWords);
        boolean sentence = first.chars().filter(c -> c == ' ').count() >= 2 && isWords(first);
        boolean note = ((label || sentence) && onlyWords)
                || (label && filled.size() == 2)
                || (apart
                        && !idShapes.isEmpty()
                        && filled.size() <= 2
                        && isWords(first)
                        && (first.contains(" ") || !DIGIT.matcher(first).find())
                        && filled.stream()
                                .allMatch(cell -> CellText.answer(cell).isEmpty()));
        if (!note && !shape.isEmpty()) {
            idShapes.add(shape);
        }
        return note;
    }

    private String id(Grid.Line line) {
        return header.cell(line, columns.get(0));
    }

    private static boolean isWords(String cell) {
        return !cell.isEmpty()
                && !FIGURES.matcher(cell).matches()
                && CellText.answer(cell).isEmpty();
    }
}
