package org.doseledger.formats.capture;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.doseledger.formats.capture.FieldMapping.Item;
import org.doseledger.formats.capture.SourcePatient.Leaving;
import org.doseledger.formats.capture.SourcePatient.Seen;
import org.doseledger.formats.capture.When.Form;
import org.doseledger.formats.sheet.Doubt.Kind;
import org.jspecify.annotations.Nullable;

/** Finds each patient's withdrawal and death, and whether they are evaluable. */
final class Leavings {
    private final Datasets datasets;
    private final FieldMapping mapping;
    private final Flags flags;
    private final boolean someSayEvaluable;
    private final Set<String> undecided = new HashSet<>();

    Leavings(Datasets datasets, Flags flags) {
        this.datasets = datasets;
        this.flags = flags;
        mapping = datasets.mapping();
        someSayEvaluable = mapping.find(Item.EVALUABLE).stream()
                .anyMatch(selector -> datasets.of(selector).rows().stream()
                        .anyMatch(row ->
                                row.isSelectedBy(selector) && row.has(selector) && !flags.saysNo(row, selector)));
    }

    /** After {@link #of}: the last day whose visit counts. One who may not be evaluable is never fully followed. */
    LocalDate countsUntil(Subject patient) {
        return undecided.contains(patient.key()) ? patient.windowEnd().minusDays(1) : LocalDate.MAX;
    }

    Leaving of(Subject patient) {
        return new Leaving(
                date(Item.WITHDRAWN, Kind.LEFT, patient),
                date(Item.DIED, Kind.DEATH, patient),
                null,
                evaluable(patient));
    }

    /** Of several withdrawals the first is read, which matters only if the patient was seen after it. */
    void question(Subject patient, @Nullable Seen seen) {
        List<When> dates = dates(Item.WITHDRAWN, patient).stream()
                .filter(When::isDay)
                .sorted(Comparator.comparing(When::earliest))
                .toList();
        if (seen == null || dates.isEmpty()) {
            return;
        }
        When first = dates.get(0);
        When last = dates.get(dates.size() - 1);
        if (!first.day().equals(last.day())
                && first.earliest().isBefore(patient.windowEnd())
                && seen.last().from(patient.start()).isAfter(first.earliest())) {
            datasets.doubts()
                    .raise(
                            Kind.LEFT,
                            patient.name(),
                            patient.who() + "'s follow-up ends with " + first.said()
                                    + ", but there are a later visit and " + last.said()
                                    + ". Say with where which withdrawal ends it.");
        }
    }

    /** Null when the files do not say. */
    private @Nullable Stated<Optional<LocalDate>> date(Item item, Kind kind, Subject patient) {
        Selector selector = mapping.find(item).orElse(null);
        if (selector == null) {
            return null;
        }
        List<When> dates = dates(item, patient);
        When first = dates.stream()
                .filter(When::isDay)
                .min(Comparator.comparing(When::earliest))
                .orElse(null);
        for (When other : dates) {
            boolean harmless = first != null
                    && (item == Item.DIED
                            ? !other.earliest().isAfter(first.earliest())
                                    && !other.latest().isBefore(first.earliest())
                            : !other.earliest().isBefore(first.earliest()));
            if (other.form() == Form.UNREADABLE || (other.form() == Form.PARTIAL && !harmless)) {
                other.require(patient.name());
            } else if (other.isDay() && first != null && !harmless) {
                Agreed.value(
                        selector,
                        List.of(first.row(), other.row()),
                        row -> row.when(selector).require(patient.name()));
            }
        }
        if (first != null) {
            DateChecks.imputed(first, patient.name(), datasets.doubts());
            return new Stated<>(first.day(), first.stated().place());
        }
        Optional<When> undated = dates.stream()
                .filter(when -> when.form() == Form.UNKNOWN
                        || (!selector.where().isEmpty() && !selector.dataset().isEmpty()))
                .findFirst();
        undated.ifPresent(when -> datasets.doubts()
                .raise(
                        kind,
                        patient.name(),
                        patient.who() + " has " + when.said() + ". Without its day, the "
                                + (item == Item.DIED ? "death" : "withdrawal") + " is not brought in."));
        return undated.isPresent()
                ? null
                : new Stated<>(Optional.empty(), datasets.of(selector).fileName() + ", column " + selector.column());
    }

    private List<When> dates(Item item, Subject patient) {
        return mapping.find(item).stream()
                .flatMap(selector ->
                        datasets.rows(selector, patient.key()).stream().map(row -> row.when(selector)))
                .toList();
    }

    private @Nullable Stated<Boolean> evaluable(Subject patient) {
        Selector selector = mapping.find(Item.EVALUABLE).orElse(null);
        if (selector == null) {
            return null;
        }
        List<Dataset.Row> rows = datasets.rows(selector, patient.key());
        Optional<Stated<Boolean>> answer = Agreed.value(selector, rows, row -> flags.read(row, selector));
        if (answer.isEmpty()) {
            String said = rows.stream()
                    .flatMap(row -> flags.unknown(row, selector).stream())
                    .findFirst()
                    .orElse("no " + selector.title());
            boolean stands = datasets.doubts()
                    .raise(
                            Kind.EVALUABLE,
                            patient.name(),
                            patient.who() + " has " + said
                                    + ". It is not known whether the patient is evaluable, and none is taken out of the model for that."
                                    + (someSayEvaluable
                                            ? " Without a DLT, no visit from the window's last day on is counted."
                                            : ""));
            if (stands && someSayEvaluable) {
                undecided.add(patient.key());
            }
        }
        return answer.orElse(null);
    }
}
