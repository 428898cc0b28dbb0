package org.doseledger.formats.sheet;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.text.Wording;

/**
 * One cell. Each way of reading it gives nothing when it is empty; when it is wrong, the sheet records why as well. So
 * no blank ever turns into a value here.
 */
public final class Cell {
    private static final Pattern DAYS_UNIT = Pattern.compile(" ?(d|days?)$");
    private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

    private final Sheet sheet;
    private final int row;
    private final String title;
    private final int index;
    private final String written;

    Cell(Sheet sheet, int row, String title, int index, String written) {
        this.sheet = sheet;
        this.row = row;
        this.title = title;
        this.index = index;
        this.written = written;
    }

    /** Blank, or NA, "." and the like. */
    public boolean isEmpty() {
        return CellText.isMissing(written);
    }

    /** Records a mistake if the cell is empty. */
    public Cell required(String advice) {
        if (isEmpty()) {
            refuse((written.isEmpty() ? "This is empty. " : Wording.quote(written) + " counts as empty. ") + advice);
        }
        return this;
    }

    /** Records a mistake, unless this cell already has one. */
    public void refuse(String message) {
        sheet.refuse(place(), message);
    }

    public Optional<String> text(int longest) {
        if (written.length() > longest) {
            return wrong("is too long: the limit is " + longest + " characters.");
        }
        if (!written.codePoints().allMatch(Wording::isText)) {
            return wrong("holds a control character.");
        }
        return isEmpty() ? Optional.empty() : Optional.of(written);
    }

    public Optional<Boolean> flag() {
        return asFlag().or(() -> wrong("is neither yes nor no. Write yes or no, Y or N, 1 or 0, TRUE or FALSE."));
    }

    /** As {@link #flag}, but anything else is no mistake. */
    public Optional<Boolean> asFlag() {
        return CellText.answer(written);
    }

    /** The number, if it is one. Anything else is no mistake. */
    public Optional<BigDecimal> asNumber() {
        return CellText.decimal(CellText.folded(written));
    }

    /** As {@link #date}, but anything else is no mistake. */
    public Optional<LocalDate> asDate() {
        if (isEmpty()) {
            return Optional.empty();
        }
        String folded = CellText.folded(written);
        return sheet.dates()
                .read(folded)
                .filter(date -> sheet.settledDatesAt(index) || !Dates.readsTwoWays(this))
                .or(() -> Dates.ofSas(title, folded));
    }

    /** A whole number from 0 up, which may be followed by "days". */
    public Optional<Integer> count(int most) {
        String figures = DAYS_UNIT.matcher(CellText.folded(written)).replaceFirst("");
        if (THOUSANDS.matcher(figures).matches() && Integer.parseInt(figures.replaceAll("\\D", "")) <= most) {
            return wrong("could have a decimal mark or a thousands mark. Write the number without one.");
        }
        return CellText.decimal(figures)
                .filter(value -> value.signum() >= 0 && value.compareTo(BigDecimal.valueOf(most)) <= 0)
                .filter(value -> value.stripTrailingZeros().scale() <= 0)
                .map(BigDecimal::intValue)
                .or(() -> wrong("is not a whole number from 0 to " + most + "."));
    }

    /** A date that could be day-first or month-first is read only in a column that {@linkplain Column#ofDates holds dates}. */
    public Optional<LocalDate> date() {
        return asDate().or(() -> wrong(sheet.dates().fault(CellText.folded(written))));
    }

    public Optional<String> oneOf(Choices choices) {
        List<String> ids = choices.matching(written);
        if (ids.size() == 1) {
            return Optional.of(ids.get(0));
        }
        return wrong(
                ids.isEmpty()
                        ? choices.unknown()
                        : "could be " + String.join(" or ", ids) + ". Write the id as the design does.");
    }

    /** Whether {@link #oneOf} would find it. */
    public boolean isOneOf(Choices choices) {
        return asOneOf(choices).isPresent();
    }

    /** As {@link #oneOf}, but anything else is no mistake. */
    public Optional<String> asOneOf(Choices choices) {
        List<String> ids = choices.matching(written);
        return ids.size() == 1 ? Optional.of(ids.get(0)) : Optional.empty();
    }

    /** The text as it stands, even when that is NA. */
    public String written() {
        return written;
    }

    /** Its row and its column, for messages. */
    public String place() {
        return "row " + row + ", column " + Wording.printable(title);
    }

    String caption() {
        return sheet.captionAt(index);
    }

    /** A mistake after which no other cell can be trusted. */
    InvalidInput fatal(String fault) {
        return new InvalidInput(place(), 0, Wording.quote(written) + " " + fault);
    }

    private <T> Optional<T> wrong(String fault) {
        if (!isEmpty()) {
            refuse(Wording.quote(written) + " " + fault);
        }
        return Optional.empty();
    }
}
