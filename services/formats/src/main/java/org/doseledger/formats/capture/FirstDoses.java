package org.doseledger.formats.capture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.doseledger.formats.capture.FieldMapping.Item;
import org.doseledger.formats.sheet.Doubt.Kind;
import org.doseledger.formats.text.Wording;

/** Doses are reduced as treatment goes on. The model needs the one that each patient started on. */
final class FirstDoses {
    /** In a combination's values, for a drug that the patient was not given. */
    private static final String NOT_GIVEN = "none";

    private static final Pattern DRUG = Pattern.compile("(?i)e[xc]trt");
    private static final Pattern OWN_DATE = Pattern.compile("(?i)e[xc]stdtc|astdt");

    private static final Pattern PLANNED = Pattern.compile("(?i)(arm(?:cd)?)|(trt\\d*)p(n?)");
    private static final Pattern ACTUAL =
            Pattern.compile("(?i)actual[_ ](dose|dose[_ ]level)|dose[_ ]level[_ ](actual|given|received)");

    private final Datasets datasets;
    private final Selector dose;
    private final Optional<Selector> date;
    private final DoseUnits units;

    FirstDoses(Datasets datasets, DoseUnits units) {
        this.datasets = datasets;
        this.units = units;
        dose = datasets.mapping().get(Item.DOSE);
        Selector start = datasets.mapping().get(Item.START);
        date = start.dataset().equals(dose.dataset())
                ? Optional.of(start)
                : datasets.of(dose).named(OWN_DATE).stream().findFirst().map(dose::at);
    }

    /** What --TRT says; empty when there is no such variable. */
    static String drug(Dataset.Row row) {
        List<String> columns = row.dataset().named(DRUG);
        return columns.isEmpty() ? "" : row.code(columns.get(0));
    }

    /** As the design's id. Empty when there is none, or when a mistake has been recorded. */
    Optional<Stated<String>> of(String key, String name) {
        List<Dataset.Row> rows = Starts.given(datasets.rows(dose, key), dose);
        if (!dose.each().isEmpty()) {
            return combination(rows, name);
        }
        questionDrugs(rows, name);
        List<Dataset.Row> first = first(rows, name);
        Optional<Stated<String>> id = Agreed.value(dose, first, row -> row.text(dose));
        id.ifPresent(found -> units.note(name, first.get(0), "", found.value()));
        id.ifPresent(found -> questionActual(first.get(0), name, found.value()));
        return id;
    }

    /** The model needs the dose that was given, and a mapping may name the one that was planned. */
    private void questionActual(Dataset.Row row, String name, String id) {
        List<String> rivals = new ArrayList<>(row.dataset().named(ACTUAL));
        rivals.removeIf(column -> dose.meaning(row.code(column)).isEmpty());
        Matcher planned = PLANNED.matcher(dose.column());
        if (planned.matches()) {
            rivals.add(planned.group(1) != null ? "ACT" + planned.group(1) : planned.group(2) + "A" + planned.group(3));
        }
        rivals.stream()
                .filter(column -> !row.code(column).isEmpty()
                        && !dose.meaning(row.code(column)).equals(Optional.of(id)))
                .forEach(column -> datasets.doubts()
                        .raise(
                                Kind.DOSE,
                                name,
                                Subject.who(name) + " is counted at dose " + id + ", by " + dose.title() + ", but has "
                                        + row.said(column) + ". The model needs the dose that was given."));
    }

    private Optional<Stated<String>> combination(List<Dataset.Row> rows, String name) {
        Map.Entry<String, List<String>> each = dose.each().entrySet().iterator().next();
        List<String> parts = new ArrayList<>();
        List<Dataset.Row> firsts = new ArrayList<>();
        for (String drug : each.getValue()) {
            List<Dataset.Row> own = rows.stream()
                    .filter(row -> Selector.key(row.written(each.getKey())).equals(Selector.key(drug)))
                    .toList();
            List<Dataset.Row> first = first(own, name);
            if (first.isEmpty() && !own.isEmpty()) {
                own.get(0)
                        .refuse(
                                dose,
                                Subject.who(name) + " has no " + dose.title() + " for " + Wording.quote(drug) + ".");
            }
            parts.add(Agreed.value(
                            dose,
                            first,
                            row -> Optional.of(
                                    new Stated<>(Selector.key(row.written(dose.column())), row.place(dose.column()))))
                    .map(Stated::value)
                    .orElse(NOT_GIVEN));
            first.stream().limit(1).forEach(firsts::add);
        }
        String joined = String.join(" + ", parts);
        if (firsts.isEmpty()) {
            rows.stream()
                    .limit(1)
                    .forEach(row -> row.refuse(
                            dose,
                            Subject.who(name) + " has no row for any of " + String.join(", ", each.getValue()) + " in "
                                    + each.getKey() + "."));
            return Optional.empty();
        }
        if (parts.contains(NOT_GIVEN) && dose.meaning(joined).isEmpty()) {
            firsts.get(0)
                    .refuse(
                            dose,
                            Subject.who(name) + " has no dose of "
                                    + Wording.quote(each.getValue().get(parts.indexOf(NOT_GIVEN))) + " in "
                                    + each.getKey()
                                    + ", so the combination is not known. Only if a level is given without that drug, list it as "
                                    + Wording.quote(joined) + ".");
        }
        Optional<Stated<String>> id = firsts.get(0).meaning(dose, joined);
        id.ifPresent(found -> firsts.forEach(row -> units.note(name, row, row.code(each.getKey()), found.value())));
        return id;
    }

    /** The rows with a dose on the earliest day that has one; all of them, when none is dated. */
    private List<Dataset.Row> first(List<Dataset.Row> rows, String name) {
        List<Dataset.Row> dosed = rows.stream().filter(row -> row.has(dose)).toList();
        List<When> dates = date.stream()
                .flatMap(selector ->
                        rows.stream().filter(row -> row.isSelectedBy(selector)).map(row -> row.when(selector)))
                .toList();
        When first = dates.stream()
                .filter(when -> when.isDay() && when.row().has(dose))
                .min(Comparator.comparing(When::earliest).thenComparing(When::row, Starts.recorded()))
                .orElse(null);
        if (first == null) {
            refuseIfUnknownFirst(rows, dosed, name);
            return dosed;
        }
        for (When other : dates) {
            boolean earlier = (other.isDay() || other.form() == When.Form.PARTIAL)
                    ? other.earliest().isBefore(first.earliest())
                    : Starts.recorded().compare(other.row(), first.row()) < 0
                            && !dose.dataset().isEmpty();
            if (!earlier || !drug(other.row()).equals(drug(first.row()))) {
                continue;
            }
            if (!other.row().has(dose)) {
                refuseFirst(other.row(), first.row(), name);
            } else if (!Selector.key(other.row().code(dose.column()))
                    .equals(Selector.key(first.row().code(dose.column())))) {
                other.require(name);
            }
        }
        return dates.stream()
                .filter(when -> when.day().equals(first.day()) && when.row().has(dose))
                .map(When::row)
                .toList();
    }

    private void refuseIfUnknownFirst(List<Dataset.Row> rows, List<Dataset.Row> dosed, String name) {
        if (!dosed.isEmpty()) {
            rows.stream()
                    .filter(row -> row.isUnknown(dose)
                            || (!row.has(dose)
                                    && !Forms.instrument(row).isEmpty()
                                    && Forms.instrument(row).equals(Forms.instrument(dosed.get(0)))))
                    .filter(row -> row.number() < dosed.get(0).number())
                    .forEach(row -> refuseFirst(row, dosed.get(0), name));
        }
    }

    private void refuseFirst(Dataset.Row row, Dataset.Row next, String name) {
        row.refuse(
                dose,
                Subject.who(name) + "'s first row of treatment has no " + dose.title() + ". The next, "
                        + next.said(dose.column()) + ", may be a reduced dose. Give the dose that treatment began on.");
    }

    private void questionDrugs(List<Dataset.Row> rows, String name) {
        List<String> drugs = rows.stream()
                .filter(row -> row.has(dose))
                .map(FirstDoses::drug)
                .distinct()
                .toList();
        if (drugs.size() > 1) {
            String column = datasets.of(dose).named(DRUG).get(0);
            if (dose.columns().noneMatch(column::equalsIgnoreCase)) {
                datasets.doubts()
                        .raise(
                                Kind.DOSE,
                                name,
                                Subject.who(name) + " has doses of " + Wording.quote(drugs.get(0))
                                        + " and of " + Wording.quote(drugs.get(1)) + " in " + column
                                        + ", and whichever came first is"
                                        + " read. Name the drug with where, or a combination's drugs with each.");
            }
        }
    }
}
