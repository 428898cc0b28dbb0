package org.doseledger.formats.sheet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.text.TextFiles;

/** Reads CSV and its relatives. The delimiter is the one under which the header is found. */
final class DelimitedText {
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', '^');
    private static final Pattern MARKUP =
            Pattern.compile("\\s*<(\\?xml|!doctype|html|table)", Pattern.CASE_INSENSITIVE);

    private DelimitedText() {}

    static Grid read(byte[] bytes, Header.Search search) {
        String text = TextFiles.decode(bytes);
        if (MARKUP.matcher(text).lookingAt()) {
            throw new InvalidInput("This is a web page or XML, whatever its name says. Save the table as CSV or xlsx.");
        }
        char best = ',';
        int bestScore = 0;
        for (char delimiter : DELIMITERS) {
            Grid.limitCells(text.chars().filter(c -> c == delimiter).count());
            int score =
                    search.in(lines(text, delimiter, true)).map(Header::score).orElse(0);
            if (score > bestScore) {
                best = delimiter;
                bestScore = score;
            }
        }
        return new Grid(
                "",
                lines(text, best, false),
                true,
                Grid.EXCEL_1900,
                TextFiles.isGuessed(bytes),
                new Markup(),
                List.of());
    }

    /** Quoting is read strictly, because a lenient reader lets one stray quotation mark swallow the rows after it. */
    private static List<Grid.Line> lines(String text, char delimiter, boolean onlyTheTop) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
        Grid.Builder grid = new Grid.Builder();
        int number = 0;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (var records = parser.iterator(); records.hasNext(); ) {
                grid.add(++number, records.next().toList());
                if (onlyTheTop && grid.lines().size() == Header.DEEPEST) {
                    break;
                }
            }
        } catch (IOException | UncheckedIOException e) {
            if (!onlyTheTop) {
                throw new InvalidInput(
                        "row " + (number + 1),
                        0,
                        "A quotation mark is not closed, or text follows the closing one. Inside quotes, write \" twice.");
            }
        }
        return grid.lines();
    }
}
