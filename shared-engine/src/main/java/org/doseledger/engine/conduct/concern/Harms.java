package org.doseledger.engine.conduct.concern;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.Optional;
import org.doseledger.engine.conduct.event.AdverseEventReported;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.FactWords;
import org.doseledger.engine.conduct.event.PatientDied;
import org.doseledger.engine.conduct.event.PatientFact;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.rules.Words;

/** Harm that the model does not see: a death, a DLT that is only suspected, and a DLT that has stopped counting. */
public final class Harms {
    private static final int FATAL = 5;

    private Harms() {}

    static Optional<Finding> death(PatientChange change) {
        Optional<PatientFact> stopping =
                change.newly((arm, patient, fact) -> isFatal(arm, patient, fact) && !isUnrelated(fact));
        return stopping.or(() -> change.newly(Harms::isFatal)).map(fact -> {
            Patient patient = requireNonNull(change.now());
            String model =
                    patient.evaluable() && patient.hasDlt(change.arm().design().followUp())
                            ? "The model counts a DLT for this patient, like any other."
                            : "The model counts no DLT for this patient: if this is one, report it as one.";
            return new Finding(
                    AlertRaised.Kind.DEATH,
                    patient.id(),
                    "patient " + patient.id() + " has died",
                    describe(patient, fact) + " " + model,
                    stopping.isPresent());
        });
    }

    static Optional<Finding> suspectedDlt(PatientChange change) {
        return change.newly((arm, patient, fact) ->
                        fact instanceof AdverseEventReported event && Objects.equals(event.suspectedDlt(), true))
                .map(fact -> new Finding(
                        AlertRaised.Kind.DLT_SUSPECTED,
                        fact.patient(),
                        "a DLT is suspected in patient " + fact.patient(),
                        describe(requireNonNull(change.now()), fact)
                                + " The model does not count it: if it is a DLT, report it as one.",
                        false));
    }

    static Optional<Finding> removedDlt(PatientChange change) {
        Patient was = change.was();
        Patient now = change.now();
        if (was == null || !counts(change.armWas(), was)) {
            return Optional.empty();
        }
        String why;
        if (now == null || now.firstDlt() == null) {
            why = "It was retracted.";
        } else if (!now.evaluable()) {
            why = "The patient was ruled non-evaluable.";
        } else if (!counts(change.arm(), now)) {
            why = "It now falls on day " + now.day(now.firstDlt()) + ", after the window of "
                    + Words.count(change.arm().design().followUp().windowDays(), "day") + ".";
        } else if (!Objects.equals(was.dose(), now.dose())) {
            why = "It now counts at dose " + now.dose() + ".";
        } else if (!Objects.equals(was.admission().population(), now.admission().population())) {
            why = "It now counts in population " + now.admission().population() + ".";
        } else {
            return Optional.empty();
        }
        return Optional.of(new Finding(
                AlertRaised.Kind.DLT_REMOVED,
                was.id(),
                "patient " + was.id() + "'s DLT no longer counts as it did",
                "Patient " + was.id() + "'s DLT of " + was.firstDlt() + " counted at dose " + was.dose() + ". " + why,
                false));
    }

    private static boolean counts(ArmState arm, Patient patient) {
        return patient.evaluable() && patient.hasDlt(arm.design().followUp());
    }

    /** A DLT or an adverse event of grade 5 is a death too, whether or not the death has been reported. */
    public static boolean isDeath(PatientFact fact) {
        return fact instanceof PatientDied
                || (fact instanceof DltReported dlt && Objects.equals(dlt.grade(), FATAL))
                || (fact instanceof AdverseEventReported event && event.grade() == FATAL);
    }

    /** Whether it is a death that the committee must answer for: from a DLT, or of a treated patient up to the window's last day. */
    public static boolean isFatal(ArmDesign arm, Patient patient, PatientFact fact) {
        return isDeath(fact)
                && (fact instanceof DltReported
                        || (patient.start() != null
                                && patient.day(fact.date()) <= arm.followUp().windowDays()));
    }

    /** Only the site's own word makes it so: a relation that is not known may be there. */
    private static boolean isUnrelated(PatientFact fact) {
        Boolean related = fact instanceof PatientDied died
                ? died.related()
                : fact instanceof AdverseEventReported event ? event.related() : null;
        return Objects.equals(related, false);
    }

    private static String describe(Patient patient, PatientFact fact) {
        return FactWords.of(fact)
                + (patient.start() == null
                        ? " Treatment had not been reported to have started."
                        : " That was day " + patient.day(fact.date()) + " at dose " + patient.dose() + ".");
    }
}
