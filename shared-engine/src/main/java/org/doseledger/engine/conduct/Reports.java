package org.doseledger.engine.conduct;

import java.util.Set;
import java.util.stream.Collectors;
import org.doseledger.engine.conduct.event.Admission;
import org.doseledger.engine.conduct.event.DataImported;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.EventCorrected;
import org.doseledger.engine.conduct.event.EventRetracted;
import org.doseledger.engine.conduct.event.EventTypes;
import org.doseledger.engine.conduct.event.PatientFact;
import org.doseledger.engine.conduct.event.PatientReport;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.conduct.state.Fact;
import org.doseledger.engine.conduct.state.Patient;

/**
 * Accepts reports about a patient, and corrections and retractions of them. They are taken in any order and whatever
 * state the arm is in, so long as the patient's story still makes sense afterwards.
 */
final class Reports {
    private Reports() {}

    static void accept(Draft draft, Request request) {
        if (request instanceof PatientReport report) {
            Patient patient = patient(draft, report.patient());
            draft.refuseFuture(report.date());
            record(draft, report, patient);
        } else if (request instanceof EventCorrected correction) {
            correct(draft, correction);
        } else if (request instanceof EventRetracted retraction) {
            retract(draft, retraction);
        } else {
            throw Refusal.malformed(
                    "misplaced-type", "A " + EventTypes.of(request.getClass()) + " submission is not accepted here.");
        }
    }

    /** Another site's patient is answered for as if unknown, so that the answer says nothing of them. */
    static Patient patient(Draft draft, String id) {
        return draft.state()
                .patient(id)
                .filter(patient -> draft.reaches(patient.site()))
                .orElseThrow(() -> Refusal.conflict(
                        "unknown-patient",
                        "Patient " + id + " is unknown: no such patient is enrolled"
                                + (draft.actor().site() == null
                                        ? "."
                                        : " at site " + draft.actor().site() + ".")));
    }

    private static void correct(Draft draft, EventCorrected correction) {
        Patient patient = subject(draft, correction.seq());
        Fact fact = patient.fact(correction.seq()).orElseThrow();
        if (!Permissions.mayCorrect(
                draft.actor(), patient, fact, draft.context().edition())) {
            throw Refusal.forbidden(
                    "A site may correct only its own reports. A statistician can correct event " + fact.seq() + ".");
        }
        if (fact.event() instanceof Admission
                && !draft.actor().has(Role.STATISTICIAN)
                && !Set.of("date").containsAll(correction.changes().keySet())) {
            throw Refusal.forbidden(
                    "A site may correct only the date of an enrolment. A statistician can correct the rest of event "
                            + fact.seq() + ".");
        }
        if (correction.population() != null && fact.event() instanceof Admission admission) {
            draft.state()
                    .arm(admission.arm())
                    .ifPresent(arm -> Story.requirePopulation(arm.design(), patient.id(), correction.population()));
        }
        PatientFact corrected = fact.event().corrected(correction);
        if (corrected.equals(fact.event())) {
            throw Refusal.conflict("no-change", "The correction changes nothing in event " + fact.seq() + ".");
        }
        draft.refuseFuture(corrected.date());
        record(draft, correction, patient);
    }

    private static void retract(Draft draft, EventRetracted retraction) {
        Patient patient = subject(draft, retraction.seq());
        if (!Permissions.mayRetract(
                draft.actor(),
                patient,
                patient.fact(retraction.seq()).orElseThrow(),
                draft.context().edition())) {
            throw Refusal.forbidden(
                    "A site may retract only its own visits and DLTs, adverse events and dose modifications. A statistician can retract event "
                            + retraction.seq() + ".");
        }
        if (retraction.seq() == patient.admittedAt() && patient.facts().size() > 1) {
            String others = patient.facts().stream()
                    .skip(1)
                    .map(fact -> String.valueOf(fact.seq()))
                    .collect(Collectors.joining(", "));
            throw Refusal.conflict(
                    "patient-has-reports",
                    "Patient " + patient.id() + " has later events (" + others
                            + "). Retract those first, or rule the patient non-evaluable.");
        }
        record(draft, retraction, patient);
    }

    private static Patient subject(Draft draft, long seq) {
        return draft.state()
                .patientOf(seq)
                .orElseThrow(
                        () -> Refusal.conflict(
                                "not-revisable",
                                "Event " + seq
                                        + " is not an enrolment or a report about a patient, or it has already been retracted."));
    }

    /** An import is judged on its end result: moving a start and its visits together passes through nonsense. */
    private static void record(Draft draft, Event event, Patient patient) {
        draft.accept(event);
        if (!(draft.accepted() instanceof DataImported)) {
            draft.state().patient(patient.id()).ifPresent(changed -> Story.check(draft.state(), changed));
        }
    }
}
