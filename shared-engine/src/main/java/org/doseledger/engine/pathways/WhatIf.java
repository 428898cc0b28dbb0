package org.doseledger.engine.pathways;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.recommendation.Observation;
import org.doseledger.engine.recommendation.Recommendation;

/** What the patients still in follow-up could do to the recommendation. Nothing here changes a trial. */
public final class WhatIf {
    private final ArmEngine engine;
    private final ArmHistory history;
    private final Recommendation today;

    /** The recommendation if this patient has a DLT on this day of treatment. */
    public record Dlt(String patient, int day, Recommendation recommendation) {}

    /** The recommendation once every patient in follow-up has so many more days without a DLT. */
    public record Change(int afterDays, Recommendation recommendation) {}

    public WhatIf(ArmEngine engine, ArmHistory history) {
        this.engine = engine;
        this.history = history;
        today = engine.recommend(history);
    }

    /** The recommendation as things stand. */
    public Recommendation today() {
        return today;
    }

    /** The patients who could still have a DLT that counts. */
    public List<Observation> pending() {
        return history.patients().stream().filter(this::isPending).toList();
    }

    /**
     * The patient has a DLT on the day after the follow-up recorded so far, and nothing else changes.
     *
     * @throws IllegalArgumentException when the patient is not in follow-up
     */
    public Dlt dltTomorrow(String patientId) {
        Observation patient = pending().stream()
                .filter(each -> each.patient().equals(patientId))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("No patient \"" + patientId + "\" is in follow-up in this arm."));
        List<Observation> patients = history.patients().stream()
                .map(each -> each.equals(patient) ? each.seen(true, each.days() + 1) : each)
                .toList();
        return new Dlt(
                patientId,
                patient.days() + 1,
                engine.recommend(ImaginedHistory.after(history, today, patients, true, history.cohortEnded())));
    }

    /** {@link #dltTomorrow} for each pending patient alone. */
    public List<Dlt> eachDltTomorrow() {
        List<Observation> pending = pending();
        Effort.limit(engine.design(), history, pending.size());
        return pending.stream().map(patient -> dltTomorrow(patient.patient())).toList();
    }

    /** Each day on which the dose or the action changes if nobody has a DLT and nobody is enrolled, until follow-up ends. */
    public List<Change> changesWithoutDlt() {
        int window = engine.design().followUp().windowDays();
        int lastDay = pending().stream()
                .mapToInt(patient -> window - patient.days())
                .max()
                .orElse(0);
        Effort.limit(engine.design(), history, lastDay);
        List<Change> changes = new ArrayList<>();
        ArmHistory then = history;
        Recommendation before = today;
        // Day by day, not by bisection: with several orderings a dose can change and change back.
        for (int day = 1; day <= lastDay; day++) {
            List<Observation> patients = then.patients().stream()
                    .map(patient -> isPending(patient) ? patient.seen(false, patient.days() + 1) : patient)
                    .toList();
            then = ImaginedHistory.after(then, before, patients, false, history.cohortEnded());
            Recommendation now = engine.recommend(then);
            if (now.action() != before.action()
                    || !Objects.equals(now.dose(), before.dose())
                    || !Objects.equals(now.population(), before.population())) {
                changes.add(new Change(day, now));
            }
            before = now;
        }
        return changes;
    }

    private boolean isPending(Observation patient) {
        return patient.inFollowUp(engine.design().followUp());
    }
}
