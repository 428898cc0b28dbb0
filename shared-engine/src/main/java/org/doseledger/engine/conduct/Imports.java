package org.doseledger.engine.conduct;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.Objects;
import org.doseledger.engine.conduct.event.DataImported;
import org.doseledger.engine.conduct.event.PatientImported;
import org.doseledger.engine.conduct.event.PopulationClosed;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Cohort;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Control;
import org.doseledger.engine.design.Population;
import org.jspecify.annotations.Nullable;

/**
 * Accepts an import, whole or not at all. Its patients have the doses that they were really given, so no hold or cap
 * stands in their way; the rules then judge the state that the import ends in.
 */
final class Imports {
    private Imports() {}

    static void accept(Draft draft, DataImported.Submission batch) {
        TrialState before = draft.state();
        if (before.movedAt() > batch.previewedAt() || batch.previewedAt() > before.seq()) {
            throw Refusal.conflict(
                    "trial-moved",
                    "The trial has moved since the preview at event " + batch.previewedAt()
                            + ". Preview the import again.");
        }
        if (batch.changes().isEmpty()) {
            throw Refusal.conflict("no-change", "The file holds nothing that the trial does not already have.");
        }
        draft.accept(new DataImported(
                batch.file(),
                batch.sha256(),
                batch.previewedAt(),
                batch.changes().size()));
        for (Request change : batch.changes()) {
            if (change instanceof PatientImported.Submission patient) {
                admit(draft, patient);
            } else {
                Reports.accept(draft, change);
            }
        }
        draft.state().patients().forEach(patient -> Story.check(draft.state(), patient));
    }

    private static void admit(Draft draft, PatientImported.Submission asked) {
        draft.refuseFuture(asked.date());
        Enrolment.requireNew(draft.state(), asked.patient());
        Control control = draft.state().design().control();
        boolean isControl = control != null && control.id().equals(asked.arm());
        if (isControl && asked.dose() != null) {
            throw Refusal.malformed(
                    "control-has-no-dose", "Patient " + asked.patient() + " is a control, and has no dose.");
        }
        Integer cohort = isControl ? null : cohort(draft, asked);
        draft.accept(new PatientImported(
                asked.patient(),
                asked.date(),
                asked.arm(),
                asked.dose(),
                cohort,
                asked.population(),
                asked.site(),
                asked.asOf(),
                asked.backfill()));
    }

    /** A patient joins the cohort of their day, or the latest if it has a place at that dose, or starts the next. */
    private static @Nullable Integer cohort(Draft draft, PatientImported.Submission asked) {
        ArmDesign design = draft.arm(asked.arm()).design();
        String dose = asked.dose();
        if (dose == null) {
            throw Refusal.malformed("missing-field", "Patient " + asked.patient() + " needs a 'dose'.");
        }
        Story.requireDose(design, dose);
        Story.requirePopulation(design, asked.patient(), asked.population());
        if (asked.backfill()) {
            return null;
        }
        if (design.populationOrder() == ArmDesign.PopulationOrder.SEQUENTIAL) {
            // A later population's first patient shows that the earlier ones had closed, and on which dose.
            design.populations().stream()
                    .map(Population::id)
                    .takeWhile(population -> !population.equals(asked.population()))
                    .filter(population ->
                            !draft.arm(design.id()).closedPopulations().containsKey(population))
                    .forEach(population -> draft.derive(new PopulationClosed(design.id(), population, dose)));
        }
        ArmState arm = draft.arm(design.id());
        Track track = arm.track(asked.population()).orElseThrow();
        Cohort latest = track.cohort();
        if (latest != null && isFromThePast(draft, arm, asked)) {
            return arm.patients().stream()
                    .map(Patient::admission)
                    .filter(other -> !other.backfill()
                            && !other.date().isAfter(asked.date())
                            && Objects.equals(other.population(), asked.population()))
                    .map(other -> requireNonNull(other.cohort()))
                    .max(Comparator.naturalOrder())
                    .orElse(1);
        }
        boolean joins = latest != null
                && latest.dose().equals(dose)
                && Objects.equals(latest.population(), asked.population())
                && arm.places(track, draft.state().today()) > 0;
        return joins ? requireNonNull(latest).number() : arm.nextCohortNumber();
    }

    /** A patient from before the cohort that was running when the import began must not take that cohort's place. */
    private static boolean isFromThePast(Draft draft, ArmState arm, PatientImported.Submission asked) {
        Track was = draft.before()
                .arm(arm.id())
                .orElseThrow()
                .track(asked.population())
                .orElseThrow();
        boolean overtaken = was.population() == null
                && arm.closedPopulations().containsKey(Objects.toString(asked.population(), ""))
                && !Objects.equals(
                        asked.population(),
                        requireNonNull(arm.tracks().get(0).cohort()).population());
        return overtaken || beganAfter(arm, was, asked.date());
    }

    /** A start that was worked out may be much later than the real one, so it puts nobody in the past. */
    private static boolean beganAfter(ArmState arm, Track was, LocalDate date) {
        Cohort running = was.cohort();
        return arm.patients().stream()
                .map(Patient::admission)
                .filter(admission -> running != null && Objects.equals(admission.cohort(), running.number()))
                .findFirst()
                .map(first -> first instanceof PatientImported imported
                        ? imported.asOf() == null && imported.date().isAfter(date)
                        : was.beganAfter(date))
                .orElseGet(() -> was.beganAfter(date));
    }
}
