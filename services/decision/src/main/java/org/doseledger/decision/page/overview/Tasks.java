package org.doseledger.decision.page.overview;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.doseledger.decision.page.TrialView;
import org.doseledger.decision.page.overview.Task.Urgency;
import org.doseledger.decision.review.ArmSummary;
import org.doseledger.decision.review.Decision;
import org.doseledger.decision.review.Display;
import org.doseledger.decision.review.PatientSummary;
import org.doseledger.decision.review.Question;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.state.Alert;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.rules.Words;
import org.jspecify.annotations.Nullable;

/** Gathers what waits for the visitor in one trial. */
final class Tasks {
    private final TrialView trial;
    private final List<Task> tasks = new ArrayList<>();

    private Tasks(TrialView trial) {
        this.trial = trial;
    }

    /** Most urgent first. */
    static List<Task> in(TrialView trial) {
        Tasks found = new Tasks(trial);
        if (trial.isCommittee() || trial.isStatistician()) {
            found.forOversight();
        }
        if (trial.isSite()) {
            found.forSite();
        }
        if (trial.isAdmin() && trial.lacksContacts()) {
            found.add(Urgency.DUE, "Contacts", "nobody is told of its alerts", trial.link() + "/contacts", null);
        }
        return found.tasks.stream().distinct().sorted(Task.URGENT_FIRST).toList();
    }

    private void forOversight() {
        Set<String> asked = new HashSet<>();
        for (ArmSummary arm : trial.arms()) {
            for (Question question : arm.questions()) {
                if (asked.add(question.id())) {
                    add(
                            question.concern().stopsEnrolment() ? Urgency.ARM_HALTED : Urgency.SAFETY,
                            "Concern",
                            question.concern().title(),
                            arm.address(trial.isCommittee() ? "/decision" : ""),
                            question.raised().recordedAt());
                }
            }
            if (trial.isCommittee()) {
                decide(arm);
            }
        }
        int others = 0;
        for (Alert alert : trial.state().alerts()) {
            AlertRaised raised = alert.event();
            if (alert.acknowledged() || asked.contains(raised.id())) {
                continue;
            }
            if (raised.kind().safety()) {
                add(
                        raised.kind() == AlertRaised.Kind.DOSE_TOO_HIGH ? Urgency.PATIENT_AT_RISK : Urgency.SAFETY,
                        "Safety alert",
                        raised.title(),
                        trial.link() + "/alerts?alert=" + Display.encoded(raised.id()),
                        alert.raised().recordedAt());
            } else {
                others++;
            }
        }
        if (trial.isCommittee() && others > 0) {
            add(
                    Urgency.ROUTINE,
                    "Alerts",
                    Words.count(others, "alert") + " to acknowledge",
                    trial.link() + "/alerts",
                    null);
        }
    }

    private void decide(ArmSummary arm) {
        List<Entry> signatures = arm.signatures().stream().map(Decision::entry).toList();
        boolean held = arm.arm().is(ArmState.Condition.HELD);
        if (signatures.stream()
                .anyMatch(signed -> signed.actor().id().equals(trial.actor().id()))) {
            add(
                    Urgency.ROUTINE,
                    "Signed",
                    arm.name() + " waits for another member's signature",
                    arm.address("/decision"),
                    null);
        } else if (!signatures.isEmpty()) {
            Entry first = signatures.get(0);
            add(
                    held || !arm.questions().isEmpty() ? Urgency.ARM_HALTED : Urgency.HOLDS_OTHERS_UP,
                    "Signature",
                    arm.name() + " needs your signature beside " + first.actor().name() + "'s",
                    arm.link("/decision") + "&join=" + first.seq(),
                    first.recordedAt());
        } else if (arm.awaitsDecision() && (held || arm.questions().isEmpty())) {
            add(
                    held ? Urgency.ARM_HALTED : Urgency.HOLDS_OTHERS_UP,
                    "Decision",
                    arm.name() + " needs the committee's decision",
                    arm.address("/decision"),
                    null);
        }
    }

    private void forSite() {
        SiteDay day = SiteDay.of(trial);
        for (PatientSummary patient : day.barred()) {
            add(
                    Urgency.PATIENT_AT_RISK,
                    "Do not start",
                    "Do not start patient " + patient.id() + " on dose "
                            + patient.patient().dose(),
                    patient.link(),
                    null);
        }
        count(Urgency.HOLDS_OTHERS_UP, "Overdue", day.awaited(), " whose follow-up holds up a decision");
        count(Urgency.DUE, "Overdue", day.overdue(), " overdue for a visit");
        count(Urgency.DUE, "Treatment", day.unstarted(), " yet to start");
        count(Urgency.ROUTINE, "Visits", day.due(), " due for a visit");
    }

    private void count(Urgency urgency, String kind, List<PatientSummary> patients, String what) {
        if (!patients.isEmpty()) {
            add(urgency, kind, Words.count(patients.size(), "patient") + what, trial.link() + "/today", null);
        }
    }

    private void add(Urgency urgency, String kind, String text, String link, @Nullable Instant since) {
        tasks.add(new Task(urgency, kind, trial.id(), text, link, since));
    }
}
