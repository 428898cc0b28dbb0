package org.doseledger.decision.review;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.doseledger.engine.conduct.OverdueVisits;
import org.doseledger.engine.conduct.concern.Harms;
import org.doseledger.engine.conduct.safeguard.DoNotStart;
import org.doseledger.engine.conduct.safeguard.Pacing;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Fact;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Control;
import org.doseledger.engine.rules.Words;
import org.jspecify.annotations.Nullable;

/**
 * A patient at a glance.
 *
 * @param today the day that visits are called due or overdue by
 */
public record PatientSummary(TrialState trial, Patient patient, LocalDate today) {
    /** A visit this near is listed among those that are due. */
    private static final int SOON_DAYS = 7;

    public String id() {
        return patient.id();
    }

    /** By the number of the admission, because a patient's id may hold a slash. */
    public String link() {
        return "/trials/" + Display.encoded(trial.id()) + "/patients/" + patient.admittedAt();
    }

    public ArmDesign design() {
        return trial.followedAs(patient);
    }

    public String treatment() {
        return patient.dose() == null ? "Control" : "Dose " + patient.dose();
    }

    /** As it was labelled when the patient was given it. */
    public String treatmentLabel() {
        Control control = trial.design().control();
        if (patient.dose() == null) {
            return control == null ? "" : control.label();
        }
        return trial.doseOf(patient)
                .map(dose -> Display.label(dose, design().unit()))
                .orElse("");
    }

    /** Whether an amendment has since given the dose another label. */
    public boolean relabelled() {
        return patient.dose() != null && !treatmentLabel().equals(Display.doseLabel(design(), patient.dose()));
    }

    public @Nullable DoNotStart doNotStart() {
        return arm().flatMap(arm -> DoNotStart.of(arm, patient)).orElse(null);
    }

    /** What keeps a patient from starting today who may start later. */
    public Pacing.@Nullable Wait startsFrom() {
        return arm().filter(arm -> patient.awaitsTreatment())
                .flatMap(arm -> Pacing.forStart(arm, patient))
                .filter(wait -> today.isBefore(wait.from()))
                .orElse(null);
    }

    public boolean overdue() {
        return OverdueVisits.of(trial, patient, today).isPresent();
    }

    public boolean holdsUpDecision() {
        return OverdueVisits.holdsUpDecision(trial, patient, today);
    }

    private Optional<ArmState> arm() {
        return trial.arm(patient.admission().arm());
    }

    /** An import without dates has only a start that was worked out from the days of follow-up. */
    public String started() {
        return Display.day(patient.start()) + (patient.startWorkedOut() ? " (worked out)" : "");
    }

    public boolean dlt() {
        return patient.hasDlt(design().followUp());
    }

    public int days() {
        return patient.days(design().followUp(), trial.today());
    }

    public @Nullable LocalDate due() {
        return patient.nextVisitDue(design());
    }

    public boolean dueSoon() {
        LocalDate due = due();
        return due != null && !due.isAfter(today.plusDays(SOON_DAYS));
    }

    public Status status() {
        if (patient.facts().stream().map(Fact::event).anyMatch(Harms::isDeath)) {
            return Status.danger(
                    !patient.evaluable() ? "Died; not evaluable" : dlt() ? "Died; DLT on day " + days() : "Died");
        } else if (!patient.evaluable()) {
            return Status.quiet("Not evaluable");
        } else if (dlt()) {
            return Status.danger("DLT on day " + days());
        } else if (patient.left() != null) {
            return Status.quiet("Withdrew");
        } else if (doNotStart() != null) {
            return Status.danger("Do not start");
        } else if (patient.start() == null) {
            return Status.waiting("Not yet started");
        } else if (patient.firstDlt() != null) {
            return Status.waiting("Toxicity after the window");
        }
        return due() == null ? Status.quiet("Window complete") : Status.good("In follow-up");
    }

    /** Null when no visit is due soon. */
    public @Nullable Status visit() {
        LocalDate due = due();
        if (due == null || !dueSoon()) {
            return null;
        }
        int late = (int) ChronoUnit.DAYS.between(due, today);
        if (late <= 0) {
            return Status.good(late == 0 ? "Due today" : "Due in " + Words.count(-late, "day"));
        }
        String label = Words.count(late, "day") + " late";
        return overdue() ? Status.danger(label) : Status.waiting(label);
    }
}
