package org.doseledger.formats.capture;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.doseledger.formats.capture.FieldMapping.Item;
import org.doseledger.formats.capture.SourcePatient.Moment;
import org.doseledger.formats.capture.SourcePatient.Seen;
import org.doseledger.formats.capture.When.Form;
import org.doseledger.formats.sheet.Doubt.Kind;
import org.jspecify.annotations.Nullable;

/** Finds each patient's last assessment without a DLT. A visit in doubt earns no follow-up. */
final class FollowUps {
    private static final Pattern NAME =
            Pattern.compile("(?i)a?visit|epoch|redcap_event_name|event name|visit[_ ](name|type)");
    private static final Pattern NUMBER = Pattern.compile("(?i)visitnum|avisitn");
    private static final Pattern BEFORE_TREATMENT =
            Pattern.compile(".*(SCREEN|BASELINE|REGIST|ENROL|CONSENT|PRE|DAY ?-).*");
    private static final Pattern AFTER_START =
            Pattern.compile(".*(WEEK|MONTH|FOLLOW|END[ _]OF|(DAY|CYCLE)[ _]?([2-9]|\\d\\d)).*");

    /** Longer than any screening period, and shorter than a slip in the year. */
    private static final int LONGEST_SCREENING_DAYS = 120;

    private final Datasets datasets;
    private final Forms forms;

    FollowUps(Datasets datasets, Forms forms) {
        this.datasets = datasets;
        this.forms = forms;
    }

    static boolean isScreening(Dataset.Row row) {
        return Forms.instance(row).isEmpty() && isNamed(row, BEFORE_TREATMENT);
    }

    /** Visits for screening are no follow-up, and neither is word of a patient who had already died. */
    @Nullable
    Seen of(Subject patient, DltRows.Found dlts, LocalDate death, LocalDate countsUntil) {
        List<When> all = datasets.mapping().all(Item.VISITS).stream()
                .flatMap(selector ->
                        datasets.rows(selector, patient.key()).stream().map(row -> row.when(selector)))
                .filter(when -> when.form() != Form.BLANK)
                .toList();
        List<When> counted = new ArrayList<>(all.stream()
                .filter(when -> when.isDay()
                        && !when.earliest().isBefore(patient.start())
                        && !when.earliest().isAfter(death))
                .sorted(Comparator.comparing(When::earliest).reversed())
                .toList());
        boolean matters = !dlts.endsFollowUp(patient);
        while (matters && !counted.isEmpty() && isInDoubt(counted.get(0), patient)) {
            counted.remove(0);
        }
        When last = counted.isEmpty() ? null : counted.get(0);
        LocalDate reached = last == null ? patient.start() : last.earliest();
        for (When visit : all) {
            if (visit.form() == Form.UNREADABLE) {
                visit.require(patient.name());
            } else if (matters && visit.isDay()) {
                questionOrder(visit, last, patient, death);
            } else if (matters
                    && reached.isBefore(patient.windowEnd())
                    && visit.latest().isAfter(reached)) {
                questionUndated(visit, last, patient);
            }
        }
        LocalDate limit = matters ? limit(patient, dlts, reached) : LocalDate.MAX;
        return counted.stream()
                .filter(visit -> !visit.earliest().isAfter(limit)
                        && !(matters && visit.earliest().isAfter(countsUntil)))
                .findFirst()
                .map(visit -> new Seen(Moment.on(visit.stated()), false))
                .orElse(null);
    }

    /** The last day that can be called free of a DLT while a question about one is open. */
    private LocalDate limit(Subject patient, DltRows.Found dlts, LocalDate reached) {
        List<LocalDate> limits = new ArrayList<>(List.of(LocalDate.MAX));
        for (DltRows.Open open : dlts.open()) {
            if (open.onlyAtTheEnd() && reached.isBefore(patient.windowEnd())) {
                continue;
            }
            LocalDate limit = open.clearUntil();
            String effect = limit.equals(LocalDate.MAX)
                    ? " It is not counted as a DLT."
                    : " Until that is known, no visit after " + limit + " is counted.";
            if (datasets.doubts().raise(Kind.BLANK_FLAG, patient.name(), patient.who() + open.text() + effect)) {
                limits.add(limit);
            }
        }
        return Collections.min(limits);
    }

    /** Only the visit that would be counted is asked about. To settle the doubt is to say that it took place. */
    private boolean isInDoubt(When visit, Subject patient) {
        DateChecks.imputed(visit, patient.name(), datasets.doubts());
        String start = patient.who() + "'s " + visit.said() + " is not counted, since ";
        Occurrence occurrence = Occurrence.of(visit.row(), visit.selector());
        if (occurrence.isDoubtful()) {
            return datasets.doubts()
                    .raise(
                            Kind.VISIT,
                            patient.name(),
                            start + "it has " + visit.row().said(occurrence.column()) + ".");
        }
        return forms.unfinished(visit.row(), visit.selector())
                .filter(status -> datasets.doubts().raise(Kind.UNFINISHED, patient.name(), start + status + "."))
                .isPresent();
    }

    private void questionUndated(When visit, @Nullable When last, Subject patient) {
        if (isScreening(visit.row()) || (last != null && follows(last, visit))) {
            return;
        }
        if (visit.form() == Form.PARTIAL) {
            visit.require(patient.name());
        } else if (!visit.row().code(visit.selector().column()).matches("\\[NOT COMPLETED]|NOT DONE|ND")) {
            datasets.doubts()
                    .raise(
                            Kind.VISIT,
                            patient.name(),
                            patient.who() + "'s latest visit may be the one with " + visit.said()
                                    + ", which is not counted.");
        }
    }

    private void questionOrder(When visit, @Nullable When last, Subject patient, LocalDate death) {
        DateChecks.order(visit, patient.name(), datasets.doubts());
        LocalDate day = visit.earliest();
        String fault = null;
        if (day.isAfter(death) && !visit.selector().dataset().matches("DM|ADSL")) {
            fault = "is after the death on " + death + ", and is not counted.";
        } else if (last != null && day.isBefore(last.earliest()) && follows(visit, last)) {
            fault = "is before the earlier visit's " + last.said() + ", which is counted as the last.";
        } else if (day.isBefore(patient.start())
                && (last == null || (last.earliest().isBefore(patient.windowEnd()) && !follows(last, visit)))
                && !isScreening(visit.row())
                && (isNamed(visit.row(), AFTER_START)
                        || visit.selector().column().matches("(?i).*(endtc?|endt|edt|last|lst).*")
                        || day.plusDays(LONGEST_SCREENING_DAYS).isBefore(patient.start()))) {
            fault = "is before the start of treatment on " + patient.start() + ", and is not counted.";
        }
        if (fault != null) {
            datasets.doubts().raise(Kind.DATE, patient.name(), patient.who() + "'s " + visit.said() + " " + fault);
        }
    }

    /** Whether the study's own order puts one visit after another. An unscheduled visit has no place in that order. */
    private boolean follows(When visit, When other) {
        if (isUnscheduled(visit.row()) || isUnscheduled(other.row())) {
            return false;
        }
        if (!visit.selector().equals(other.selector())) {
            return false;
        }
        if (visit.selector().dataset().isEmpty()) {
            Optional<BigDecimal> instance = number(Forms.instance(visit.row()));
            Optional<BigDecimal> otherInstance = number(Forms.instance(other.row()));
            return Forms.event(visit.row()).equals(Forms.event(other.row()))
                    ? instance.isPresent()
                            && otherInstance
                                    .filter(each -> each.compareTo(instance.get()) < 0)
                                    .isPresent()
                    : instance.isEmpty()
                            && otherInstance.isEmpty()
                            && visit.row().number() > other.row().number();
        }
        return visit.row().dataset().named(NUMBER).stream()
                .anyMatch(column -> visit.row()
                        .cell(column)
                        .asNumber()
                        .flatMap(number ->
                                other.row().cell(column).asNumber().filter(each -> each.compareTo(number) < 0))
                        .isPresent());
    }

    private static Optional<BigDecimal> number(String text) {
        return text.matches("\\d{1,9}") ? Optional.of(new BigDecimal(text)) : Optional.empty();
    }

    private static boolean isUnscheduled(Dataset.Row row) {
        return row.dataset().named(NAME).stream()
                .anyMatch(column -> row.code(column).matches(".*UN(SCH|PLANNED).*"));
    }

    private static boolean isNamed(Dataset.Row row, Pattern name) {
        return row.dataset().named(NAME).stream()
                .anyMatch(column -> name.matcher(row.code(column)).matches());
    }
}
