package org.doseledger.formats.imports;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.doseledger.engine.conduct.event.EventRetracted;
import org.doseledger.engine.conduct.event.PatientFact;
import org.doseledger.engine.conduct.event.PatientImported;
import org.doseledger.engine.conduct.event.PatientReport;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.TreatmentStarted;
import org.doseledger.engine.conduct.state.Fact;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.formats.InvalidInput.Problem;
import org.doseledger.formats.capture.SourcePatient;
import org.doseledger.formats.imports.ImportPreview.HeldBack;
import org.doseledger.formats.text.PatientIds;
import org.jspecify.annotations.Nullable;

/** The changes to one patient, as they are worked out. */
final class Edits {
    private final Setting setting;
    private final SourcePatient source;
    private final @Nullable Patient known;
    private final List<Change> changes = new ArrayList<>();
    private final List<HeldBack> heldBack = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();

    /** What is the same for every patient. The reason stands in for the user's when they have given none. */
    record Setting(
            TrialState trial,
            Provenance provenance,
            LocalDate today,
            @Nullable LocalDate asOf,
            String reason,
            Set<String> override) {}

    /** One request, and where the files call for it. */
    record Change(String patient, String place, Request request, boolean needsReason) {}

    Edits(Setting setting, SourcePatient source, @Nullable Patient known) {
        this.setting = setting;
        this.source = source;
        this.known = known;
    }

    Setting setting() {
        return setting;
    }

    SourcePatient source() {
        return source;
    }

    /** The patient as the trial has them; null for a new one. */
    @Nullable
    Patient known() {
        return known;
    }

    /** As the trial spells it. */
    String id() {
        return known == null ? source.id().value() : known.id();
    }

    String reason() {
        return setting.reason();
    }

    FollowUp followUp() {
        TrialDesign design = setting.trial().design();
        return (known == null
                        ? design.arm(source.arm().value()).orElse(design.arms().get(0))
                        : setting.trial().followedAs(known))
                .followUp();
    }

    /** The last day that the files can know of. */
    LocalDate horizon() {
        return Objects.requireNonNullElse(setting.asOf(), setting.today());
    }

    /** The trial's facts of one kind, earliest first. */
    List<Fact> facts(Class<? extends PatientFact> kind) {
        return known == null
                ? List.of()
                : known.facts().stream()
                        .filter(fact -> kind.isInstance(fact.event()))
                        .sorted(Comparator.comparing(fact -> fact.event().date()))
                        .toList();
    }

    boolean hasWorkedOutStart() {
        return known != null
                && known.admission() instanceof PatientImported imported
                && imported.asOf() != null
                && facts(TreatmentStarted.class).isEmpty();
    }

    boolean isLive(Fact fact) {
        return setting.provenance().isLive(fact);
    }

    /** Names a fact for the user, with how it came to be there. */
    String cite(Fact fact) {
        return "(event " + fact.seq() + (isLive(fact) ? ", entered live)" : ", imported)");
    }

    /** Adds what is simply news. */
    void add(String place, Request request) {
        changes.add(new Change(id(), place, request, false));
    }

    /** Adds what takes the user's reason. */
    void revise(String place, Request request) {
        changes.add(new Change(id(), place, request, true));
    }

    void retract(String place, Fact fact) {
        revise(place, new EventRetracted(fact.seq(), reason()));
    }

    /** Adds a report, unless someone has since taken that very report back. */
    void report(String place, PatientReport report, String what) {
        if (isPast(place, report.date())
                && mayRestore(place, report.getClass(), report.date(), what + " on " + report.date())) {
            add(place, report);
        }
    }

    boolean mayRestore(String place, Class<? extends PatientFact> kind, @Nullable LocalDate date, String what) {
        Optional<Long> undone = setting.provenance().undoneBy(id(), kind, date);
        return undone.isEmpty()
                || mayChange(
                        place,
                        true,
                        "The file has " + what + ", which was taken back live in event " + undone.get() + ".");
    }

    /** Whether to go ahead. A guarded change is held back unless the user has named this patient. */
    boolean mayChange(String place, boolean guarded, String difference) {
        if (!guarded) {
            return true;
        }
        boolean asked = setting.override().contains(PatientIds.folded(id()));
        if (asked) {
            warnings.add("Patient " + id() + " is overridden. " + difference);
        } else {
            heldBack.add(new HeldBack(id(), place, difference));
        }
        return asked;
    }

    /** Refuses a date in the future. */
    boolean isPast(String place, LocalDate date) {
        if (date.isAfter(setting.today())) {
            refuse(
                    place,
                    "This gives patient " + id() + " the date " + date + ", which is in the future: today is "
                            + setting.today() + ".");
        }
        return !date.isAfter(setting.today());
    }

    void refuse(String place, String message) {
        problems.add(new Problem(place, 0, message));
    }

    List<Change> changes() {
        return changes;
    }

    List<HeldBack> heldBack() {
        return heldBack;
    }

    List<String> warnings() {
        return warnings;
    }

    List<Problem> problems() {
        return problems;
    }
}
