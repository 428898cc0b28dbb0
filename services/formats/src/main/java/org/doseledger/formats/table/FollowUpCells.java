package org.doseledger.formats.table;

import static org.doseledger.formats.table.PatientColumns.DLT_DATE;
import static org.doseledger.formats.table.PatientColumns.DLT_DAY;
import static org.doseledger.formats.table.PatientColumns.FOLLOW_UP_DAYS;
import static org.doseledger.formats.table.PatientColumns.LAST_SEEN_DATE;
import static org.doseledger.formats.table.PatientColumns.START_DATE;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.doseledger.formats.sheet.Cell;
import org.doseledger.formats.sheet.Column;
import org.doseledger.formats.sheet.Sheet;
import org.doseledger.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** A row's dates and days. Where a row says the same thing twice, the two must agree. */
record FollowUpCells(
        @Nullable LocalDate start,
        @Nullable LocalDate lastSeen,
        @Nullable LocalDate dltDate,
        @Nullable Integer days) {
    /** Far beyond any follow-up, and under any date that Excel has turned into a number. */
    private static final int MOST_DAYS = 20_000;

    private static final int LAST_DAY_NUMBER = 1900;
    private static final Pattern NO_ONSET = Pattern.compile("(?i)none|nil|no( dlt)?|not applicable|ne|-+");

    /** Whether the table says how long patients without a DLT were followed. */
    static boolean areIn(Sheet sheet) {
        return sheet.has(FOLLOW_UP_DAYS) || sheet.has(LAST_SEEN_DATE);
    }

    /** Whether the starts are days since some day 0, such as the trial's opening. A year alone is not taken for one. */
    static boolean countsDays(Sheet sheet) {
        return sheet.has(START_DATE)
                && sheet.rows().stream()
                        .map(row -> row.cell(START_DATE))
                        .allMatch(cell -> cell.isEmpty() || dayNumber(cell).isPresent());
    }

    /** Refuses a row of units that gives a column another meaning than it is read with. */
    static void checkUnits(Sheet sheet) {
        for (Column column : List.of(FOLLOW_UP_DAYS, DLT_DAY)) {
            String unit = sheet.unitAt(sheet.indexOf(column));
            if (unit.matches(".*\\b(w|wks?|weeks?|mo|months?|h|hours?|years?|cycles?)\\b.*")) {
                throw sheet.refusalOfHeader("Column " + Wording.quote(sheet.title(column)) + " is in "
                        + Wording.quote(unit) + ", by the row under the header. Give its values in days.");
            }
        }
    }

    /**
     * @param inDays what {@link #countsDays} says of the table, whose "dates" are then days from 1970
     * @param needed whether the row must give its follow-up, if the table has columns for that
     */
    static FollowUpCells read(Sheet sheet, Sheet.Row row, boolean inDays, OutcomeCells outcome, boolean needed) {
        Boolean dlt = outcome.dlt();
        if (sheet.has(START_DATE)) {
            row.cell(START_DATE).required("Every patient needs one, since it gives the order of treatment.");
        }
        LocalDate start = date(row.cell(START_DATE), inDays);
        Cell seen = row.cell(LAST_SEEN_DATE);
        // The last visit decides nothing after a DLT, or for a patient outside the model, so it may then be partial.
        boolean idle = !inDays && (Boolean.TRUE.equals(dlt) || !outcome.evaluable());
        LocalDate lastSeen = idle ? seen.asDate().orElse(null) : date(seen, inDays);
        LocalDate dltDate = isNone(row.cell(DLT_DATE), dlt) ? null : date(row.cell(DLT_DATE), inDays);
        Optional<Integer> seenDay = daysBetween(start, lastSeen, row.cell(LAST_SEEN_DATE));
        Optional<Integer> dltDay = isNone(row.cell(DLT_DAY), dlt)
                ? Optional.empty()
                : agreed(row.cell(DLT_DAY), daysBetween(start, dltDate, row.cell(DLT_DATE)));
        boolean hadDlt = Boolean.TRUE.equals(dlt);
        if (!hadDlt) {
            Stream.of(DLT_DATE, DLT_DAY)
                    .map(row::cell)
                    .filter(cell -> !cell.isEmpty() && !isNone(cell, dlt))
                    .forEach(cell -> cell.refuse("This dates a DLT, but the dlt column does not say yes."));
        }
        // Beside a column for the day of the DLT, follow-up may go on after that day.
        Optional<Integer> days = hadDlt && !row.cell(DLT_DAY).isEmpty()
                ? dltDay
                : agreed(row.cell(FOLLOW_UP_DAYS), hadDlt ? dltDay : seenDay);
        if (needed && dlt != null && areIn(sheet)) {
            require(sheet, row, hadDlt);
        }
        return new FollowUpCells(start, lastSeen, dltDate, days.orElse(null));
    }

    private static boolean isNone(Cell onset, @Nullable Boolean dlt) {
        return !Boolean.TRUE.equals(dlt) && NO_ONSET.matcher(onset.written()).matches();
    }

    private static @Nullable LocalDate date(Cell cell, boolean inDays) {
        if (inDays && !cell.isEmpty() && dayNumber(cell).isEmpty()) {
            cell.refuse(Wording.quote(cell.written())
                    + " is not a number of days, as the starts are. Give dates in both columns, or days in both.");
        }
        return (inDays ? dayNumber(cell).map(LocalDate::ofEpochDay) : cell.date()).orElse(null);
    }

    private static Optional<Integer> dayNumber(Cell cell) {
        return cell.asNumber()
                .filter(day -> day.signum() >= 0 && day.stripTrailingZeros().scale() <= 0)
                .filter(day -> day.doubleValue() < LAST_DAY_NUMBER)
                .map(BigDecimal::intValue);
    }

    private static void require(Sheet sheet, Sheet.Row row, boolean hadDlt) {
        List<Column> sources = new ArrayList<>(hadDlt ? List.of(DLT_DAY, FOLLOW_UP_DAYS) : List.of(FOLLOW_UP_DAYS));
        if (sheet.has(START_DATE)) {
            sources.add(0, hadDlt ? DLT_DATE : LAST_SEEN_DATE);
        }
        if (sources.stream().allMatch(column -> row.cell(column).isEmpty())) {
            row.cell(sources.stream().filter(sheet::has).findFirst().orElse(sources.get(0)))
                    .required(
                            hadDlt
                                    ? "Say when the DLT began."
                                    : "Say how long the patient has been followed: 0 days, or the start date, if not yet seen.");
        }
    }

    private static Optional<Integer> daysBetween(@Nullable LocalDate start, @Nullable LocalDate end, Cell endCell) {
        if (start == null || end == null) {
            return Optional.empty();
        }
        if (end.isBefore(start)) {
            endCell.refuse(
                    dayNumber(endCell).isPresent()
                            ? "Day " + end.toEpochDay() + " is before the start of treatment, day " + start.toEpochDay()
                                    + ". Days since the patient's own start go under follow_up_days."
                            : end + " is before the start of treatment, " + start + ".");
            return Optional.empty();
        }
        return Optional.of((int) ChronoUnit.DAYS.between(start, end));
    }

    private static Optional<Integer> agreed(Cell cell, Optional<Integer> byDates) {
        Optional<Integer> written = cell.count(MOST_DAYS);
        if (written.isPresent() && byDates.isPresent() && !written.equals(byDates)) {
            cell.refuse("This says " + written.get() + " days, but the dates give " + byDates.get()
                    + ". Treatment starts on day 0, and follow-up ends at a DLT.");
        }
        return written.or(() -> byDates);
    }
}
