package org.doseledger.decision.review;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.concern.Harms;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.FactWords;
import org.doseledger.engine.conduct.event.PatientFact;
import org.doseledger.engine.conduct.state.Alert;
import org.doseledger.engine.conduct.state.Fact;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.TrialState;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened to a patient, on the clinical calendar.
 *
 * @param kinds the gravest first; empty for the ordinary course of the trial: an enrolment, a start, a visit or an end
 * @param patient null when one deviation concerns several patients, or one who has been retracted
 */
public record Incident(List<Kind> kinds, @Nullable PatientSummary patient, LocalDate date, String text) {
    /** What a committee reviews, the gravest first. */
    public enum Kind {
        DEATH("Deaths"),
        DLT("DLTs"),
        DEVIATION("Dosing deviations"),
        ADVERSE_EVENT("Adverse events"),
        DOSE_MODIFICATION("Dose modifications");

        private final String heading;

        Kind(String heading) {
            this.heading = heading;
        }

        public String heading() {
            return heading;
        }

        public String label() {
            return Display.words(Display.code(this));
        }
    }

    /** A patient's facts as they now stand, and their deviations, by date. */
    public static List<Incident> of(PatientSummary summary) {
        Patient patient = summary.patient();
        Stream<Incident> facts = patient.facts().stream()
                .map(Fact::event)
                .map(fact -> new Incident(kindsOf(fact), summary, fact.date(), FactWords.of(fact)));
        List<String> deviations = deviations(summary.trial())
                .filter(alert -> patient.id().equals(alert.event().patient())
                        && alert.raised().seq() > patient.admittedAt())
                .map(alert -> Question.whatHappened(alert.event()))
                .toList();
        if (deviations.isEmpty() && patient.misdosed()) {
            // An import or an earlier engine may have raised no concern about this patient alone.
            deviations = List.of("Patient " + patient.id() + " had dose " + patient.dose() + " in place of dose "
                    + patient.admission().dose() + ".");
        }
        LocalDate start =
                Objects.requireNonNullElse(patient.start(), patient.admission().date());
        return Stream.concat(
                        facts,
                        deviations.stream().map(text -> new Incident(List.of(Kind.DEVIATION), summary, start, text)))
                .sorted(Comparator.comparing(Incident::date))
                .toList();
    }

    /** An arm's deviations that are on no patient's timeline, by the day that they were found. */
    static Stream<Incident> unattributed(TrialState trial, String arm) {
        return deviations(trial)
                .filter(alert -> arm.equals(alert.event().arm()))
                .filter(alert -> Optional.ofNullable(alert.event().patient())
                        .flatMap(trial::patient)
                        .filter(patient -> patient.admittedAt() < alert.raised().seq())
                        .isEmpty())
                .map(alert -> new Incident(
                        List.of(Kind.DEVIATION),
                        null,
                        trial.dateAt(alert.raised().recordedAt()),
                        Question.whatHappened(alert.event())));
    }

    /** The day of treatment; null before its start. */
    public @Nullable Integer day() {
        LocalDate start = patient == null ? null : patient.patient().start();
        return patient == null || start == null || date.isBefore(start)
                ? null
                : patient.patient().day(date);
    }

    public @Nullable Kind kind() {
        return kinds.isEmpty() ? null : kinds.get(0);
    }

    public @Nullable Status status() {
        Kind kind = kind();
        return kind == null
                ? null
                : kind == Kind.DEATH || kind == Kind.DLT ? Status.danger(kind.label()) : Status.waiting(kind.label());
    }

    private static Stream<Alert> deviations(TrialState trial) {
        return trial.alerts().stream().filter(alert -> alert.event().kind() == AlertRaised.Kind.DOSING_DEVIATION);
    }

    private static List<Kind> kindsOf(PatientFact fact) {
        return Stream.of(Harms.isDeath(fact) ? Kind.DEATH : null, kindOf(fact))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    private static @Nullable Kind kindOf(PatientFact fact) {
        return switch (fact.factType()) {
            case DIED -> Kind.DEATH;
            case DLT -> Kind.DLT;
            case ADVERSE_EVENT -> Kind.ADVERSE_EVENT;
            case DOSE_MODIFIED -> Kind.DOSE_MODIFICATION;
            case ENROLLED, IMPORTED, STARTED, VISIT, ENDED, WITHDRAWN, RULED_NON_EVALUABLE -> null;
        };
    }
}
