package org.doseledger.engine.conduct;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.List;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.EventTypes;
import org.doseledger.engine.conduct.event.FactType;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.event.PatientDied;
import org.doseledger.engine.conduct.event.PatientFact;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.TreatmentStarted;
import org.doseledger.engine.conduct.state.Fact;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Population;
import org.jspecify.annotations.Nullable;

/** Checks that one patient's facts make sense together. */
final class Story {
    private static final int MAX_FACTS = 1000;

    private Story() {}

    static void check(TrialState trial, Patient patient) {
        if (patient.facts().size() > MAX_FACTS) {
            throw Refusal.conflict("too-many-events", "A patient may have at most " + MAX_FACTS + " events.");
        }
        for (FactType type : FactType.values()) {
            type.once().ifPresent(what -> once(patient, type, what));
        }
        checkDose(trial, patient);
        LocalDate death = patient.all(PatientDied.class)
                .map(PatientDied::date)
                .findFirst()
                .orElse(null);
        for (Fact fact : patient.facts()) {
            checkDate(patient, fact.event(), death);
        }
    }

    static void requireDose(ArmDesign arm, String dose) {
        if (!arm.doseIds().contains(dose)) {
            throw Refusal.malformed(
                    "unknown-dose",
                    "Arm " + arm.id() + " has no dose '" + dose + "'. Its doses are " + String.join(", ", arm.doseIds())
                            + ".");
        }
    }

    static void requirePopulation(ArmDesign arm, String patient, @Nullable String population) {
        List<String> populations =
                arm.populations().stream().map(Population::id).toList();
        if (population == null ? !populations.isEmpty() : !populations.contains(population)) {
            throw Refusal.malformed(
                    "unknown-population",
                    populations.isEmpty()
                            ? "Arm " + arm.id() + " has no populations, but patient " + patient + " is given one."
                            : "Patient " + patient + " needs a population: " + String.join(" or ", populations) + ".");
        }
    }

    private static void once(Patient patient, FactType type, String what) {
        List<Fact> facts = patient.facts().stream()
                .filter(fact -> fact.event().factType() == type)
                .toList();
        if (facts.size() > 1) {
            throw Refusal.conflict(
                    "already-recorded",
                    "Patient " + patient.id() + " already has " + what + ", in event "
                            + facts.get(0).seq() + ". Correct that event instead.");
        }
    }

    private static void checkDose(TrialState trial, Patient patient) {
        String dose = patient.dose();
        if (dose == null) {
            return;
        }
        ArmDesign arm = trial.design()
                .arm(patient.admission().arm())
                .orElseThrow(() -> Refusal.malformed(
                        "control-has-no-dose", "Patient " + patient.id() + " is a control, and has no dose."));
        requireDose(arm, dose);
        requireDose(arm, requireNonNull(patient.admission().dose()));
        if (!dose.equals(patient.admission().dose())
                && patient.all(TreatmentStarted.class).anyMatch(started -> started.reason() == null)) {
            throw Refusal.malformed(
                    "reason-required",
                    "Patient " + patient.id() + " was assigned dose "
                            + patient.admission().dose() + ". Dose " + dose + " needs a 'reason'.");
        }
    }

    private static void checkDate(Patient patient, PatientFact fact, @Nullable LocalDate death) {
        LocalDate start = patient.start();
        boolean onTreatment = fact.factType().timing() == FactType.Timing.ON_TREATMENT;
        boolean leaves = fact.factType().timing() == FactType.Timing.LEAVING;
        if (onTreatment && start == null) {
            throw Refusal.conflict(
                    "before-treatment",
                    "Patient " + patient.id() + " has not started treatment. Record the start first.");
        }
        if ((onTreatment || leaves) && start != null && fact.date().isBefore(start)) {
            throw Refusal.conflict(
                    "before-treatment", describe(fact) + " would be before the start of treatment on " + start + ".");
        }
        if (fact.date().isBefore(patient.admission().date())) {
            throw Refusal.conflict(
                    "before-enrolment",
                    describe(fact) + " would be before enrolment on "
                            + patient.admission().date() + ".");
        }
        if (onTreatment && death != null && fact.date().isAfter(death)) {
            throw Refusal.conflict(
                    "after-death", describe(fact) + " would be after the patient's death on " + death + ".");
        }
    }

    private static String describe(PatientFact fact) {
        String what = fact instanceof FollowUpRecorded
                ? "visit"
                : fact instanceof DltReported ? "DLT" : EventTypes.of(fact.getClass()) + " event";
        return "Patient " + fact.patient() + "'s " + what + " on " + fact.date();
    }
}
