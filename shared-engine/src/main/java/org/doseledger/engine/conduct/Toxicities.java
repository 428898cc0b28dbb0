package org.doseledger.engine.conduct;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.DataImported;
import org.doseledger.engine.conduct.event.DesignAmended;
import org.doseledger.engine.conduct.event.DltReportRefused;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.EventCorrected;
import org.doseledger.engine.conduct.event.EventRetracted;
import org.doseledger.engine.conduct.event.TreatmentStarted;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.TrialState;

/** Alerts for the DLTs that a decision brought, and for a report that was refused. */
final class Toxicities {
    private Toxicities() {}

    static void alert(Draft draft) {
        TrialState trial = draft.state();
        Event cause = draft.accepted();
        if (cause instanceof DltReported dlt) {
            alertOne(draft, trial.patient(dlt.patient()).orElseThrow(), dlt);
        } else if (cause instanceof DataImported imported) {
            alertImported(draft, imported);
        } else if (cause instanceof EventCorrected
                || cause instanceof EventRetracted
                || cause instanceof TreatmentStarted
                || cause instanceof DesignAmended) {
            // A new date, a new window or a retracted ruling can make a DLT count that did not.
            trial.patients()
                    .filter(patient -> counts(trial, patient)
                            && !counts(
                                    draft.before(),
                                    draft.before().patient(patient.id()).orElseThrow()))
                    .forEach(patient -> alertOne(
                            draft,
                            patient,
                            patient.all(DltReported.class)
                                    .min(Comparator.comparing(DltReported::date))
                                    .orElseThrow()));
        }
    }

    private static boolean counts(TrialState trial, Patient patient) {
        return patient.evaluable() && patient.hasDlt(trial.followedAs(patient).followUp());
    }

    static AlertRaised alertRefused(Draft draft, DltReportRefused refused) {
        Optional<Patient> patient = Optional.ofNullable(refused.patient())
                .flatMap(draft.state()::patient)
                .filter(known -> draft.reaches(known.site()));
        String whom = refused.patient() == null ? "" : " for patient " + refused.patient();
        AlertRaised alert = new AlertRaised(
                draft.nextAlertId(),
                AlertRaised.Kind.DLT_REPORT_REFUSED,
                patient.map(known -> known.admission().arm()).orElse(null),
                patient.map(Patient::id).orElse(null),
                patient.map(Patient::site).orElse(draft.actor().site()),
                "A DLT report" + whom + " was refused",
                draft.actor().name() + " reported a DLT that could not be recorded: " + refused.cause()
                        + " No recommendation takes it into account. If it is real, it must be reported again.",
                List.of());
        draft.derive(alert);
        return alert;
    }

    private static void alertOne(Draft draft, Patient patient, DltReported dlt) {
        int window = draft.state().followedAs(patient).followUp().windowDays();
        int day = patient.day(dlt.date());
        String arm = patient.admission().arm();
        String what =
                (dlt.term() == null ? "" : ": " + dlt.term()) + (dlt.grade() == null ? "" : ", grade " + dlt.grade());
        String report =
                "Patient " + patient.id() + ", " + (patient.dose() == null ? "a control" : "at dose " + patient.dose())
                        + ", had a DLT on " + dlt.date() + ", day " + day + what + ".";
        boolean late = day > window;
        String note = late
                ? " That is after the window of " + window + " days, so the model does not count it."
                : patient.all(DltReported.class).count() > 1 ? " Only a patient's first DLT counts." : "";
        draft.derive(new AlertRaised(
                draft.nextAlertId(),
                late ? AlertRaised.Kind.LATE_TOXICITY : AlertRaised.Kind.DLT,
                arm,
                patient.id(),
                null,
                (late ? "Late toxicity" : "DLT") + " in patient " + patient.id(),
                report + note,
                List.of()));
    }

    /** One alert an arm, however many DLTs a file holds. */
    private static void alertImported(Draft draft, DataImported imported) {
        Map<String, List<String>> byArm = new LinkedHashMap<>();
        draft.state()
                .patients()
                .filter(patient -> patient.firstDlt() != null)
                .filter(patient -> draft.before()
                        .patient(patient.id())
                        .filter(was -> Objects.equals(was.firstDlt(), patient.firstDlt()))
                        .isEmpty())
                .forEach(patient -> {
                    boolean late =
                            !patient.hasDlt(draft.state().followedAs(patient).followUp());
                    byArm.computeIfAbsent(patient.admission().arm(), arm -> new ArrayList<>())
                            .add(patient.id() + (late ? " (after the window)" : ""));
                });
        byArm.forEach((arm, patients) -> draft.alert(
                AlertRaised.Kind.DLT,
                arm,
                "Arm " + arm + ": an import brought DLTs",
                "The file " + imported.file() + " has a new or redated DLT for: " + String.join(", ", patients) + "."));
    }
}
