package org.doseledger.engine.conduct.concern;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.Track;

/** Enrolments that cannot have happened when they are dated: a wrong year, or a patient entered long after the fact. */
final class DateQueries {
    private static final int MOST_DAYS_BACK = 60;

    private DateQueries() {}

    /** Those that were not in question before, or not for that date. A start is never before its enrolment. */
    static List<Finding> between(ArmState before, ArmState after) {
        Map<Query, String> queries = in(after);
        if (!queries.isEmpty()) {
            queries.keySet().removeAll(in(before).keySet());
        }
        return queries.entrySet().stream()
                .map(query -> new Finding(
                        AlertRaised.Kind.DATE_QUERY,
                        query.getKey().patient(),
                        "check the dates of patient " + query.getKey().patient(),
                        "Patient " + query.getKey().patient() + "'s enrolment is dated "
                                + query.getKey().date() + ", " + query.getValue()
                                + ". Correct any date that is wrong. If they are right, the dose was worked out from data that did not yet exist.",
                        false))
                .toList();
    }

    private static Map<Query, String> in(ArmState arm) {
        Map<Query, String> queries = new LinkedHashMap<>();
        for (Track track : arm.tracks()) {
            List<Patient> patients = arm.patients().stream()
                    .filter(patient -> track.covers(patient.admission().population())
                            && !patient.admission().backfill())
                    .toList();
            TreeMap<Integer, LocalDate> ready = new TreeMap<>();
            for (Patient patient : patients) {
                readyOn(arm, patient)
                        .ifPresent(day -> ready.merge(
                                patient.cohortNumber(), day, (one, other) -> one.isAfter(other) ? one : other));
            }
            for (Patient patient : patients) {
                Map.Entry<Integer, LocalDate> earlier = ready.lowerEntry(patient.cohortNumber());
                if (patient.admission() instanceof PatientEnrolled enrolled
                        && earlier != null
                        && enrolled.date().isBefore(earlier.getValue())) {
                    queries.put(
                            new Query(patient.id(), enrolled.date()),
                            "but cohort " + earlier.getKey() + " cannot have been ready before " + earlier.getValue());
                }
            }
        }
        LocalDate previous = null;
        for (Patient patient : arm.patients()) {
            if (patient.admission() instanceof PatientEnrolled enrolled
                    && previous != null
                    && enrolled.date().plusDays(MOST_DAYS_BACK).isBefore(previous)) {
                queries.putIfAbsent(
                        new Query(patient.id(), enrolled.date()),
                        "more than " + MOST_DAYS_BACK + " days before the arm's previous enrolment, on " + previous);
            }
            previous = patient.startWorkedOut() ? previous : patient.admission().date();
        }
        return queries;
    }

    /** The first day on which a patient can have stopped holding up the next cohort. Empty when the dates cannot say. */
    private static Optional<LocalDate> readyOn(ArmState arm, Patient patient) {
        int minimum = arm.design().cohort().minFollowUpDays();
        LocalDate start = patient.start();
        LocalDate left = patient.left();
        LocalDate dlt = patient.hasDlt(arm.design().followUp()) ? patient.firstDlt() : null;
        if (!patient.evaluable() || patient.startWorkedOut()) {
            return Optional.empty();
        }
        if (minimum == 0 || start == null) {
            return Optional.of(patient.admission().date());
        }
        return Stream.of(start.plusDays(minimum), dlt, left)
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder());
    }

    private record Query(String patient, LocalDate date) {}
}
