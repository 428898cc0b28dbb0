package org.doseledger.formats.sheet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** Reads an xlsx workbook. Hidden rows are read too: a filter left on must not drop a patient. */
final class Workbook {
    /** Excel keeps 15 digits, and the rest is the noise of binary fractions. */
    private static final MathContext EXCEL_DIGITS = new MathContext(15);

    private static final int LAST_SERIAL_DAY = 2_958_465;
    private static final Set<Integer> BUILT_IN_DATE_FORMATS = Set.of(14, 15, 16, 17, 22);
    private static final Pattern FORMAT_LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\[\\]]*]|\\\\.");
    private static final Pattern DATE_CODES = Pattern.compile("(?i)yy|d.?m|m.?d");
    private static final Pattern ZERO_PADDING = Pattern.compile("0{2,20}");
    private static final int LONGEST_FORMAT = 255;
    private static final int MOST_SHEETS = 100;

    private Workbook() {}

    static boolean isZip(byte[] bytes) {
        return bytes.length >= 4 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3 && bytes[3] == 4;
    }

    /** The container of .xls files, and of workbooks with a password. */
    static boolean isOle(byte[] bytes) {
        return bytes.length >= 4 && ByteBuffer.wrap(bytes).getInt() == 0xD0CF11E0;
    }

    /** Takes something from an open workbook. */
    private interface Reader<T> {
        T read(ReadableWorkbook book) throws IOException;
    }

    static List<String> sheetNames(byte[] bytes) {
        return open(bytes, book -> book.getSheets().map(Sheet::getName).toList());
    }

    static Grid read(byte[] bytes, Header.Search search, @Nullable String wanted) {
        return open(bytes, book -> {
            try (MarkupReader markup = new MarkupReader(bytes)) {
                return choose(book, markup, search, wanted);
            }
        });
    }

    private static <T> T open(byte[] bytes, Reader<T> reader) {
        try {
            WorkbookLimits.check(bytes);
            try (ReadableWorkbook book =
                    new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
                return reader.read(book);
            }
        } catch (InvalidInput e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library meets a damaged workbook with whichever exception the damage happens to cause.
            throw new InvalidInput(
                    "This is a damaged workbook, or a zip file of another kind. Save it again as xlsx or CSV.");
        }
    }

    private static Grid choose(
            ReadableWorkbook book, MarkupReader markup, Header.Search search, @Nullable String wanted)
            throws IOException {
        List<Sheet> sheets = book.getSheets()
                .filter(sheet -> wanted == null || sheet.getName().equalsIgnoreCase(wanted))
                .toList();
        if (sheets.size() > MOST_SHEETS) {
            throw new InvalidInput("The workbook has too many sheets: the limit is " + MOST_SHEETS + ".");
        }
        Predicate<Sheet> candidate = sheet -> wanted != null || sheet.getVisibility() == SheetVisibility.VISIBLE;
        if (sheets.stream().noneMatch(candidate)) {
            throw new InvalidInput("There is no such sheet to read. The sheets are "
                    + names(book.getSheets().map(Sheet::getName)) + ".");
        }
        LocalDate epoch = book.isDate1904() ? Grid.EXCEL_1904 : Grid.EXCEL_1900;
        // One builder for all the sheets, so that the limits hold for the workbook.
        Grid.Builder builder = new Grid.Builder();
        List<Grid> grids = new ArrayList<>();
        List<Grid> candidates = new ArrayList<>();
        for (Sheet sheet : sheets) {
            int first = builder.lines().size();
            try (Stream<Row> rows = sheet.openStream()) {
                rows.forEach(row -> builder.add(
                        row.getRowNum(),
                        row.stream().map(cell -> text(cell, epoch)).toList()));
            }
            List<Grid.Line> lines =
                    List.copyOf(builder.lines().subList(first, builder.lines().size()));
            Grid grid = new Grid(sheet.getName(), lines, false, epoch, false, markup.of(sheet.getId()), List.of());
            grids.add(grid);
            if (candidate.test(sheet)) {
                candidates.add(grid);
            }
        }
        List<Grid> fitting = candidates.stream()
                .filter(grid ->
                        search.in(grid.lines()).filter(Header::isComplete).isPresent())
                .toList();
        if (fitting.size() > 1) {
            throw new InvalidInput(
                    "Several sheets have the columns: " + names(fitting.stream().map(Grid::name))
                            + ". If one of them has every row that counts, name it with the option --sheet. If not, put the rows on one sheet.");
        }
        Grid best = Collections.max(
                candidates,
                Comparator.comparingInt(
                        grid -> search.in(grid.lines()).map(Header::score).orElse(-1)));
        List<Grid> others =
                grids.stream().filter(grid -> !grid.name().equals(best.name())).toList();
        return new Grid(best.name(), best.lines(), false, epoch, false, best.markup(), others);
    }

    private static String names(Stream<String> names) {
        return names.limit(20).map(Wording::quote).collect(Collectors.joining(", "));
    }

    private static String text(@Nullable Cell cell, LocalDate epoch) {
        if (cell == null) {
            return "";
        }
        Object value = cell.getValue();
        if (value instanceof BigDecimal number) {
            return number(number.doubleValue(), cell, epoch);
        }
        if (value == null && cell.getType() == CellType.FORMULA && cell.getRawValue() == null) {
            return "#formula with no saved result";
        }
        return Objects.toString(value, Objects.toString(cell.getRawValue(), ""));
    }

    private static String number(double number, Cell cell, LocalDate epoch) {
        if (Double.isInfinite(number)) {
            return "#NUM!";
        }
        String format = Objects.toString(cell.getDataFormatString(), "");
        if (number >= 0 && number <= LAST_SERIAL_DAY && isDateFormat(cell.getDataFormatId(), format)) {
            return epoch.plusDays((long) number).toString();
        }
        String plain = BigDecimal.valueOf(number)
                .round(EXCEL_DIGITS)
                .stripTrailingZeros()
                .toPlainString();
        // Patient 7 shown as 007 is 007 in the CSV that the same sheet would save.
        return ZERO_PADDING.matcher(format).matches() && number >= 0 && plain.indexOf('.') < 0
                ? "0".repeat(Math.max(0, format.length() - plain.length())) + plain
                : plain;
    }

    private static boolean isDateFormat(@Nullable Integer id, String format) {
        return (id != null && BUILT_IN_DATE_FORMATS.contains(id))
                || (format.length() <= LONGEST_FORMAT
                        && DATE_CODES
                                .matcher(FORMAT_LITERALS.matcher(format).replaceAll(""))
                                .find());
    }
}
