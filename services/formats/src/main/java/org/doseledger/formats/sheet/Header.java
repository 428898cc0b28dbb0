package org.doseledger.formats.sheet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.formats.InvalidInput.Problem;
import org.doseledger.formats.text.Wording;

/** The row that names the columns, and where each column is. */
final class Header {
    /** How many rows that are not empty are searched. */
    static final int DEEPEST = 50;

    private static final int LONGEST_NAME = 200;
    private static final int SHORTEST_MISSPELT = 6;
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

    /** Remarks that only say how to fill the column in. Any other remark may change its meaning, as "(weeks)" does. */
    private static final Pattern HINT = Pattern.compile(
            "[(\\[] ?(y/n|yes/no|1/0|0/1|true/false|1 ?= ?yes[,; ]+0 ?= ?no|0 ?= ?no[,; ]+1 ?= ?yes|[dmy]{2,4}[-/. ][dmy]{2,4}[-/. ][dmy]{2,4}) ?[)\\]]");

    private final Grid.Line line;
    private final Search search;
    private final List<Column> columns;
    private final List<String> keys;
    private final Map<String, List<Integer>> places = new HashMap<>();

    /**
     * What is looked for.
     *
     * @param chosen the header of each column that a user has named one for
     */
    record Search(List<Column> columns, Map<String, String> chosen) {
        /** The first row with every required column, or else the one that comes nearest. Empty when there are no rows. */
        Optional<Header> in(List<Grid.Line> lines) {
            Header best = null;
            for (Grid.Line line : lines.subList(0, Math.min(DEEPEST, lines.size()))) {
                Header header = new Header(line, this);
                if (header.isComplete()) {
                    return Optional.of(header);
                }
                if (best == null || header.score() > best.score()) {
                    best = header;
                }
            }
            return Optional.ofNullable(best);
        }
    }

    private Header(Grid.Line line, Search search) {
        this.line = line;
        this.search = search;
        columns = search.columns();
        keys = line.cells().stream().map(Header::key).toList();
        for (Column column : columns) {
            List<Integer> found = locate(column);
            if (!found.isEmpty()) {
                places.put(column.name(), found);
            }
        }
    }

    private List<Integer> locate(Column column) {
        String chosen = search.chosen().get(column.name());
        if (chosen != null) {
            return exactly(chosen, indexesOf(key(chosen)::equals));
        }
        Set<String> taken = search.chosen().values().stream().map(Header::key).collect(Collectors.toSet());
        Set<String> synonyms = column.synonyms().stream().map(Header::key).collect(Collectors.toSet());
        List<Integer> found = Stream.<Predicate<String>>of(
                        key(column.name())::equals,
                        synonyms::contains,
                        key -> !column.pattern().isEmpty() && key.matches(column.pattern()))
                .map(fits -> indexesOf(fits.and(key -> !taken.contains(key))))
                .filter(indexes -> !indexes.isEmpty())
                .findFirst()
                .orElse(List.of());
        // A variable has no synonyms, and its punctuation may be all that tells it from another.
        return synonyms.isEmpty() ? exactly(column.name(), found) : found;
    }

    private List<Integer> exactly(String name, List<Integer> found) {
        List<Integer> exact = found.stream()
                .filter(index -> line.at(index).equalsIgnoreCase(name))
                .toList();
        return exact.isEmpty() ? found : exact;
    }

    /** The same search, in other rows. */
    Optional<Header> findIn(List<Grid.Line> lines) {
        return search.in(lines);
    }

    boolean isComplete() {
        return columns.stream().allMatch(column -> !isRequired(column) || has(column));
    }

    /** Of two rows that name as many columns, the one with more words in it is the header, and the other a title. */
    int score() {
        int words = (int) line.cells().stream()
                .filter(cell -> cell.codePoints().anyMatch(Character::isLetter))
                .count();
        return (places.size() + (isComplete() ? columns.size() : 0)) * (Grid.MOST_COLUMNS + 1) + words;
    }

    int columnsFound() {
        return places.size();
    }

    /** -1 when the table has no such column. */
    int index(Column column) {
        List<Integer> found = places.get(column.name());
        return found == null ? -1 : found.get(0);
    }

    boolean holdsDatesAt(int index) {
        return columns.stream().anyMatch(column -> column.holdsDates() && index(column) == index);
    }

    Grid.Line line() {
        return line;
    }

    boolean has(Column column) {
        return places.containsKey(column.name());
    }

    /** What a row holds in a column; empty when the table has no such column. */
    String cell(Grid.Line row, Column column) {
        return row.at(index(column));
    }

    /** The column as the file names it. */
    String title(Column column) {
        return has(column) ? Wording.printable(cell(line, column)) : column.name();
    }

    List<Problem> problems() {
        List<Problem> problems = new ArrayList<>();
        String row = "row " + line.number();
        for (Column column : columns) {
            List<Integer> found = places.getOrDefault(column.name(), List.of());
            if (found.size() > 1) {
                problems.add(new Problem(
                        row,
                        0,
                        "More than one column could be " + column.name() + ": " + titles(found.stream())
                                + ". Give that name to the one that is meant, and to no other."));
            } else if (found.isEmpty() && isRequired(column)) {
                problems.add(new Problem(
                        row,
                        0,
                        "There is no column "
                                + Wording.printable(search.chosen().getOrDefault(column.name(), column.name()))
                                + ". The headers found are "
                                + titles(IntStream.range(0, keys.size())
                                        .filter(index -> !line.at(index).isEmpty())
                                        .boxed())
                                + "."));
            } else if (found.isEmpty()
                    && columns.stream().anyMatch(each -> !each.synonyms().isEmpty())) {
                // Only where people name the columns: variables differ by one letter on purpose.
                unused().filter(index -> resembles(keys.get(index), key(column.name())))
                        .findFirst()
                        .ifPresent(index -> problems.add(new Problem(
                                row + ", column " + Wording.printable(line.at(index)),
                                0,
                                advice(keys.get(index), column.name()))));
            }
        }
        return problems;
    }

    private static String advice(String header, String name) {
        return "This looks like " + name + ", and would be passed over. "
                + (Wording.distance(header, key(name)) <= 1
                        ? "Name it " + name + " if it means just that, or else give it a name that is not like it."
                        : "It says the opposite, so name it " + name + " only after swapping its yes and no.");
    }

    /** A slip of one letter, or the name negated, as in "non-evaluable". */
    private static boolean resembles(String header, String name) {
        return name.length() >= SHORTEST_MISSPELT
                && (Wording.distance(header, name) <= 1
                        || Stream.of("non", "not", "in", "un").anyMatch(negation -> header.equals(negation + name)));
    }

    private boolean isRequired(Column column) {
        return column.required() || search.chosen().containsKey(column.name());
    }

    IntStream unused() {
        Set<Integer> used = places.values().stream().flatMap(List::stream).collect(Collectors.toSet());
        return IntStream.range(0, keys.size())
                .filter(index -> !used.contains(index) && !line.at(index).isEmpty());
    }

    private String titles(Stream<Integer> indexes) {
        return indexes.limit(20).map(index -> Wording.quote(line.at(index))).collect(Collectors.joining(", "));
    }

    private List<Integer> indexesOf(Predicate<String> fits) {
        return IntStream.range(0, keys.size())
                .filter(index -> fits.test(keys.get(index)))
                .boxed()
                .toList();
    }

    private static String key(String header) {
        return header.isEmpty() || header.length() > LONGEST_NAME
                ? ""
                : PUNCTUATION
                        .matcher(HINT.matcher(CellText.folded(header)).replaceAll(""))
                        .replaceAll("");
    }
}
