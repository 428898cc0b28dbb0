package org.doseledger.formats.capture;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.doseledger.formats.capture.FieldMapping.Item;
import org.doseledger.formats.capture.When.Form;
import org.doseledger.formats.sheet.Doubt.Kind;

/** Finds when each patient's treatment began, and questions those who seem to have been treated and have no start. */
final class Starts {
    private static final Pattern SEQUENCE = Pattern.compile("(?i)[a-z]{1,2}seq");
    private static final Pattern FIRST_EXPOSURE = Pattern.compile("(?i)rfxstdtc|trtsdt");

    private final Datasets datasets;
    private final Forms forms;
    private final Selector start;
    private final Selector dose;

    Starts(Datasets datasets, Forms forms) {
        this.datasets = datasets;
        this.forms = forms;
        start = datasets.mapping().get(Item.START);
        dose = datasets.mapping().get(Item.DOSE);
    }

    /** The order in which rows were recorded: by --SEQ, or else as they stand in the file. */
    static Comparator<Dataset.Row> recorded() {
        return Comparator.comparing((Dataset.Row row) -> row.dataset().named(SEQUENCE).stream()
                        .flatMap(column -> row.cell(column).asNumber().stream())
                        .findFirst()
                        .orElse(BigDecimal.ZERO))
                .thenComparing(Dataset.Row::number);
    }

    /** Less the doses of 0 by which a study records one that was missed, unless the mapping gives 0 a meaning. */
    static List<Dataset.Row> given(List<Dataset.Row> rows, Selector dose) {
        if (dose.meaning("0").isPresent() || !dose.each().isEmpty()) {
            return rows;
        }
        List<Dataset.Row> given = rows.stream()
                .filter(row -> !Selector.key(row.code(dose.column())).equals("0"))
                .toList();
        return given.isEmpty() ? rows : given;
    }

    /** The earliest date. Empty when there is none, or when a mistake has been recorded. */
    Optional<Stated<LocalDate>> of(String key, String name) {
        List<Dataset.Row> rows = datasets.rows(start, key);
        List<When> dates = (sharesRows() ? given(rows, dose) : rows)
                .stream().map(row -> row.when(start)).toList();
        When first = dates.stream()
                .filter(When::isDay)
                .min(Comparator.comparing(When::earliest).thenComparing(When::row, recorded()))
                .orElse(null);
        for (When other : dates) {
            if (other.form() == Form.UNREADABLE
                    || (other.form() == Form.PARTIAL
                            && (first == null || other.earliest().isBefore(first.earliest())))) {
                other.require(name);
            } else if (first != null) {
                compare(first, other, name);
            }
        }
        if (first == null) {
            return Optional.empty();
        }
        question(first, key, name);
        return Optional.of(first.stated());
    }

    /** A patient without a start is left out, which is right only for one who was never treated. */
    void questionAbsence(String key, String name, boolean laterOnesStarted) {
        Optional<String> unselected = datasets.of(start).rowsOf(key).stream()
                .filter(row -> row.has(start) && !row.isSelectedBy(start))
                .findFirst()
                .map(row -> row.place(start.column()));
        if (unselected.isPresent()) {
            raise(
                    name,
                    " is passed over: the start in " + unselected.get() + " does not meet the mapping's conditions.");
            return;
        }
        signOfTreatment(key, laterOnesStarted)
                .ifPresent(sign -> raise(
                        name,
                        " is not counted, having no " + start.title() + ", but seems to have been treated: there is "
                                + sign + "."));
    }

    private Optional<String> signOfTreatment(String key, boolean laterOnesStarted) {
        Optional<Dataset.Row> dosed = datasets.select(dose, key).stream()
                .filter(row -> !dose.each().isEmpty()
                        || dose.meaning(row.code(dose.column())).isPresent())
                .findFirst();
        List<String> visits = datasets.mapping().all(Item.VISITS).stream()
                .flatMap(visit -> datasets.select(visit, key).stream()
                        .filter(row -> !FollowUps.isScreening(row))
                        .map(row -> row.said(visit.column())))
                .toList();
        Selector flag = datasets.mapping().get(Item.DLT_FLAG);
        // A dose alone may be one that a patient is waiting for.
        boolean given = dosed.filter(row -> laterOnesStarted
                        || !visits.isEmpty()
                        || !datasets.select(flag, key).isEmpty()
                        || dose.title().matches("(AD)?E[XC]\\..*|.*\\.(ACTARM(CD)?|TRT\\d*AN?)"))
                .isPresent();
        return datasets.rows(start, key).stream()
                .filter(row -> row.isUnknown(start) || isRowOfDosing(row))
                .map(row -> row.said(start.column()))
                .findFirst()
                .or(() -> given ? dosed.map(row -> row.said(dose.column())) : Optional.empty())
                .or(() -> firstExposures(key).map(When::said).findFirst())
                .or(() -> visits.size() > 1 ? Optional.of(visits.get(visits.size() - 1)) : Optional.empty());
    }

    private void compare(When first, When other, String name) {
        if (recorded().compare(other.row(), first.row()) >= 0 || other.form() == Form.PARTIAL) {
            if (!other.isDay()
                    && other.form() != Form.PARTIAL
                    && isRowOfDosing(other.row())
                    && differInDose(first, other)) {
                raise(name, " is taken to start with " + first.said() + ", but another dose has " + other.said() + ".");
            }
            return;
        }
        if (other.isDay()) {
            // Rows of one drug that run backwards in time are more often a wrong year than an odd order.
            if (sharesRows()
                    && !other.row().dataset().named(SEQUENCE).isEmpty()
                    && FirstDoses.drug(other.row()).equals(FirstDoses.drug(first.row()))
                    && other.earliest().isAfter(first.earliest())) {
                datasets.doubts()
                        .raise(
                                Kind.DATE,
                                name,
                                Subject.who(name) + " is taken to start with " + first.said()
                                        + ", but that is numbered after " + other.said() + ".");
            }
        } else if (other.form() == Form.UNKNOWN
                || (isRowOfDosing(other.row())
                        && Forms.instrument(other.row()).equals(Forms.instrument(first.row())))) {
            other.row()
                    .refuse(
                            start,
                            Subject.who(name) + "'s first row of treatment has no date in " + start.title()
                                    + ". The next, " + first.said()
                                    + ", may be a later and reduced dose. Give the date.");
        } else if (differInDose(first, other)) {
            raise(
                    name,
                    " is taken to start with " + first.row().said(dose.column()) + ", but has "
                            + other.row().said(dose.column()) + " before it, with no " + start.title() + ".");
        }
    }

    private void question(When first, String key, String name) {
        DateChecks.order(first, name, datasets.doubts());
        DateChecks.imputed(first, name, datasets.doubts());
        Occurrence occurrence = Occurrence.of(first.row(), start);
        if (occurrence.isDoubtful()) {
            raise(
                    name,
                    " is taken to start with " + first.said() + ", but has "
                            + first.row().said(occurrence.column()) + ".");
        }
        if (start.where().isEmpty()) {
            firstExposures(key)
                    .filter(other -> other.latest().isBefore(first.earliest())
                            || other.earliest().isAfter(first.earliest()))
                    .forEach(other ->
                            raise(name, " is taken to start with " + first.said() + ", but has " + other.said() + "."));
        }
        forms.unfinished(first.row(), start)
                .filter(status -> !Forms.instrument(first.row()).isEmpty())
                .ifPresent(status -> datasets.doubts()
                        .raise(
                                Kind.UNFINISHED,
                                name,
                                Subject.who(name) + " is taken to start with " + first.said() + ", but " + status
                                        + "."));
    }

    /** What DM or ADSL gives as the first exposure. */
    private Stream<When> firstExposures(String key) {
        return datasets.withBystanders().stream()
                .flatMap(dataset -> dataset.rowsOf(key).stream()
                        .limit(1)
                        .flatMap(row ->
                                dataset.named(FIRST_EXPOSURE).stream().map(column -> row.when(start.at(column)))))
                .filter(when -> when.isDay() || when.form() == Form.PARTIAL);
    }

    /** Whether the row records a dosing, so that its date is missing and not just on another form. */
    private boolean isRowOfDosing(Dataset.Row row) {
        return start.dataset().isEmpty()
                ? !Forms.instrument(row).isEmpty() && row.has(dose) && row.isSelectedBy(dose)
                : start.dataset().matches("(AD)?E[XC]");
    }

    private boolean differInDose(When first, When other) {
        return sharesRows()
                && Stream.of(first.row(), other.row()).allMatch(row -> row.has(dose) && row.isSelectedBy(dose))
                && FirstDoses.drug(first.row()).equals(FirstDoses.drug(other.row()))
                && !Selector.key(first.row().code(dose.column()))
                        .equals(Selector.key(other.row().code(dose.column())));
    }

    private boolean sharesRows() {
        return dose.dataset().equals(start.dataset());
    }

    private void raise(String name, String text) {
        datasets.doubts().raise(Kind.START, name, Subject.who(name) + text);
    }
}
