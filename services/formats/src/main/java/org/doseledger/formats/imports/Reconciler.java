package org.doseledger.formats.imports;

import static java.util.Objects.requireNonNull;
import static org.doseledger.formats.text.PatientIds.folded;
import static org.doseledger.formats.text.PatientIds.skeleton;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.InvalidInput.Problem;
import org.doseledger.formats.capture.SourceData;
import org.doseledger.formats.capture.SourcePatient;
import org.doseledger.formats.capture.Stated;
import org.doseledger.formats.sheet.Doubt;
import org.doseledger.formats.text.PatientIds;
import org.doseledger.formats.text.Wording;

/** Matches the patients of some files with those of a trial, and works out each one's changes. */
final class Reconciler {
    static final String NEEDS_AS_OF =
            "The table has no dates. Give the as-of date (--as-of), the day to which it is up to date,"
                    + " and starts of treatment will be worked out from that.";

    private final Edits.Setting setting;
    private final Map<String, Patient> known = new LinkedHashMap<>();
    private final List<Edits> edits = new ArrayList<>();
    private final List<Patient> missing;
    private final List<String> settled;

    /**
     * Reconciles at once.
     *
     * @throws InvalidInput with every row that cannot be reconciled
     */
    Reconciler(Edits.Setting setting, SourceData data) {
        this.setting = setting;
        settled = data.settled();
        setting.trial().patients().forEach(patient -> known.put(folded(patient.id()), patient));
        Set<String> present = data.patients().stream()
                .map(patient -> folded(patient.id().value()))
                .collect(Collectors.toSet());
        Set<String> untreated =
                data.untreated().stream().map(PatientIds::folded).collect(Collectors.toSet());
        missing = known.values().stream()
                .filter(patient -> !present.contains(folded(patient.id())))
                .filter(patient -> patient.start() != null || !untreated.contains(folded(patient.id())))
                .toList();
        setting.override().stream()
                .filter(id -> !present.contains(id))
                .sorted()
                .findFirst()
                .ifPresent(id -> {
                    throw new InvalidInput(
                            "override", 0, "The files have no treated patient " + Wording.quote(id) + ".");
                });
        data.patients()
                .forEach(patient -> edits.add(new Edits(
                        setting, patient, known.get(folded(patient.id().value())))));
        refuseDoubles();
        Map<Edits, LocalDate> starts = starts();
        edits.forEach(each -> reconcile(each, starts));
        List<Problem> problems = edits.stream()
                .flatMap(each -> each.problems().stream())
                .distinct()
                .toList();
        if (!problems.isEmpty()) {
            throw new InvalidInput(problems);
        }
    }

    /** The trial's own patients first, so that new ones join cohorts as corrected. Then in order of treatment. */
    List<Edits> edits() {
        return edits.stream()
                .sorted(Comparator.comparing(each -> each.known() == null))
                .toList();
    }

    List<Edits.Change> changes() {
        return edits().stream().flatMap(each -> each.changes().stream()).toList();
    }

    List<String> missing() {
        return missing.stream().map(Patient::id).toList();
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        edits.forEach(each -> warnings.addAll(each.warnings()));
        List<Edits> admitted = edits.stream()
                .filter(each -> each.known() == null && !each.changes().isEmpty())
                .toList();
        absences(!admitted.isEmpty()).ifPresent(warnings::add);
        admitted.stream()
                .filter(this::isOutOfOrder)
                .forEach(each -> warnings.add("Patient " + each.id() + " was treated before others who are"
                        + " already in the arm. Check the cohort that the patient is given."));
        return warnings;
    }

    /** A REDCap user or token in a Data Access Group gets one site's records, and no sign that there are others. */
    private Optional<String> absences(boolean admits) {
        List<Doubt> gone = missing.stream()
                .filter(patient -> setting.provenance().wasImported(patient.id()))
                .map(patient -> new Doubt(
                        Doubt.Kind.MISSING,
                        patient.id(),
                        patient.id() + (patient.site() == null ? "" : " (site " + patient.site() + ")")))
                .filter(doubt -> !doubt.isAmong(settled))
                .toList();
        Optional<String> twice = Optional.of(
                        "The files add patients while they lack others. Anyone who is there under another id would be counted twice.")
                .filter(text -> admits
                        && missing.stream()
                                .anyMatch(
                                        patient -> !new Doubt(Doubt.Kind.MISSING, patient.id(), "").isAmong(settled)));
        if (gone.isEmpty()) {
            return twice;
        }
        return Optional.of(
                "Patients whom an earlier import gave are missing from this one, so their new DLTs would go unseen: "
                        + gone.stream().map(Doubt::text).collect(Collectors.joining(", "))
                        + ". Check for a filter, or for a REDCap user or token in one Data Access Group."
                        + twice.map(text -> " " + text).orElse("")
                        + gone.stream().map(Doubt::key).collect(Collectors.joining(", ", " [", "]")));
    }

    private void reconcile(Edits patient, Map<Edits, LocalDate> starts) {
        if (!patient.problems().isEmpty()) {
            return;
        }
        Patient recorded = patient.known();
        try {
            Admissions admissions = new Admissions(patient);
            Optional<LocalDate> start = recorded == null
                    ? admissions.admit(requireNonNull(starts.get(patient)))
                    : admissions.match(recorded);
            if (start.isPresent()) {
                new Dlts(patient, start.get()).reconcile();
                new Visits(patient, start.get()).reconcile();
                new SafetyReports(patient).reconcile();
                new Departures(patient, start.get()).reconcile();
            }
        } catch (Refusal refusal) {
            patient.refuse(patient.source().id().place(), refusal.getMessage());
        }
    }

    /**
     * The start of each new patient. Without dates it is the latest that fits both the days of follow-up and the order of
     * the rows, so that no later report can be credited with more follow-up than the patient really had.
     */
    private Map<Edits, LocalDate> starts() {
        Map<Edits, LocalDate> starts = new HashMap<>();
        Map<String, LocalDate> nextInArm = new HashMap<>();
        for (int i = edits.size() - 1; i >= 0; i--) {
            Edits patient = edits.get(i);
            SourcePatient source = patient.source();
            Stated<LocalDate> stated = source.start();
            LocalDate asOf = setting.asOf();
            if (patient.known() != null) {
                continue;
            }
            if (stated != null) {
                starts.put(patient, stated.value());
            } else if (asOf == null) {
                throw new InvalidInput(NEEDS_AS_OF);
            } else {
                starts.put(
                        patient,
                        nextInArm.merge(
                                source.arm().value(),
                                asOf.minusDays(Admissions.lastDay(source)),
                                (next, own) -> own.isBefore(next) ? own : next));
            }
        }
        return starts;
    }

    private void refuseDoubles() {
        Map<String, String> lacking = new HashMap<>();
        missing.forEach(patient -> lacking.put(skeleton(patient.id()), patient.id()));
        Map<String, String> places = new HashMap<>();
        for (Edits patient : edits) {
            Stated<String> id = patient.source().id();
            String first = places.putIfAbsent(folded(id.value()), id.place());
            String twin = lacking.get(skeleton(id.value()));
            if (first != null) {
                patient.refuse(id.place(), "Patient " + Wording.quote(id.value()) + " is also in " + first + ".");
            } else if (patient.known() == null && twin != null) {
                patient.refuse(
                        id.place(),
                        Wording.quote(id.value()) + " looks like the trial's patient " + twin + ", whom the file lacks."
                                + " Write the id as the trial does or, if they are two people, have both in the file.");
            }
        }
    }

    private boolean isOutOfOrder(Edits added) {
        String arm = added.source().arm().value();
        Stated<LocalDate> start = added.source().start();
        if (start == null) {
            return added.source().dose() != null
                    && edits.subList(edits.indexOf(added), edits.size()).stream()
                            .anyMatch(later -> later.known() != null
                                    && later.source().arm().value().equals(arm));
        }
        return setting.trial().arm(arm).stream()
                .flatMap(state -> state.patients().stream())
                .anyMatch(patient -> patient.admission().date().isAfter(start.value()));
    }
}
