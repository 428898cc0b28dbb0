package org.doseledger.engine.conduct.event;

import java.util.Objects;
import org.doseledger.engine.rules.Words;
import org.jspecify.annotations.Nullable;

/** A patient's fact in a sentence. Alerts hold some of these, so a released wording never changes. */
public final class FactWords {
    private FactWords() {}

    public static String of(PatientFact fact) {
        String on = " on " + fact.date();
        return "Patient " + fact.patient() + " "
                + switch (fact.factType()) {
                    case ENROLLED -> enrolled((PatientEnrolled) fact);
                    case IMPORTED -> imported((PatientImported) fact);
                    case STARTED ->
                        "started treatment" + on + part(" at dose ", ((TreatmentStarted) fact).dose()) + "."
                                + reason(((TreatmentStarted) fact).reason());
                    case VISIT -> "was seen" + on + " without a new DLT.";
                    case DLT ->
                        "had a DLT" + on + part(": ", ((DltReported) fact).term())
                                + part(", grade ", ((DltReported) fact).grade()) + ".";
                    case ADVERSE_EVENT -> adverse((AdverseEventReported) fact);
                    case DOSE_MODIFIED ->
                        "had treatment " + Words.kebab(((DoseModified) fact).change()) + on + "."
                                + reason(((DoseModified) fact).reason());
                    case ENDED ->
                        (((TreatmentEnded) fact).completed() ? "completed treatment" : "ended treatment early") + on
                                + "." + reason(((TreatmentEnded) fact).reason());
                    case WITHDRAWN -> "withdrew" + on + "." + reason(((PatientWithdrawn) fact).reason());
                    case DIED ->
                        "died" + on + part(": ", ((PatientDied) fact).cause())
                                + relation(((PatientDied) fact).related()) + ".";
                    case RULED_NON_EVALUABLE ->
                        "was ruled non-evaluable" + on + "." + reason(((PatientRuledNonEvaluable) fact).reason());
                };
    }

    /** A value after its lead, or nothing when there is no value. */
    public static String part(String lead, @Nullable Object value) {
        return value == null ? "" : lead + value;
    }

    private static String enrolled(PatientEnrolled enrolled) {
        return "was enrolled on " + enrolled.date() + place(enrolled)
                + part(", randomised against control for arm ", enrolled.offered())
                + part(", to replace ", enrolled.replaces())
                + (enrolled.started() ? "." : ". Treatment is yet to start.");
    }

    private static String imported(PatientImported imported) {
        return "was imported, as treated outside DoseLedger from " + imported.date() + place(imported) + "."
                + (imported.asOf() == null
                        ? ""
                        : " That is not a real date, nor are those of the imported reports: the file had none, and they were worked out from the as-of date "
                                + imported.asOf() + ".");
    }

    private static String adverse(AdverseEventReported event) {
        return "had " + (Objects.equals(event.serious(), true) ? "a serious" : "an") + " adverse event on "
                + event.date() + ": " + event.term() + ", grade " + event.grade() + relation(event.related())
                + (Objects.equals(event.suspectedDlt(), true) ? ", suspected to be a DLT." : ".");
    }

    private static String relation(@Nullable Boolean related) {
        return related == null ? "" : related ? ", related to the treatment" : ", not related to the treatment";
    }

    private static String place(Admission admission) {
        String where = admission.dose() == null
                ? " in control " + admission.arm()
                : " in arm " + admission.arm() + " at dose " + admission.dose()
                        + (admission.backfill() ? ", as backfill" : ", cohort " + admission.cohort());
        return part(" at site ", admission.site()) + where + part(", population ", admission.population());
    }

    private static String reason(@Nullable String reason) {
        return part(" Reason: ", reason);
    }
}
