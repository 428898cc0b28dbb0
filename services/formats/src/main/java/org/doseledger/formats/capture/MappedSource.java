package org.doseledger.formats.capture;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.engine.design.Control;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.capture.FieldMapping.Item;
import org.doseledger.formats.capture.SourcePatient.Leaving;
import org.doseledger.formats.capture.SourcePatient.Seen;
import org.doseledger.formats.sheet.Doubt.Kind;
import org.doseledger.formats.table.Understanding;
import org.doseledger.formats.text.PatientIds;
import org.doseledger.formats.text.Wording;

/** Gathers each patient from their rows in a REDCap export, or in SDTM or ADaM datasets. */
final class MappedSource {
    private final FieldMapping mapping;
    private final Datasets datasets;
    private final TrialDesign design;
    private final Starts starts;
    private final DoseUnits units;
    private final FirstDoses doses;
    private final DltRows dlts;
    private final FollowUps followUps;
    private final Leavings leavings;
    private final Unmapped unmapped;
    private final SafetyRows safety;
    private final Flags flags;
    private final List<SourcePatient> patients = new ArrayList<>();
    private final List<Understanding.Counted> counted = new ArrayList<>();
    private final List<String> untreated = new ArrayList<>();
    private final Map<String, String> skeletons = new HashMap<>();

    MappedSource(Datasets datasets, TrialDesign design) {
        this.datasets = datasets;
        this.design = design;
        mapping = datasets.mapping();
        Forms forms = new Forms(datasets);
        flags = new Flags(datasets);
        starts = new Starts(datasets, forms);
        units = new DoseUnits(datasets, design);
        doses = new FirstDoses(datasets, units);
        dlts = new DltRows(datasets, forms, flags);
        followUps = new FollowUps(datasets, forms);
        leavings = new Leavings(datasets, flags);
        safety = new SafetyRows(datasets, flags);
        unmapped = new Unmapped(datasets);
    }

    SourceData read() {
        if (mapping.find(Item.ARM).isEmpty() && design.arms().size() > 1) {
            throw new InvalidInput("The design has several arms, so the mapping needs the key arm.");
        }
        Dataset roll = datasets.of(mapping.get(Item.PATIENT));
        for (Dataset dataset : datasets.all()) {
            dataset.keys().stream()
                    .filter(key -> !roll.keys().contains(key))
                    .forEach(key -> dataset.rowsOf(key)
                            .get(0)
                            .cell(mapping.key())
                            .refuse("Subject " + Wording.quote(key) + " is not in " + roll.fileName() + "."));
        }
        Filters.question(datasets);
        List<String> keys = List.copyOf(roll.keys());
        List<Optional<Stated<LocalDate>>> dates =
                keys.stream().map(key -> starts.of(key, name(key))).toList();
        int lastStarted = dates.size() - 1;
        while (lastStarted >= 0 && dates.get(lastStarted).isEmpty()) {
            lastStarted--;
        }
        for (int i = 0; i < keys.size(); i++) {
            Dataset.Row first = roll.rowsOf(keys.get(i)).get(0);
            if (dates.get(i).isPresent()) {
                gather(keys.get(i), first, dates.get(i).orElseThrow());
            } else {
                passOver(keys.get(i), first, i < lastStarted);
            }
        }
        datasets.finish();
        units.question();
        patients.sort(
                Comparator.comparing(patient -> requireNonNull(patient.start()).value()));
        List<String> notes = Stream.of(
                        dlts.notes(), safety.notes(), datasets.notes().stream(), datasets.doubts().notes().stream())
                .flatMap(each -> each)
                .toList();
        return new SourceData(
                patients,
                untreated,
                datasets.doubts().warnings(),
                notes,
                Understanding.of(sources(), counted, design),
                mapping.settled());
    }

    private void gather(String key, Dataset.Row first, Stated<LocalDate> start) {
        Optional<Stated<String>> id = text(Item.PATIENT, key);
        String name = name(key);
        Optional<Stated<String>> written = text(Item.ARM, key);
        Optional<Stated<String>> dose =
                written.filter(this::isControl).isPresent() ? Optional.empty() : doses.of(key, name);
        // Without an arm in the mapping, the dose is where a control patient shows.
        Optional<Stated<String>> arm = mapping.find(Item.ARM).isPresent()
                ? written
                : dose.map(given -> isControl(given)
                        ? given
                        : new Stated<>(design.arms().get(0).id(), given.place()));
        boolean control = arm.filter(this::isControl).isPresent();
        for (Item item : control ? List.of(Item.PATIENT) : List.of(Item.PATIENT, Item.ARM, Item.DOSE)) {
            if (mapping.find(item)
                    .filter(selector -> datasets.select(selector, key).isEmpty())
                    .isPresent()) {
                lacks(first, key, item, "was treated but has");
            }
        }
        int windowDays = arm.flatMap(found -> design.arm(found.value()))
                .orElse(design.arms().get(0))
                .followUp()
                .windowDays();
        Subject subject = new Subject(key, name, start.value(), start.value().plusDays(windowDays));
        DltRows.Found found = dlts.of(subject);
        Leaving leaving = leavings.of(subject);
        Seen seen = followUps.of(
                subject,
                found,
                leaving.died() == null ? LocalDate.MAX : leaving.died().value().orElse(LocalDate.MAX),
                leavings.countsUntil(subject));
        leavings.question(subject, seen);
        if (found.endsFollowUp(subject)
                && leaving.evaluable() != null
                && !leaving.evaluable().value()) {
            datasets.doubts()
                    .raise(
                            Kind.DLT,
                            name,
                            subject.who() + " had a DLT, which is not counted, since "
                                    + leaving.evaluable().place() + " says that the patient is not evaluable.");
        }
        Stated<String> population = control ? null : text(Item.POPULATION, key).orElse(null);
        Stated<String> site = text(Item.SITE, key).orElse(null);
        Stated<Boolean> backfill = mapping.find(Item.BACKFILL)
                .flatMap(selector ->
                        Agreed.value(selector, datasets.rows(selector, key), row -> flags.read(row, selector)))
                .orElse(null);
        if (id.isEmpty() || arm.isEmpty() || (!control && dose.isEmpty())) {
            return;
        }
        Stated<String> given = control ? null : dose.orElseThrow();
        SourcePatient patient = new SourcePatient(
                id.get(),
                arm.get(),
                given,
                population,
                site,
                start,
                found.toxicity(),
                seen,
                leaving,
                safety.of(subject, found.toxicity().first()),
                backfill);
        patients.add(patient);
        counted.add(new Understanding.Counted(
                Wording.printable(name),
                arm.get().value(),
                given == null ? null : given.value(),
                found.endsFollowUp(subject),
                leaving.evaluable() == null || leaving.evaluable().value()));
        unmapped.question(subject, patient);
        questionId(name);
    }

    private void passOver(String key, Dataset.Row first, boolean laterOnesStarted) {
        String name = name(key);
        untreated.add(Wording.printable(name));
        if (dlts.flagsAny(key) && datasets.select(mapping.get(Item.START), key).isEmpty()) {
            lacks(first, key, Item.START, "has a DLT but");
        }
        starts.questionAbsence(key, name, laterOnesStarted);
        unmapped.questionUntreated(key, name);
        questionId(name);
    }

    private void questionId(String name) {
        // Under double data entry, REDCap keeps each person's copy of a record under its id with --1 or --2.
        String twin = skeletons.putIfAbsent(PatientIds.skeleton(name.replaceFirst("--[12]$", "")), name);
        if (twin != null) {
            datasets.doubts()
                    .raise(
                            Kind.ID,
                            name,
                            Wording.printable(twin) + " and " + Wording.printable(name)
                                    + " are read as two patients, but may be one.");
        }
    }

    private String name(String key) {
        return text(Item.PATIENT, key).map(Stated::value).orElse(key);
    }

    private Optional<Stated<String>> text(Item item, String key) {
        return mapping.find(item)
                .flatMap(selector -> Agreed.value(selector, datasets.select(selector, key), row -> row.text(selector)));
    }

    private boolean isControl(Stated<String> id) {
        Control control = design.control();
        return control != null && control.id().equals(id.value());
    }

    private void lacks(Dataset.Row first, String key, Item item, String although) {
        Selector selector = mapping.get(item);
        String message = Subject.who(name(key)) + " " + although + " no " + selector.title() + ".";
        datasets.of(selector).rowsOf(key).stream()
                .filter(row -> row.isSelectedBy(selector))
                .findFirst()
                .ifPresentOrElse(
                        row -> row.refuse(selector, message),
                        () -> first.cell(mapping.key()).refuse(message));
    }

    private List<Understanding.Source> sources() {
        return Stream.of(Item.values())
                .filter(item -> !mapping.all(item).isEmpty())
                .map(item -> new Understanding.Source(
                        item.key(),
                        mapping.all(item).stream().map(this::describe).collect(Collectors.joining(" and "))))
                .toList();
    }

    private String describe(Selector selector) {
        Dataset dataset = datasets.of(selector);
        boolean qualifier =
                dataset.indexOf(selector.column()) < 0 && !selector.title().startsWith(Selector.SUPP);
        return (qualifier ? Selector.SUPP : "") + selector.description();
    }
}
