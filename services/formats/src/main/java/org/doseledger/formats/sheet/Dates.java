package org.doseledger.formats.sheet;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.doseledger.formats.document.Field;
import org.doseledger.formats.sheet.SheetOptions.DateOrder;
import org.doseledger.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** Reads the dates of one file. A time of day, and its zone, are dropped: the day is the one that is written. */
final class Dates {
    private static final String TIME =
            "(?:(?:t|,? |:)\\d{1,2}:\\d{2}(?::\\d{2}(?:[.,]\\d{1,9})?)?(?: ?[ap]m)?(?: ?(?:z|utc|gmt|[-+]\\d{2}(?::?\\d{2})?))?)?";
    private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}\\.?,? )?";
    private static final String DAY = "(?<day>\\d{1,2})(?:st|nd|rd|th)?";
    private static final String YEAR = "(?<year>\\d{4}|\\d{2})";
    private static final String NAME = "(?<month>[a-z]{3,9})\\.?";

    private static final List<Pattern> SELF_EVIDENT = Stream.of(
                    "(?<year>\\d{4})([-/.])(?<month>\\d{1,2}|[a-z]{3,9})\\2" + DAY,
                    "(?<year>\\d{4})(?<month>\\d{2})(?<day>\\d{2})",
                    WEEKDAY + DAY + "\\.?[-/ ]?" + NAME + ",?[-/ ]?" + YEAR,
                    WEEKDAY + NAME + "[-/ ]" + DAY + "(?:, ?|[-/ ])" + YEAR)
            .map(form -> Pattern.compile(form + TIME))
            .toList();

    private static final Pattern FIGURES =
            Pattern.compile("(?<first>\\d{1,2})([-/.]) ?(?<second>\\d{1,2})\\2 ?" + YEAR + TIME);
    private static final Pattern SERIAL = Pattern.compile("(\\d{5})(?:[.,]\\d{1,20})?");
    private static final Pattern PARTIAL =
            Pattern.compile("\\d{4}(-\\d{2})?|\\d{1,2}/\\d{4}|[a-z]{3,9}[- ]?\\d{2,4}|.*\\b(un|unk|uk|nk)\\b.*");

    private static final int FIRST_YEAR = 1970;
    private static final int LAST_YEAR = 2099;

    /** SAS counts days from 1960, and its bare numbers stay under those of Excel's 1990 until 2050. */
    private static final int FIRST_SERIAL_YEAR = 1990;

    /** No trial lasts longer, so two-digit "years" that spread wider are days, written last. */
    private static final int LONGEST_TRIAL_YEARS = 15;

    private static final Pattern SAS_VARIABLE = Pattern.compile("(?i)\\w+dtm?");
    private static final LocalDate SAS_EPOCH = LocalDate.of(1960, 1, 1);
    private static final int SECONDS_A_DAY = 86_400;
    private static final Pattern DAY_FIRST_HINT = Pattern.compile("\\bdd[-/. ]mm[-/. ]yy");
    private static final Pattern MONTH_FIRST_HINT = Pattern.compile("\\bmm[-/. ]dd[-/. ]yy");

    private final DateOrder order;
    private final LocalDate serialEpoch;
    private final Map<String, Optional<LocalDate>> parsed = new HashMap<>();

    private Dates(DateOrder order, LocalDate serialEpoch) {
        this.order = order;
        this.serialEpoch = serialEpoch;
    }

    /** Looks at every date in the file, and refuses the file when they could be read in two ways. */
    static Dates settle(List<Cell> cells, Grid grid, @Nullable DateOrder given) {
        List<Figures> figures =
                cells.stream().flatMap(cell -> Figures.of(cell).stream()).toList();
        refuseYearFirst(figures);
        if (!grid.delimited()) {
            refuseHalfConverted(cells, figures, grid);
        }
        return new Dates(given == null ? order(figures) : given, grid.serialEpoch());
    }

    private static DateOrder order(List<Figures> figures) {
        Optional<Figures> dayFirst = figures.stream()
                .filter(date -> date.onlyReads(DateOrder.DAY_FIRST))
                .findFirst();
        Optional<Figures> monthFirst = figures.stream()
                .filter(date -> date.onlyReads(DateOrder.MONTH_FIRST))
                .findFirst();
        if (dayFirst.isPresent() && monthFirst.isPresent()) {
            Cell other = dayFirst.get().cell();
            throw monthFirst
                    .get()
                    .cell()
                    .fatal("is month-first, but " + Wording.quote(other.written()) + " in " + other.place()
                            + " is day-first. Write all dates one way, best as 2023-07-03.");
        }
        Optional<Figures> either =
                figures.stream().filter(Figures::readsTwoWays).findFirst();
        if (dayFirst.isEmpty() && monthFirst.isEmpty() && either.isPresent()) {
            List<Cell> open = figures.stream()
                    .filter(Figures::readsTwoWays)
                    .map(Figures::cell)
                    .toList();
            if (open.stream()
                    .allMatch(cell -> DAY_FIRST_HINT.matcher(cell.caption()).find())) {
                return DateOrder.DAY_FIRST;
            }
            if (open.stream()
                    .allMatch(cell -> MONTH_FIRST_HINT.matcher(cell.caption()).find())) {
                return DateOrder.MONTH_FIRST;
            }
            throw either.get()
                    .cell()
                    .fatal("is ambiguous: it could be day-first or month-first, and no date in the file settles which."
                            + " Set the option --date-order to day-first or month-first.");
        }
        return monthFirst.isPresent() ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST;
    }

    private static void refuseYearFirst(List<Figures> figures) {
        List<Figures> twoDigit =
                figures.stream().filter(date -> date.year().length() == 2).toList();
        IntSummaryStatistics years =
                twoDigit.stream().mapToInt(date -> fullYear(date.year())).summaryStatistics();
        if (!twoDigit.isEmpty() && years.getMax() - years.getMin() > LONGEST_TRIAL_YEARS) {
            throw twoDigit.get(0)
                    .cell()
                    .fatal("may have its year first: read with the year last, the dates run from " + years.getMin()
                            + " to " + years.getMax() + ". Write years with four digits.");
        }
    }

    /** Excel set to the other order swaps day and month where it can, and leaves as text the dates where it cannot. */
    private static void refuseHalfConverted(List<Cell> cells, List<Figures> figures, Grid grid) {
        if (figures.isEmpty() || figures.stream().anyMatch(date -> date.first() <= 12 && date.second() <= 12)) {
            return;
        }
        Dates reader = new Dates(DateOrder.DAY_FIRST, grid.serialEpoch());
        List<LocalDate> converted = cells.stream()
                .filter(cell -> Figures.of(cell).isEmpty())
                .flatMap(cell -> reader.read(CellText.folded(cell.written())).stream())
                .toList();
        if (converted.stream().allMatch(date -> date.getDayOfMonth() <= 12)
                && converted.stream().anyMatch(date -> date.getDayOfMonth() != date.getMonthValue())) {
            throw figures.get(0)
                    .cell()
                    .fatal(
                            "is text, while every real date in the sheet has a day of 12 or less. Excel does that when"
                                    + " it swaps days and months on opening a file. Check the dates, and enter them all one way.");
        }
    }

    static boolean readsTwoWays(Cell cell) {
        return Figures.of(cell).filter(Figures::readsTwoWays).isPresent();
    }

    /** SAS's days since 1960 under a name such as TRTSDT, or its seconds under TRTSDTM. Elsewhere they could be R's. */
    static Optional<LocalDate> ofSas(String variable, String folded) {
        if (!SAS_VARIABLE.matcher(variable).matches()) {
            return Optional.empty();
        }
        int perDay = variable.toLowerCase(Locale.ROOT).endsWith("m") ? SECONDS_A_DAY : 1;
        return CellText.decimal(folded)
                .map(number -> number.doubleValue() / perDay)
                .filter(days -> days > 0 && days < 100_000)
                .map(days -> SAS_EPOCH.plusDays(days.longValue()))
                .filter(date -> date.getYear() >= FIRST_SERIAL_YEAR && date.getYear() < 2050);
    }

    Optional<LocalDate> read(String folded) {
        return parsed.computeIfAbsent(folded, this::parse);
    }

    private Optional<LocalDate> parse(String folded) {
        for (Pattern form : SELF_EVIDENT) {
            Matcher date = form.matcher(folded);
            if (date.matches()) {
                return of(date.group("year"), month(date.group("month")), Integer.parseInt(date.group("day")));
            }
        }
        Matcher figures = FIGURES.matcher(folded);
        if (figures.matches()) {
            int first = Integer.parseInt(figures.group("first"));
            int second = Integer.parseInt(figures.group("second"));
            return order == DateOrder.DAY_FIRST
                    ? of(figures.group("year"), second, first)
                    : of(figures.group("year"), first, second);
        }
        Matcher serial = SERIAL.matcher(folded);
        return serial.matches()
                ? Optional.of(serialEpoch.plusDays(Integer.parseInt(serial.group(1))))
                        .filter(date -> date.getYear() >= FIRST_SERIAL_YEAR && date.getYear() <= LAST_YEAR)
                : Optional.empty();
    }

    /** Why {@link #read} gave nothing. */
    String fault(String folded) {
        if (PARTIAL.matcher(folded).matches()) {
            return "is a partial date. Give the day, the month and the year.";
        }
        String reading = FIGURES.matcher(folded).matches() ? " when read " + Field.spelling(order) : "";
        return "is not a date from " + FIRST_YEAR + " to " + LAST_YEAR + reading + ". Write it as 2023-07-03.";
    }

    private static Optional<LocalDate> of(String year, int month, int day) {
        try {
            return Optional.of(LocalDate.of(fullYear(year), month, day))
                    .filter(date -> date.getYear() >= FIRST_YEAR && date.getYear() <= LAST_YEAR);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static int fullYear(String written) {
        int year = Integer.parseInt(written);
        return written.length() == 4 ? year : FIRST_YEAR + Math.floorMod(year - FIRST_YEAR, 100);
    }

    /** A number, or the start of an English name; 0 when it is neither. */
    private static int month(String written) {
        if (Character.isDigit(written.charAt(0))) {
            return Integer.parseInt(written);
        }
        String start = written.toUpperCase(Locale.ROOT);
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(start))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }

    /** A date in figures, with the year last. */
    private record Figures(Cell cell, int first, int second, String year) {
        static Optional<Figures> of(Cell cell) {
            Matcher date = FIGURES.matcher(CellText.folded(cell.written()));
            return date.matches()
                    ? Optional.of(new Figures(
                            cell,
                            Integer.parseInt(date.group("first")),
                            Integer.parseInt(date.group("second")),
                            date.group("year")))
                    : Optional.empty();
        }

        boolean onlyReads(DateOrder order) {
            return order == DateOrder.DAY_FIRST
                    ? first > 12 && Dates.of(year, second, first).isPresent()
                    : second > 12 && Dates.of(year, first, second).isPresent();
        }

        boolean readsTwoWays() {
            return first != second
                    && Dates.of(year, first, second).isPresent()
                    && Dates.of(year, second, first).isPresent();
        }
    }
}
