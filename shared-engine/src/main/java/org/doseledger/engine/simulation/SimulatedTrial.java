package org.doseledger.engine.simulation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.doseledger.engine.conduct.event.DayPassed;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.PatientWithdrawn;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.recommendation.Observation;
import org.jspecify.annotations.Nullable;

/**
 * One virtual trial in whole days, patient by patient. Days count from the start of the first patient.
 *
 * @param stoppedBy the rule that ended recruitment
 * @param finalDose null when there is none
 * @param reports under live conduct, all that the sites reported, in order; empty under published conduct
 */
public record SimulatedTrial(
        ArmDesign design,
        List<Patient> patients,
        List<Decision> decisions,
        String stoppedBy,
        @Nullable String finalDose,
        List<Report> reports) {
    public SimulatedTrial {
        patients = List.copyOf(patients);
        decisions = List.copyOf(decisions);
        reports = List.copyOf(reports);
    }

    /** A trial under published conduct. */
    public SimulatedTrial(
            ArmDesign design,
            List<Patient> patients,
            List<Decision> decisions,
            String stoppedBy,
            @Nullable String finalDose) {
        this(design, patients, decisions, stoppedBy, finalDose, List.of());
    }

    /** What had happened to the first so many patients by a day, reported or not. */
    public List<Observation> observed(int count, int day) {
        return patients.subList(0, count).stream()
                .map(patient -> observe(patient, day))
                .toList();
    }

    /** The day by which all follow-up has ended. */
    public int lastDay() {
        return patients.stream()
                .mapToInt(patient ->
                        patient.startDay() + observe(patient, Integer.MAX_VALUE).days())
                .max()
                .orElse(0);
    }

    /**
     * The trial as a site would submit it to a live trial of the same design. Under published conduct that is, before
     * each enrolment, the DLTs and the follow-up up to that day, and at the end all that remains.
     */
    public List<Request> submissions(LocalDate firstDay) {
        if (!reports.isEmpty()) {
            return reports.stream()
                    .map(report -> request(report, firstDay.plusDays(report.day())))
                    .toList();
        }
        List<Request> requests = new ArrayList<>();
        int reportedDay = 0;
        for (int count = 0; count < patients.size(); count++) {
            Patient patient = patients.get(count);
            report(count, reportedDay, patient.startDay(), firstDay, requests);
            reportedDay = patient.startDay();
            requests.add(enrolment(patient, firstDay.plusDays(patient.startDay())));
        }
        int lastDecision = decisions.get(decisions.size() - 1).day();
        report(patients.size(), reportedDay, lastDecision, firstDay, requests);
        report(patients.size(), lastDecision, Math.max(lastDecision, lastDay()), firstDay, requests);
        return requests;
    }

    private Request request(Report report, LocalDate date) {
        Patient patient = patients.get(report.patient());
        return switch (report.kind()) {
            case ENROLMENT -> enrolment(patient, date);
            case VISIT -> new FollowUpRecorded(patient.id(), date);
            case DLT -> new DltReported(patient.id(), date, null, null);
            case WITHDRAWAL -> new PatientWithdrawn(patient.id(), date, "Lost to follow-up");
            case NEW_DAY -> new DayPassed(date);
        };
    }

    private Request enrolment(Patient patient, LocalDate date) {
        return new PatientEnrolled.Submission(
                patient.id(), date, design.id(), patient.population(), null, null, List.of(), null, patient.backfill());
    }

    /** A live arm is judged at every report. The newest patient's visit goes last, since it makes the cohort ready. */
    private void report(int count, int since, int day, LocalDate firstDay, List<Request> requests) {
        List<Request> dlts = new ArrayList<>();
        List<Request> newest = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Patient patient = patients.get(i);
            Observation now = observe(patient, day);
            LocalDate date = firstDay.plusDays((long) patient.startDay() + now.days());
            if (now.equals(observe(patient, since))) {
                continue;
            }
            if (now.dlt()) {
                dlts.add(new DltReported(patient.id(), date, null, null));
            } else {
                (i == count - 1 ? newest : requests).add(new FollowUpRecorded(patient.id(), date));
            }
        }
        requests.addAll(dlts);
        requests.addAll(newest);
    }

    private Observation observe(Patient patient, int day) {
        Integer onset = patient.dltDay();
        Integer left = patient.leftDay();
        int end = onset != null
                ? onset
                : Objects.requireNonNullElse(left, design.followUp().windowDays());
        int days = Math.min(end, day - patient.startDay());
        return new Observation(
                patient.id(),
                patient.dose(),
                patient.population(),
                patient.cohort(),
                onset != null && days == end,
                days,
                left != null && days == end ? Observation.Standing.LEFT : Observation.Standing.ON_TRIAL,
                null,
                patient.backfill());
    }

    /**
     * A virtual patient who was treated.
     *
     * @param cohort counted from 1, or 0 for backfill
     * @param dltDay days from the patient's own start; null for no DLT
     * @param leftDay likewise, to being lost to follow-up
     */
    public record Patient(
            String id,
            @Nullable String population,
            int cohort,
            String dose,
            int startDay,
            @Nullable Integer dltDay,
            @Nullable Integer leftDay) {
        /** One who was not lost to follow-up. */
        public Patient(
                String id,
                @Nullable String population,
                int cohort,
                String dose,
                int startDay,
                @Nullable Integer dltDay) {
            this(id, population, cohort, dose, startDay, dltDay, null);
        }

        public boolean backfill() {
            return cohort == ArmRun.BACKFILL;
        }
    }

    /**
     * One submission.
     *
     * @param patient a place among the patients
     * @param day on which it happened, which for a DLT may be long before it was reported
     */
    public record Report(Kind kind, int patient, int day) {
        /** What is reported. A new day is of no patient, and comes only where follow-up is counted by the calendar. */
        public enum Kind {
            ENROLMENT,
            VISIT,
            DLT,
            WITHDRAWAL,
            NEW_DAY
        }
    }

    /**
     * A decision taken as a cohort's first patient was about to start.
     *
     * @param patients how many had started before it
     * @param dose null when a safety rule fired
     * @param toxicities the estimate for each dose, or empty while there was none
     */
    public record Decision(
            int day,
            int patients,
            @Nullable String population,
            @Nullable String dose,
            List<Double> toxicities) {}
}
