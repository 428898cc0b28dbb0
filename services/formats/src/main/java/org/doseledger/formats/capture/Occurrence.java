package org.doseledger.formats.capture;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.doseledger.formats.sheet.Cell;

/**
 * Whether the dose, visit or event of a row took place.
 *
 * @param column the one that says otherwise; empty when it did
 */
record Occurrence(Answer answer, String column) {
    private static final Occurrence TOOK_PLACE = new Occurrence(Answer.YES, "");
    private static final Pattern STANDARD = Pattern.compile("(?i)[a-z]{2}(occur|stat|mood)|dtype");
    private static final Set<String> DID_NOT = Set.of("NOT DONE", "SCHEDULED", "LOCF", "WOCF", "BOCF", "PHANTOM");

    /** A REDCap project names its own fields, so what they mean is only ever a guess. */
    private static final Pattern OWN = Pattern.compile(
            "(?i).*(done|occur|attend|performed|took.place|held|given|administered|missed|cancel|status).*");

    private static final Pattern NEGATIVE =
            Pattern.compile("(?i).*(missed|cancel|not.(done|given|attend|performed)).*");
    private static final Pattern NOT_HELD = Pattern.compile(
            "MISSED.*|CANCEL.*|NOT (DONE|GIVEN|ATTENDED|PERFORMED).*|SCHEDULED|PLANNED|DID NOT .*|DNA|NO.SHOW");

    enum Answer {
        YES,
        NO,
        DOUBTFUL
    }

    /** A column that the selector has a condition on is left to that condition. */
    static Occurrence of(Dataset.Row row, Selector selector) {
        boolean redcap = selector.dataset().isEmpty();
        for (String column : row.dataset().named(redcap ? OWN : STANDARD)) {
            if (selector.columns().noneMatch(column::equalsIgnoreCase)) {
                Answer answer = redcap ? guessed(row, column, selector) : standard(row, column);
                if (answer != Answer.YES) {
                    return new Occurrence(answer, column);
                }
            }
        }
        return TOOK_PLACE;
    }

    boolean isDenied() {
        return answer == Answer.NO;
    }

    boolean isDoubtful() {
        return answer == Answer.DOUBTFUL;
    }

    /** --OCCUR is blank for what was reported unasked, and for a question that was put and not answered. */
    private static Answer standard(Dataset.Row row, String column) {
        if (!column.toUpperCase(Locale.ROOT).endsWith("OCCUR")) {
            return DID_NOT.contains(row.code(column)) ? Answer.NO : Answer.YES;
        }
        Cell cell = row.cell(column);
        if (cell.isEmpty()) {
            return row.code(column.substring(0, 2) + "PRESP").equals("Y") ? Answer.DOUBTFUL : Answer.YES;
        }
        return cell.asFlag().map(did -> did ? Answer.YES : Answer.NO).orElse(Answer.DOUBTFUL);
    }

    /** As visit_done is to visit_date. */
    private static Answer guessed(Dataset.Row row, String column, Selector selector) {
        Optional<Boolean> flag = row.cell(column).asFlag();
        boolean denies = flag.isPresent()
                ? !column.toLowerCase(Locale.ROOT).contains("status")
                        && flag.get() == NEGATIVE.matcher(column).matches()
                : NOT_HELD.matcher(row.code(column)).matches();
        return denies && stem(column).containsAll(stem(selector.column())) ? Answer.DOUBTFUL : Answer.YES;
    }

    private static List<String> stem(String name) {
        return Arrays.stream(name.toLowerCase(Locale.ROOT).split("[^a-z0-9]+"))
                .filter(word -> !word.matches("date|dt|dat|of|first|start"))
                .toList();
    }
}
