package org.doseledger.engine.conduct;

import java.time.LocalDate;
import java.util.Objects;
import java.util.Optional;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.ConcernOpened;
import org.doseledger.engine.conduct.event.DayPassed;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.TreatmentEnded;
import org.doseledger.engine.conduct.event.TreatmentStarted;
import org.doseledger.engine.conduct.safeguard.Ceiling;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Cohort;
import org.doseledger.engine.conduct.state.Mandate;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.edition.ConductFeature;
import org.doseledger.engine.recommendation.Recommendation;
import org.jspecify.annotations.Nullable;

/**
 * Stops a dose from being given out once the data no longer support it.
 *
 * @param held whether the committee has to decide; if not, the cohort ends at its present size
 * @param why one sentence for the alert
 */
record Interruption(Cohort cohort, boolean held, String why) {
    /** What this decision does to a track's latest cohort, given the new fit. */
    static Optional<Interruption> of(Draft draft, ArmState arm, Track track, Recommendation fit) {
        Cohort cohort = track.cohort();
        String dose = fit.dose();
        ArmState before = draft.before().arm(arm.id()).orElse(null);
        if (cohort == null
                || dose == null
                || before == null
                || track.cohortHeld()
                || arm.is(ArmState.Condition.HELD)
                || arm.recruitmentEnded()
                || isRoutine(draft, before, arm, track)) {
            return Optional.empty();
        }
        boolean committee = draft.state().design().approval() == TrialDesign.Approval.COMMITTEE;
        boolean unfilled = arm.places(track, draft.state().today()) > 0;
        // Following the model once an overruling is void must not make a DLT raise the dose.
        String voided = unfilled && cohort.basis() == Cohort.Basis.VOIDED
                ? cohort.dose()
                : arm.hasNewDltSince(before) ? pendingOverruling(before, track) : null;
        boolean wouldRise = voided != null && arm.isBelow(voided, dose, fit);
        String voids = "A new DLT voids the committee's overruling to dose " + voided
                + ". The model now recommends dose " + dose + ".";
        if (wouldRise || (unfilled && cohort.basis() == Cohort.Basis.VOIDED)) {
            return Optional.of(new Interruption(cohort, committee || wouldRise, voids));
        }
        if (!unfilled || cohort.basis() == Cohort.Basis.OVERRULED) {
            return Optional.empty();
        }
        if (arm.isBelow(dose, cohort.dose(), fit)) {
            return Optional.of(new Interruption(
                    cohort,
                    committee,
                    "The cohort has dose " + cohort.dose() + ", and the recommendation is now below it, at dose " + dose
                            + "."));
        }
        Optional<String> limit = cohort.basis() == Cohort.Basis.IMPORTED
                ? limitOnImported(draft, arm, track, cohort, fit)
                : Optional.empty();
        if (limit.isPresent()) {
            return Optional.of(new Interruption(
                    cohort,
                    true,
                    "The cohort was imported at dose " + cohort.dose() + " with places left. " + limit.get()));
        }
        if (committee && cohort.basis() == Cohort.Basis.IMPORTED) {
            return Optional.of(new Interruption(
                    cohort,
                    true,
                    "The cohort was imported at dose " + cohort.dose()
                            + " with places left, and the committee has not decided on that dose."));
        }
        return Optional.empty();
    }

    /** A cohort that an import has just begun passed no ceiling and no overruling on its way in. */
    private static Optional<String> limitOnImported(
            Draft draft, ArmState arm, Track track, Cohort cohort, Recommendation fit) {
        if (!draft.has(ConductFeature.OVERRULINGS_LAST)
                || draft.before().arm(arm.id()).orElseThrow().nextCohortNumber() > cohort.number()) {
            return Optional.empty();
        }
        Mandate mandate = track.mandate();
        return mandate != null && mandate.overruling() && arm.isBelow(mandate.dose(), cohort.dose(), fit)
                ? Optional.of("The committee has set dose " + mandate.dose() + ".")
                : Ceiling.over(arm, track, fit, cohort.dose(), draft.state().today());
    }

    void alert(Draft draft, String arm) {
        draft.alert(
                AlertRaised.Kind.COHORT_INTERRUPTED,
                arm,
                "Arm " + arm + ": "
                        + (held
                                ? "enrolment is held for the committee"
                                : "cohort " + cohort.number() + " ends at its present size"),
                why);
    }

    /**
     * Enrolments and plain visits can tip a tie between orderings, which says nothing against a cohort's dose. Lifting
     * a safety hold is not routine: no cohort was judged while the hold lasted.
     */
    private static boolean isRoutine(Draft draft, ArmState before, ArmState arm, Track track) {
        if (draft.recorded(ConcernOpened.class)
                .anyMatch(concern -> concern.kind() == AlertRaised.Kind.ENGINE_CHANGED
                        && concern.arm().equals(arm.id()))) {
            return false;
        }
        Event cause = draft.accepted();
        boolean plain = tellsTheModelNothing(draft, before, arm, track)
                || cause instanceof PatientEnrolled
                || cause instanceof FollowUpRecorded
                || cause instanceof DayPassed
                || cause instanceof CommitteeDecided
                || cause instanceof TreatmentEnded
                || (cause instanceof TreatmentStarted started && isAsAssigned(started, before));
        return plain && !before.is(ArmState.Condition.HELD) && !arm.hasNewDltSince(before);
    }

    private static boolean tellsTheModelNothing(Draft draft, ArmState before, ArmState arm, Track track) {
        LocalDate today = draft.state().today();
        return draft.has(ConductFeature.CONCERNS)
                && arm.design().equals(before.design())
                && draft.state().designVersion() == draft.before().designVersion()
                && arm.history(track, today)
                        .patients()
                        .equals(before.history(track, today).patients());
    }

    private static boolean isAsAssigned(TreatmentStarted started, ArmState before) {
        return started.dose() == null
                || before.patients().stream()
                        .anyMatch(patient -> patient.id().equals(started.patient())
                                && Objects.equals(patient.dose(), started.dose()));
    }

    private static @Nullable String pendingOverruling(ArmState before, Track track) {
        return before.track(track.population())
                .map(Track::mandate)
                .filter(Mandate::overruling)
                .map(Mandate::dose)
                .orElse(null);
    }
}
