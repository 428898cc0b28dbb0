package org.doseledger.engine.conduct;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.doseledger.engine.conduct.event.Admission;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.CohortInterrupted;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.DoseRecommended;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Cohort;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.edition.ConductFeature;
import org.jspecify.annotations.Nullable;

/**
 * Only an enrolment, follow-up without a DLT or a decision raises the dose on offer. When anything else would, this
 * holds enrolment for the committee. It compares the offers before and after, whatever the event was.
 */
final class RisingDose {
    private RisingDose() {}

    /** Holds a track if recording this recommendation would put a higher dose on offer, and says whether it did. */
    static boolean hold(Draft draft, Track track, DoseRecommended next) {
        ArmState was = draft.before().arm(next.arm()).orElse(null);
        if (was == null
                || !draft.has(ConductFeature.RISES_NEED_EVIDENCE)
                || mayRise(draft, was, draft.arm(next.arm()))) {
            return false;
        }
        String earlier = offered(draft.before(), next.arm(), track);
        String now = earlier == null ? null : offered(draft.suppose(next), next.arm(), track);
        if (earlier == null || now == null || !draft.arm(next.arm()).isBelow(earlier, now, next.recommendation())) {
            return false;
        }
        Cohort cohort = track.cohort();
        draft.derive(
                cohort == null
                        ? new CohortInterrupted(next.arm(), 0, true, track.population())
                        : new CohortInterrupted(next.arm(), cohort.number(), true));
        draft.alert(
                AlertRaised.Kind.COHORT_INTERRUPTED,
                next.arm(),
                "Arm " + next.arm() + ": enrolment is held for the committee",
                "The dose on offer would have risen from " + earlier + " to " + now
                        + ", and not because of an enrolment, follow-up without a DLT or a decision.");
        return true;
    }

    /** An import that brings patients or visits may raise the dose as they would, unless it also takes something back. */
    private static boolean mayRise(Draft draft, ArmState was, ArmState arm) {
        if (draft.recorded(CommitteeDecided.class).findAny().isPresent()) {
            return true;
        }
        boolean timePassed = arm.design().followUp().basis() == FollowUp.Basis.CALENDAR
                && draft.state().today().isAfter(draft.before().today());
        return timePassed || (bringsEvidence(draft, arm) && takesNothingBack(was, arm));
    }

    private static boolean bringsEvidence(Draft draft, ArmState arm) {
        long known = draft.before().seq();
        return arm.patients().stream()
                .flatMap(patient -> patient.facts().stream())
                .anyMatch(fact -> fact.seq() > known
                        && (fact.event() instanceof Admission || fact.event() instanceof FollowUpRecorded));
    }

    private static boolean takesNothingBack(ArmState was, ArmState arm) {
        Map<String, Patient> now = arm.patients().stream().collect(Collectors.toMap(Patient::id, patient -> patient));
        return was.patients().stream().allMatch(old -> {
            Patient patient = now.get(old.id());
            return patient != null
                    && Objects.equals(patient.dose(), old.dose())
                    && patient.evaluable() == old.evaluable();
        });
    }

    private static @Nullable String offered(TrialState trial, String arm, Track track) {
        return Offers.atAnyPace(trial, trial.arm(arm).orElseThrow(), track.population()) instanceof Offer.Place place
                ? place.dose()
                : null;
    }
}
