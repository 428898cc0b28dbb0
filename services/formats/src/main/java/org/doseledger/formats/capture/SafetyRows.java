package org.doseledger.formats.capture;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.DataImported;
import org.doseledger.engine.conduct.event.DoseModified;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.capture.FieldMapping.Item;
import org.doseledger.formats.capture.SourcePatient.Dlt;
import org.doseledger.formats.sheet.Doubt.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Reads adverse events, changes of dose, the end of treatment and the circumstances of a death. A gap in one of them
 * holds up no DLT: the row is left out, and that is said.
 */
final class SafetyRows {
    private static final int LONGEST_TEXT = 200;
    private static final int SEVERE = 3;
    private static final int FATAL = 5;

    private final Datasets datasets;
    private final FieldMapping mapping;
    private final Flags flags;
    private int leftOut;

    SafetyRows(Datasets datasets, Flags flags) {
        this.datasets = datasets;
        this.flags = flags;
        mapping = datasets.mapping();
    }

    Safety of(Subject patient, @Nullable Dlt dlt) {
        List<Safety.Event> events = new ArrayList<>();
        dates(Item.EVENT_DATE, patient).forEach(onset -> event(onset, patient).ifPresent(events::add));
        // The DLT is brought in as such, and would raise its alerts twice.
        events.removeIf(event -> dlt != null
                && event.onset().value().equals(dlt.onset().date())
                && event.term().equalsIgnoreCase(dlt.term())
                && Objects.equals(event.grade(), dlt.grade()));
        events.sort(Comparator.comparing(event -> event.onset().value()));
        List<Safety.Change> changes = dates(Item.CHANGE_DATE, patient)
                .flatMap(date -> change(date, patient).stream())
                .sorted(Comparator.comparing(change -> change.date().value()))
                .toList();
        if (events.size() + changes.size() > DataImported.MAX_CHANGES) {
            throw new InvalidInput(patient.who() + " has too many adverse events and changes of dose: the limit is "
                    + DataImported.MAX_CHANGES + ".");
        }
        Safety.Ending ending = dates(Item.ENDED_DATE, patient)
                .flatMap(date -> ending(date, patient).stream())
                .max(Comparator.comparing(each -> each.date().value()))
                .orElse(null);
        List<Boolean> related = ofPatient(Item.DEATH_RELATED, patient, flags::read);
        List<String> causes = ofPatient(Item.DEATH_CAUSE, patient, Dataset.Row::text);
        return new Safety(
                events,
                changes,
                ending,
                causes.isEmpty() ? null : shortened(String.join("; ", causes)),
                related.isEmpty() ? null : related.contains(true));
    }

    /** Once every patient has been read. */
    Stream<String> notes() {
        return leftOut == 0
                ? Stream.empty()
                : Stream.of("Adverse events of grade 1 or 2 that lack a whole date are not brought in. There are "
                        + leftOut + ".");
    }

    private Optional<Safety.Event> event(When onset, Subject patient) {
        Dataset.Row row = onset.row();
        Selector graded = mapping.get(Item.EVENT_GRADE);
        Optional<String> term = text(Item.EVENT_TERM, row);
        Integer grade = DltRows.grade(row, graded).orElse(null);
        Boolean serious = flag(Item.EVENT_SERIOUS, row);
        Boolean suspected = flag(Item.EVENT_SUSPECTED, row);
        boolean flagged = Boolean.TRUE.equals(serious) || Boolean.TRUE.equals(suspected);
        if (term.isEmpty() && grade == null && !flagged) {
            return Optional.empty();
        }
        boolean grave = flagged || grade == null || grade >= SEVERE;
        if (onset.latest().isBefore(patient.start())) {
            // What began before treatment is history, unless it is also put down to the treatment or was fatal.
            if (Boolean.TRUE.equals(suspected) || Objects.equals(grade, FATAL)) {
                raise(patient, "an adverse event", onset.said() + ", which is before the start of treatment");
            }
        } else if (onset.isDay() && grade != null) {
            return Optional.of(new Safety.Event(
                    onset.stated(),
                    term.orElse("Term not in the file"),
                    grade,
                    serious,
                    flag(Item.EVENT_RELATED, row),
                    suspected));
        } else if (grave) {
            raise(
                    patient,
                    flagged ? "a serious event or a suspected DLT" : "an adverse event",
                    onset.isDay() ? row.said(graded.column()) : onset.said());
        } else {
            leftOut++;
        }
        return Optional.empty();
    }

    private Optional<Safety.Change> change(When date, Subject patient) {
        Selector selector = mapping.get(Item.CHANGE_KIND);
        String word = text(Item.CHANGE_KIND, date.row()).orElse("none").toUpperCase(Locale.ROOT);
        Optional<DoseModified.Change> change = Stream.of(DoseModified.Change.values())
                .filter(each -> word.matches("(DOSE |DRUG )?" + each.name()))
                .findFirst();
        if (change.isEmpty() && !word.matches("NONE|DOSE NOT CHANGED|NOT APPLICABLE|DRUG WITHDRAWN")) {
            raise(
                    patient,
                    "a change of dose",
                    date.row().said(selector.column())
                            + ". The mapping's values can say whether that means reduced, interrupted, resumed or none");
        }
        return change.filter(each -> isUsable(date, patient, "a change of dose"))
                .map(each -> new Safety.Change(
                        date.stated(),
                        each,
                        text(Item.CHANGE_REASON, date.row()).orElse("Reason not in the file")));
    }

    private Optional<Safety.Ending> ending(When date, Subject patient) {
        Boolean completed = flag(Item.ENDED_COMPLETED, date.row());
        if (date.form() == When.Form.BLANK
                && (completed == null || Flags.isCheckbox(mapping.get(Item.ENDED_COMPLETED)))) {
            return Optional.empty();
        }
        if (completed == null) {
            raise(
                    patient,
                    "an end of treatment",
                    date.row().said(mapping.get(Item.ENDED_COMPLETED).column()));
            return Optional.empty();
        }
        return isUsable(date, patient, "an end of treatment")
                ? Optional.of(new Safety.Ending(
                        date.stated(),
                        completed,
                        text(Item.ENDED_REASON, date.row()).orElse(null)))
                : Optional.empty();
    }

    private boolean isUsable(When date, Subject patient, String what) {
        Optional<LocalDate> day = date.day().filter(each -> !each.isBefore(patient.start()));
        if (day.isEmpty()) {
            raise(patient, what, date.said() + (date.isDay() ? ", which is before the start of treatment" : ""));
        }
        return day.isPresent();
    }

    private void raise(Subject patient, String what, String said) {
        datasets.doubts()
                .raise(
                        Kind.EVENT,
                        patient.name(),
                        patient.who() + " has " + what + " that is not brought in: it has " + said + ".");
    }

    private Stream<When> dates(Item item, Subject patient) {
        return mapping.find(item).stream()
                .flatMap(selector ->
                        datasets.rows(selector, patient.key()).stream().map(row -> row.when(selector)));
    }

    private <T> List<T> ofPatient(
            Item item, Subject patient, BiFunction<Dataset.Row, Selector, Optional<Stated<T>>> reader) {
        return mapping.find(item).stream()
                .flatMap(selector -> datasets.select(selector, patient.key()).stream()
                        .flatMap(row -> reader.apply(row, selector).stream()))
                .map(Stated::value)
                .distinct()
                .toList();
    }

    private Optional<String> text(Item item, Dataset.Row row) {
        return mapping.find(item).flatMap(row::text).map(text -> shortened(text.value()));
    }

    private @Nullable Boolean flag(Item item, Dataset.Row row) {
        return mapping.find(item)
                .flatMap(selector -> flags.read(row, selector))
                .map(Stated::value)
                .orElse(null);
    }

    private static String shortened(String text) {
        return text.codePointCount(0, text.length()) <= LONGEST_TEXT
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT - 1)) + "…";
    }
}
