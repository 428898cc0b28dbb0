package org.doseledger.standalone.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.FollowUp;

/** Plays the sites and the committee of one trial, from a day in the past. The service gives every dose. */
final class MadeUpTrial {
    static final int NO_DLT = Integer.MAX_VALUE;

    private static final List<String> SITES = List.of("North", "South", "West");
    private static final List<String> TERMS = List.of("Oesophagitis", "Neutropenia", "Pneumonitis", "Mucositis");

    private final Api api;
    private final String id;
    private final FollowUp followUp;
    private final int minFollowUpDays;
    private final List<Followed> patients = new ArrayList<>();
    private LocalDate day;

    MadeUpTrial(Api api, String id, ArmDesign arm, LocalDate firstDay) {
        this.api = api;
        this.id = id;
        followUp = arm.followUp();
        minFollowUpDays = arm.cohort().minFollowUpDays();
        day = firstDay;
    }

    String id() {
        return id;
    }

    /** Enrols one patient, who will have a DLT on that day of treatment unless randomised away from the arm. */
    boolean enrol(String arm, int dltDay) {
        String patient = String.format(Locale.ROOT, "P%02d", patients.size() + 1);
        Map<String, Object> enrolment = Map.of(
                "type",
                "patient-enrolled",
                "patient",
                patient,
                "date",
                day.toString(),
                "arm",
                arm,
                "site",
                SITES.get(patients.size() % SITES.size()));
        Api.Answer answer = submit(enrolment);
        if (answer.isRefusal("awaiting-committee")) {
            approve(arm);
            answer = submit(enrolment);
        }
        boolean inArm = answer.accepted().path("arm").asText().equals(arm);
        patients.add(new Followed(patient, day, inArm ? dltDay : NO_DLT));
        return inArm;
    }

    void enrolUntilTreated(String arm, int dltDay) {
        boolean treated = false;
        while (!treated) {
            treated = enrol(arm, dltDay);
        }
    }

    void approve(String arm) {
        submit(Map.of(
                        "type",
                        "committee-decided",
                        "arm",
                        arm,
                        "decision",
                        "approve",
                        "recommendation",
                        recommendation(arm).path("seq").asLong()))
                .accepted();
    }

    boolean isRecruiting(String arm) {
        return recommendation(arm).path("action").asText().equals("enrol");
    }

    void advance(int days) {
        advanceTo(day.plusDays(days));
    }

    /** Reports, for each patient, the DLT or the latest visit that fell due in the meantime. */
    void advanceTo(LocalDate later) {
        for (Followed patient : patients) {
            long was = ChronoUnit.DAYS.between(patient.start(), day);
            long now = ChronoUnit.DAYS.between(patient.start(), later);
            if (now < patient.dltDay()) {
                visitDays()
                        .filter(visit -> was < visit && visit <= now)
                        .max()
                        .ifPresent(visit -> submit(Map.of(
                                        "type",
                                        "follow-up-recorded",
                                        "patient",
                                        patient.id(),
                                        "date",
                                        patient.start().plusDays(visit).toString()))
                                .accepted());
            } else if (was < patient.dltDay()) {
                submit(Map.of(
                                "type",
                                "dlt-reported",
                                "patient",
                                patient.id(),
                                "date",
                                patient.start().plusDays(patient.dltDay()).toString(),
                                "term",
                                TERMS.get(patients.indexOf(patient) % TERMS.size()),
                                "grade",
                                3))
                        .accepted();
            }
        }
        day = later;
    }

    /** Opens a concern. */
    void suspectDlt(String patient, int onDay) {
        LocalDate start = patients.stream()
                .filter(each -> each.id().equals(patient))
                .findFirst()
                .orElseThrow()
                .start();
        submit(Map.of(
                        "type",
                        "adverse-event-reported",
                        "patient",
                        patient,
                        "date",
                        start.plusDays(onDay).toString(),
                        "term",
                        "Dysphagia",
                        "grade",
                        3,
                        "suspectedDlt",
                        true))
                .accepted();
    }

    void acknowledgeAlerts() {
        for (JsonNode alert : api.get("trials/" + id + "/alerts").accepted().path("alerts")) {
            if (!alert.path("acknowledged").asBoolean()) {
                submit(Map.of(
                                "type",
                                "alert-acknowledged",
                                "alert",
                                alert.path("id").asText()))
                        .accepted();
            }
        }
    }

    /** Six weeks in, at the end of the acute period, twice more, and at the end of the window. */
    private IntStream visitDays() {
        int acute = Math.max(
                minFollowUpDays,
                followUp.points().isEmpty() ? 0 : followUp.points().get(0).day());
        return IntStream.of(45, acute, acute + 90, acute + 180, followUp.windowDays())
                .filter(visit -> visit <= followUp.windowDays());
    }

    private JsonNode recommendation(String arm) {
        return api.get("trials/" + id + "/arms/" + arm + "/recommendation").accepted();
    }

    private Api.Answer submit(Map<String, Object> submission) {
        return api.post("trials/" + id + "/events", submission);
    }

    private record Followed(String id, LocalDate start, int dltDay) {}
}
