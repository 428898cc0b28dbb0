package org.doseledger.formats.imports;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.doseledger.engine.conduct.event.Admission;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.EventCorrected;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.PatientImported;
import org.doseledger.engine.conduct.event.TreatmentStarted;
import org.doseledger.engine.conduct.state.Fact;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Population;
import org.doseledger.formats.capture.SourcePatient;
import org.doseledger.formats.capture.Stated;
import org.doseledger.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** Reconciles who a patient is and how treatment began: the arm, the population, the site, the dose and the start. */
final class Admissions {
    private final Edits edits;
    private final SourcePatient source;

    Admissions(Edits edits) {
        this.edits = edits;
        source = edits.source();
    }

    /** The last day after the start that a row without dates speaks of. */
    static int lastDay(SourcePatient source) {
        SourcePatient.Dlt dlt = source.toxicity().first();
        SourcePatient.Seen seen = source.seen();
        return Math.max(
                dlt == null ? 0 : dlt.onset().day(),
                seen == null ? 0 : seen.last().day());
    }

    /** Admits a new patient, and gives their start; empty when they are held back or refused. */
    Optional<LocalDate> admit(LocalDate start) {
        String place = source.id().place();
        Stated<LocalDate> stated = source.start();
        if (!edits.mayRestore(place, Admission.class, null, "this patient")
                || !fitsDesign()
                || (stated != null && !edits.isPast(stated.place(), start))) {
            return Optional.empty();
        }
        edits.add(
                place,
                new PatientImported.Submission(
                        edits.id(),
                        start,
                        source.arm().value(),
                        value(source.dose()),
                        value(source.population()),
                        value(source.site()),
                        stated == null ? edits.setting().asOf() : null,
                        isBackfill()));
        return Optional.of(start);
    }

    /** Brings a known patient into line, and gives their start after that; empty when their reports cannot be placed. */
    Optional<LocalDate> match(Patient known) {
        Admission admission = known.admission();
        if (!isSame(source.arm(), admission.arm(), "arm")
                || !isSame(source.population(), admission.population(), "population")
                || !hasKnownDose()) {
            return Optional.empty();
        }
        Stated<Boolean> backfill = source.backfill();
        if (backfill != null && source.dose() != null && backfill.value() != admission.backfill()) {
            edits.warnings()
                    .add("Patient " + edits.id() + " is " + (backfill.value() ? "" : "not ") + "backfill in "
                            + backfill.place() + ", and the trial has it otherwise. That cannot be corrected.");
        }
        site(known);
        LocalDate start = known.start();
        if (start == null) {
            return begin(known);
        }
        Stated<LocalDate> stated = source.start();
        if (stated != null && !edits.isPast(stated.place(), stated.value())) {
            return Optional.empty();
        }
        LocalDate corrected = correct(known, start);
        return stated == null && edits.hasWorkedOutStart() ? workOutAgain(known, start) : Optional.of(corrected);
    }

    private boolean isBackfill() {
        return source.dose() != null && Boolean.TRUE.equals(value(source.backfill()));
    }

    private boolean fitsDesign() {
        ArmDesign arm =
                edits.setting().trial().design().arm(source.arm().value()).orElse(null);
        if (arm == null) {
            if (source.dose() != null) {
                edits.refuse(
                        source.arm().place(),
                        "The design has no arm " + Wording.quote(source.arm().value()) + ".");
            }
            return source.dose() == null;
        }
        List<String> populations =
                arm.populations().stream().map(Population::id).toList();
        Stated<String> population = source.population();
        if (!populations.isEmpty() && (population == null || !populations.contains(population.value()))) {
            edits.refuse(
                    (population == null ? source.id() : population).place(),
                    "Patient " + edits.id() + " needs a population: " + String.join(" or ", populations) + ".");
            return false;
        }
        return hasKnownDose();
    }

    private boolean hasKnownDose() {
        Stated<String> dose = source.dose();
        List<String> doses = edits.setting()
                .trial()
                .design()
                .arm(source.arm().value())
                .map(ArmDesign::doseIds)
                .orElse(List.of());
        if (dose != null && !doses.contains(dose.value())) {
            edits.refuse(
                    dose.place(),
                    "The mapping makes this dose " + Wording.quote(dose.value()) + ", but arm "
                            + source.arm().value() + " has " + String.join(", ", doses) + ".");
            return false;
        }
        return true;
    }

    /** Cohorts, closings and allocations rest on these, so no correction can change them. */
    private boolean isSame(@Nullable Stated<String> stated, @Nullable String recorded, String what) {
        if (stated == null || recorded == null || stated.value().equals(recorded)) {
            return true;
        }
        edits.refuse(
                stated.place(),
                "Patient " + edits.id() + " is in " + what + " " + recorded + ", and the file says " + stated.value()
                        + ". A patient's " + what
                        + " cannot be corrected. If the file is right, retract the patient's events first.");
        return false;
    }

    private void site(Patient known) {
        Stated<String> site = source.site();
        Fact admission = known.facts().get(0);
        if (site == null
                || site.value().equalsIgnoreCase(known.site())
                || (known.site() == null && edits.isLive(admission))) {
            return;
        }
        if (edits.mayChange(
                site.place(),
                edits.isLive(admission),
                "The file has site " + site.value() + ", and the trial " + known.site() + " " + edits.cite(admission)
                        + ".")) {
            edits.revise(
                    site.place(),
                    new EventCorrected(admission.seq(), edits.reason(), null, null, site.value(), null, null, null));
        }
    }

    /** A patient who was given a place here, and whose start has not been reported. */
    private Optional<LocalDate> begin(Patient known) {
        Stated<LocalDate> start = source.start();
        if (start == null) {
            if (lastDay(source) > 0 || source.toxicity().first() != null) {
                edits.refuse(
                        source.id().place(),
                        "Patient " + edits.id()
                                + " has not started treatment, as far as the trial knows. Give the start_date.");
            }
            return Optional.empty();
        }
        if (!edits.isPast(start.place(), start.value())
                || !edits.mayRestore(
                        start.place(), TreatmentStarted.class, start.value(), "a start on " + start.value())) {
            return Optional.empty();
        }
        Stated<String> dose = source.dose();
        if (dose == null || dose.value().equals(known.dose())) {
            edits.add(start.place(), new TreatmentStarted(edits.id(), start.value(), null, null));
        } else {
            edits.revise(dose.place(), new TreatmentStarted(edits.id(), start.value(), dose.value(), edits.reason()));
        }
        return Optional.of(start.value());
    }

    private LocalDate correct(Patient known, LocalDate start) {
        Fact admission = known.facts().get(0);
        Fact origin = edits.facts(TreatmentStarted.class).stream().findFirst().orElse(admission);
        Stated<LocalDate> date = source.start();
        if (date != null
                && (date.value().equals(start)
                        || !edits.mayChange(
                                date.place(),
                                edits.isLive(origin) || losesLiveDlt(start, date.value()),
                                "The file starts treatment on " + date.value() + ", and the trial on " + start + " "
                                        + edits.cite(origin) + "."
                                        + (losesLiveDlt(start, date.value())
                                                ? " A DLT entered live would fall after the window."
                                                : "")))) {
            date = null;
        }
        Stated<String> dose = source.dose();
        if (dose != null
                && (dose.value().equals(known.dose())
                        || !edits.mayChange(
                                dose.place(),
                                edits.isLive(origin),
                                "The file has dose " + dose.value() + ", and the trial dose " + known.dose() + " "
                                        + edits.cite(origin) + "."))) {
            dose = null;
        }
        LocalDate corrected = date == null ? start : date.value();
        if (date == null && dose == null) {
            return start;
        }
        String place = dose == null ? requireNonNull(date).place() : dose.place();
        if (!(origin.event() instanceof PatientImported)
                && corrected.isBefore(admission.event().date())) {
            edits.revise(place, EventCorrected.ofDate(admission.seq(), corrected, edits.reason()));
        }
        // An enrolment keeps the dose that was given out. What was really given is a report of its own.
        edits.revise(
                place,
                origin.event() instanceof PatientEnrolled
                        ? new TreatmentStarted(edits.id(), corrected, value(dose), edits.reason())
                        : new EventCorrected(
                                origin.seq(), edits.reason(), value(date), value(dose), null, null, null, null));
        return corrected;
    }

    /** A worked-out start is the latest that fitted. A newer table may show that the patient began earlier. */
    private Optional<LocalDate> workOutAgain(Patient known, LocalDate start) {
        SourcePatient.Dlt dlt = source.toxicity().first();
        int days = lastDay(source);
        boolean fits = !start.plusDays(days).isAfter(edits.horizon())
                || days <= Math.max(known.day(known.lastSeen()), known.day(known.firstDlt()));
        if (fits || (dlt != null && !dlt.timed())) {
            return Optional.of(start);
        }
        String place = dlt == null
                ? requireNonNull(source.seen()).last().place()
                : dlt.onset().place();
        LocalDate asOf = edits.setting().asOf();
        if (asOf == null) {
            edits.refuse(place, Reconciler.NEEDS_AS_OF);
            return Optional.empty();
        }
        LocalDate earlier = asOf.minusDays(days);
        if (!edits.mayChange(
                place,
                losesLiveDlt(start, earlier),
                "The file's " + days
                        + " days would move the start so far back that a DLT entered live would fall after the window.")) {
            return Optional.empty();
        }
        // More follow-up is news, but another day for a recorded DLT is a changed value.
        if (known.firstDlt() == null) {
            edits.add(
                    place,
                    PatientImported.workedOutAgain(known.admittedAt(), earlier, asOf, "The file has more follow-up."));
        } else {
            edits.revise(place, PatientImported.workedOutAgain(known.admittedAt(), earlier, asOf, edits.reason()));
        }
        return Optional.of(earlier);
    }

    private boolean losesLiveDlt(LocalDate start, LocalDate moved) {
        int window = edits.followUp().windowDays();
        return edits.facts(DltReported.class).stream()
                .filter(edits::isLive)
                .map(fact -> fact.event().date())
                .anyMatch(onset -> !onset.isAfter(start.plusDays(window)) && onset.isAfter(moved.plusDays(window)));
    }

    private static <T> @Nullable T value(@Nullable Stated<T> stated) {
        return stated == null ? null : stated.value();
    }
}
