package org.doseledger.engine.conduct;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.safeguard.DoNotStart;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.Track;
import org.jspecify.annotations.Nullable;

/** Warns the sites of patients who have a dose but have not started, and so can still be spared it. */
final class UnstartedPatients {
    private UnstartedPatients() {}

    /** Whenever {@link DoNotStart} comes to stand for a patient, or gets another cause, or a new DLT adds to it. */
    static void afterAnyChange(Draft draft, ArmState before, ArmState arm) {
        List<DoNotStart> known = draft.upgraded() || arm.hasNewDltSince(before) ? List.of() : DoNotStart.in(before);
        for (Patient patient : arm.patients()) {
            DoNotStart.of(arm, patient)
                    .filter(bar -> !known.contains(bar))
                    .ifPresent(bar -> alert(draft, arm, patient, bar.why()));
        }
    }

    /** In an edition without that, after new data: everybody if the arm is held, and otherwise those above the recommendation. */
    static void afterData(Draft draft, ArmState arm, Track track) {
        String dose = track.recommendation().dose();
        if (dose == null || arm.is(ArmState.Condition.HELD)) {
            warn(draft, arm, track, null, "the arm is now held for safety");
        } else {
            warn(draft, arm, track, dose, "the recommendation is now dose " + dose);
        }
    }

    static void afterDecision(Draft draft, ArmState arm, Track track, CommitteeDecided decided) {
        switch (decided.decision()) {
            case PAUSE -> warn(draft, arm, track, null, "the committee has paused the arm");
            case STOP -> warn(draft, arm, track, null, "the committee has stopped the arm");
            case OVERRULE, RESUME -> {
                if (decided.dose() != null
                        && track.gist(decided.recommendation()).isPresent()) {
                    warn(draft, arm, track, decided.dose(), "the committee has now set dose " + decided.dose());
                }
            }
            default -> {}
        }
    }

    private static void warn(Draft draft, ArmState arm, Track track, @Nullable String ceiling, String why) {
        for (Patient patient : arm.patients()) {
            String dose = requireNonNull(patient.dose());
            if (patient.awaitsTreatment()
                    && track.covers(patient.admission().population())
                    && (ceiling == null || arm.isBelow(ceiling, dose, track.recommendation()))) {
                alert(draft, arm, patient, why);
            }
        }
    }

    private static void alert(Draft draft, ArmState arm, Patient patient, String why) {
        draft.derive(new AlertRaised(
                draft.nextAlertId(),
                AlertRaised.Kind.DOSE_TOO_HIGH,
                arm.id(),
                patient.id(),
                patient.site(),
                "Do not start patient " + patient.id() + " on dose " + patient.dose(),
                "Patient " + patient.id() + " was assigned dose " + patient.dose() + " in arm " + arm.id()
                        + " and has not started, but " + why + ". Ask the committee before treatment begins.",
                List.of()));
    }
}
