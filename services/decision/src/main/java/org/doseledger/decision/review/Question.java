package org.doseledger.decision.review;

import java.util.Optional;
import java.util.regex.Pattern;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.ConcernOpened;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.safeguard.Ceiling;
import org.doseledger.engine.conduct.state.Oversight;
import org.doseledger.engine.conduct.state.TrialState;
import org.jspecify.annotations.Nullable;

/**
 * An open concern, as the committee reads it.
 *
 * @param raised the entry of its alert
 * @param meanwhile what it holds back until it is answered
 * @param patient the one whom it concerns, if there is one and they are still in the trial
 */
public record Question(
        ConcernOpened concern,
        Entry raised,
        String meanwhile,
        @Nullable PatientSummary patient) {
    /** An alert ends by saying what waits for the answer, which is shown apart and is untrue afterwards. */
    private static final Pattern MEANWHILE = Pattern.compile(
            " (The dose cannot rise|Nobody is enrolled or started in the arm) until the committee has answered this\\.$");

    static Question of(ArmSummary arm, Oversight.Concern open) {
        ConcernOpened concern = open.event();
        TrialState trial = arm.trial();
        return new Question(
                concern,
                trial.alert(concern.id()).orElseThrow().raised(),
                concern.stopsEnrolment()
                        ? "Nobody is enrolled or started in the arm until this is answered."
                        : "No cohort starts above dose "
                                + Ceiling.of(
                                        arm.arm(),
                                        arm.track(),
                                        concern,
                                        arm.track().recommendation())
                                + " until this is answered.",
                Optional.ofNullable(concern.patient())
                        .flatMap(trial::patient)
                        .map(patient -> new PatientSummary(trial, patient, trial.today()))
                        .orElse(null));
    }

    static String whatHappened(AlertRaised alert) {
        return MEANWHILE.matcher(alert.message()).replaceFirst("");
    }

    public String id() {
        return concern.id();
    }

    public String kind() {
        return Display.words(Display.code(concern.kind()));
    }

    public String whatHappened() {
        return whatHappened((AlertRaised) raised.event());
    }
}
