package org.doseledger.formats.capture;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.doseledger.formats.text.Wording;

/** What a cell says of a day: at best the day, and otherwise the days that it could be. No day is ever imputed. */
record When(Dataset.Row row, Selector selector, Form form, LocalDate earliest, LocalDate latest) {
    private static final Pattern ISO_DAY = Pattern.compile("(\\d{4}-\\d{2}-\\d{2})([T ][-\\d:.+Z]*)?");
    private static final Pattern INTERVAL = Pattern.compile("(\\d{4}-\\d{2}-\\d{2})[^/]*/(\\d{4}-\\d{2}-\\d{2}).*");
    private static final String UNKNOWN = "(?:unk?|uk|nk|xx|--|\\?\\?)";

    /** ISO 8601 as SDTM writes it, with parts left off or a hyphen for one, and then as forms are filled in. */
    private static final List<Pattern> PARTIAL = Stream.of(
                    "(?<year>\\d{4})(?:-(?<month>\\d{2}))?(?:-" + UNKNOWN + ")*(?:--+[-\\d]*)?(?:t.*)?",
                    "(?:" + UNKNOWN + "[-/ ]?)*(?:(?<month>\\d{1,2}(?=[-/ ])|[a-z]{3,9})[-/ ]?)?(?<year>\\d{4})")
            .map(Pattern::compile)
            .toList();

    private static final Pattern WITHOUT_YEAR = Pattern.compile("--[-\\d]*(T.*)?");

    enum Form {
        DAY,
        PARTIAL,
        /** A missing-data code. */
        UNKNOWN,
        BLANK,
        UNREADABLE
    }

    /** Records no mistake, since the date may turn out not to matter. */
    static When of(Dataset.Row row, Selector selector) {
        if (!row.has(selector)) {
            return anyDay(row, selector, row.isUnknown(selector) ? Form.UNKNOWN : Form.BLANK);
        }
        String written = row.written(selector.column());
        try {
            Matcher iso = ISO_DAY.matcher(written);
            Optional<LocalDate> day = iso.matches()
                    ? Optional.of(LocalDate.parse(iso.group(1)))
                    : row.cell(selector.column()).asDate();
            return day.map(date -> new When(row, selector, Form.DAY, date, date))
                    .orElseGet(() -> partial(row, selector, written));
        } catch (DateTimeException e) {
            return anyDay(row, selector, Form.UNREADABLE);
        }
    }

    boolean isDay() {
        return form == Form.DAY;
    }

    Optional<LocalDate> day() {
        return isDay() ? Optional.of(earliest) : Optional.empty();
    }

    Stated<LocalDate> stated() {
        return new Stated<>(earliest, row.place(selector.column()));
    }

    /** The variable, its value and its place, for a message. */
    String said() {
        return row.said(selector.column());
    }

    /** The day, or else a recorded mistake. */
    Optional<Stated<LocalDate>> require(String patient) {
        String of = selector.title() + " of patient " + Wording.printable(patient);
        String written = Wording.quote(row.cell(selector.column()).written());
        switch (form) {
            case DAY -> {
                return Optional.of(stated());
            }
            case PARTIAL ->
                row.refuse(
                        selector,
                        written + " is a partial date, in " + of
                                + ". No day is guessed: give the year, the month and the day.");
            case UNKNOWN ->
                row.refuse(selector, written + " says that " + of + " is not known, and the day is needed.");
            case BLANK -> row.refuse(selector, "The day is needed, and " + of + " is empty.");
            case UNREADABLE -> {
                row.cell(selector.column()).date();
                row.refuse(selector, written + " is not a date, in " + of + ".");
            }
        }
        return Optional.empty();
    }

    private static When partial(Dataset.Row row, Selector selector, String written) {
        Matcher interval = INTERVAL.matcher(written);
        if (interval.matches()) {
            return new When(
                    row,
                    selector,
                    Form.PARTIAL,
                    LocalDate.parse(interval.group(1)),
                    LocalDate.parse(interval.group(2)));
        }
        for (Pattern form : PARTIAL) {
            Matcher date = form.matcher(written.length() > 40 ? "" : written.toLowerCase(Locale.ROOT));
            if (date.matches() && date.group("year").matches("(19|20)..")) {
                int year = Integer.parseInt(date.group("year"));
                String month = date.group("month");
                return new When(
                        row,
                        selector,
                        Form.PARTIAL,
                        YearMonth.of(year, month == null ? 1 : month(month)).atDay(1),
                        YearMonth.of(year, month == null ? 12 : month(month)).atEndOfMonth());
            }
        }
        return anyDay(row, selector, WITHOUT_YEAR.matcher(written).matches() ? Form.PARTIAL : Form.UNREADABLE);
    }

    private static int month(String written) {
        return Character.isDigit(written.charAt(0))
                ? Integer.parseInt(written)
                : Arrays.stream(Month.values())
                        .filter(month -> month.name().startsWith(written.toUpperCase(Locale.ROOT)))
                        .mapToInt(Month::getValue)
                        .findFirst()
                        .orElse(0);
    }

    private static When anyDay(Dataset.Row row, Selector selector, Form form) {
        return new When(row, selector, form, LocalDate.MIN, LocalDate.MAX);
    }
}
