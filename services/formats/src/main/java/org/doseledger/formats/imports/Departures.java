package org.doseledger.formats.imports;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.EventCorrected;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.event.PatientDied;
import org.doseledger.engine.conduct.event.PatientFact;
import org.doseledger.engine.conduct.event.PatientReport;
import org.doseledger.engine.conduct.event.PatientRuledNonEvaluable;
import org.doseledger.engine.conduct.event.PatientWithdrawn;
import org.doseledger.engine.conduct.state.Fact;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.formats.capture.Safety;
import org.doseledger.formats.capture.SourcePatient;
import org.doseledger.formats.capture.Stated;
import org.jspecify.annotations.Nullable;

/** Reconciles withdrawals, deaths, and rulings that a patient is not evaluable. */
final class Departures {
    private static final String UNDATED =
            "The file does not say when or how the patient left. This is the last day that it speaks of.";

    private final Edits edits;
    private final LocalDate start;

    Departures(Edits edits, LocalDate start) {
        this.edits = edits;
        this.start = start;
    }

    void reconcile() {
        SourcePatient.Leaving leaving = edits.source().leaving();
        dated(
                leaving.withdrawn(),
                PatientWithdrawn.class,
                "a withdrawal",
                date -> new PatientWithdrawn(edits.id(), date, null));
        death(leaving.died());
        if (leaving.left() != null) {
            undated(leaving.left());
        }
        if (leaving.evaluable() != null) {
            ruling(leaving.evaluable());
        }
    }

    /** A death that is no longer unrelated stops enrolment, and no correction can say so: it is reported anew. */
    private void death(@Nullable Stated<Optional<LocalDate>> stated) {
        Safety safety = edits.source().safety();
        Function<LocalDate, PatientReport> report =
                date -> new PatientDied(edits.id(), date, safety.causeOfDeath(), safety.deathRelated());
        Fact unrelated = edits.facts(PatientDied.class).stream()
                .filter(fact -> Objects.equals(((PatientDied) fact.event()).related(), false))
                .findFirst()
                .orElse(null);
        if (stated == null
                || stated.value().isEmpty()
                || unrelated == null
                || !Objects.equals(safety.deathRelated(), true)) {
            dated(stated, PatientDied.class, "a death", report);
        } else if (edits.isPast(stated.place(), stated.value().get())
                && edits.mayChange(
                        stated.place(),
                        edits.isLive(unrelated),
                        "The file has the death as related to treatment, and the trial as unrelated "
                                + edits.cite(unrelated) + ".")) {
            edits.retract(stated.place(), unrelated);
            edits.revise(stated.place(), report.apply(stated.value().get()));
        }
    }

    private void dated(
            @Nullable Stated<Optional<LocalDate>> stated,
            Class<? extends PatientFact> kind,
            String what,
            Function<LocalDate, PatientReport> report) {
        if (stated == null) {
            return;
        }
        String place = stated.place();
        LocalDate date = stated.value().orElse(null);
        Fact fact = edits.facts(kind).stream().findFirst().orElse(null);
        if (fact == null) {
            if (date != null) {
                edits.report(place, report.apply(date), what);
            }
            return;
        }
        String recorded = "The trial has " + what + " on " + fact.event().date() + " " + edits.cite(fact);
        if (date == null) {
            if (edits.mayChange(place, true, recorded + ", which the file does not have.")) {
                edits.retract(place, fact);
            }
        } else if (!date.equals(fact.event().date())
                && edits.isPast(place, date)
                && edits.mayChange(place, edits.isLive(fact), recorded + ", and the file on " + date + ".")) {
            edits.revise(place, EventCorrected.ofDate(fact.seq(), date, edits.reason()));
        }
    }

    /** A table says only that the patient left. Any real record of that is better, and stays. */
    private void undated(Stated<Boolean> left) {
        Patient known = edits.known();
        Fact ours = edits.facts(PatientWithdrawn.class).stream()
                .filter(fact -> !edits.isLive(fact) && UNDATED.equals(((PatientWithdrawn) fact.event()).reason()))
                .findFirst()
                .orElse(null);
        if (left.value() && (ours != null || known == null || known.left() == null)) {
            dated(
                    new Stated<>(Optional.of(lastKnown()), left.place()),
                    PatientWithdrawn.class,
                    "a withdrawal",
                    date -> new PatientWithdrawn(edits.id(), date, UNDATED));
        } else if (!left.value()
                && ours != null
                && requireNonNull(edits.source().leaving().evaluable()).value()
                && edits.mayChange(
                        left.place(),
                        true,
                        "The patient left the trial " + edits.cite(ours) + ", and the file no longer says so.")) {
            edits.retract(left.place(), ours);
        }
    }

    private LocalDate lastKnown() {
        SourcePatient.Dlt dlt = edits.source().toxicity().first();
        SourcePatient.Seen seen = edits.source().seen();
        Patient known = edits.known();
        // Follow-up stops counting at a withdrawal, so it must not fall before a visit that a site has reported.
        Stream<LocalDate> live = known == null
                ? Stream.empty()
                : edits.facts(FollowUpRecorded.class).stream()
                        .filter(edits::isLive)
                        .map(fact -> fact.event().date());
        LocalDate stated = dlt != null && dlt.timed()
                ? dlt.onset().from(start)
                : seen == null ? start : seen.last().from(start);
        return Stream.concat(Stream.of(stated), live)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    private void ruling(Stated<Boolean> evaluable) {
        String place = evaluable.place();
        Fact ruling =
                edits.facts(PatientRuledNonEvaluable.class).stream().findFirst().orElse(null);
        if (evaluable.value()) {
            // A table without the column reads as "evaluable" too, so this is never done unasked.
            if (ruling != null
                    && edits.mayChange(
                            place,
                            true,
                            "The patient was ruled non-evaluable " + edits.cite(ruling)
                                    + ", and the file does not say so.")) {
                edits.retract(place, ruling);
            }
            return;
        }
        if (ruling != null
                || !edits.mayRestore(place, PatientRuledNonEvaluable.class, null, "the patient as non-evaluable")) {
            return;
        }
        LocalDate today = edits.setting().today();
        if (edits.known() == null) {
            edits.add(place, new PatientRuledNonEvaluable(edits.id(), today, "Marked so in the imported file"));
        } else if (edits.mayChange(
                place,
                edits.facts(DltReported.class).stream().anyMatch(edits::isLive),
                "The file has the patient as non-evaluable, which would take a DLT entered live out of the model.")) {
            edits.revise(place, new PatientRuledNonEvaluable(edits.id(), today, edits.reason()));
        }
    }
}
