package org.doseledger.engine.conduct;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.safeguard.Ceiling;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Cohort;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.edition.ConductFeature;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.rules.Words;

/** Brings what the data say into line with what the committee has done, so that no reader is told to enrol into a hold. */
final class Precedence {
    private Precedence() {}

    static Recommendation applyTo(Recommendation fit, ArmState arm, Track track, LocalDate today) {
        Recommendation.Action action = fit.action();
        List<String> reasons = new ArrayList<>();
        Cohort cohort = track.cohort();
        int places = arm.places(track, today);
        Optional<String> untreated = untreatedStep(arm, track, fit);
        Optional<String> awaited = awaitsCommittee(arm, track, fit, today);
        List<Recommendation.OpenConcern> concerns = Concerns.listed(arm, track, fit);
        boolean recruiting = action == Recommendation.Action.ENROL || action == Recommendation.Action.WAIT;
        if (arm.is(ArmState.Condition.STOPPED)) {
            action = fit.finalDose() == null ? Recommendation.Action.STOP_RECRUITING : Recommendation.Action.FINISHED;
            reasons.add("The committee has stopped this arm.");
        } else if (arm.is(ArmState.Condition.HELD) && action != Recommendation.Action.HOLD_FOR_SAFETY) {
            action = Recommendation.Action.HOLD_FOR_SAFETY;
            reasons.add(
                    "A safety rule fired earlier. It does not fire on these data, but only the committee can resume the arm.");
        } else if (recruiting && arm.is(ArmState.Condition.PAUSED)) {
            action = Recommendation.Action.WAIT;
            reasons.add("The committee has paused enrolment.");
        } else if (recruiting && awaited.isPresent()) {
            action = Recommendation.Action.WAIT;
            reasons.add(awaited.get());
        } else if (recruiting && track.cohortHeld()) {
            action = Recommendation.Action.WAIT;
            reasons.add("Enrolment waits for the committee: new data have put the dose that was set in doubt.");
        } else if (recruiting && cohort != null && places > 0) {
            // The ledger knows the cohort's own dose, which a member who was given another cannot change.
            return fit.inConduct(
                    Recommendation.Action.WAIT,
                    new Recommendation.OpenCohort(cohort.dose(), places),
                    fit.reasons(),
                    warnings(fit, arm),
                    concerns);
        } else if (action == Recommendation.Action.ENROL && untreated.isPresent()) {
            action = Recommendation.Action.WAIT;
            reasons.add(untreated.get());
        } else if (recruiting && track.mandate() != null && track.mandate().overruling()) {
            reasons.add("The committee has set dose " + track.mandate().dose()
                    + " for the next cohort, whatever is recommended here.");
        }
        reasons.addAll(fit.reasons());
        return fit.inConduct(action, null, reasons, warnings(fit, arm), concerns);
    }

    /**
     * Why the next cohort must wait, if it would go above a dose that has been given out but that nobody has yet had.
     * Otherwise the first patient to be treated could be on any dose at all.
     */
    static Optional<String> untreatedStep(ArmState arm, Track track, Recommendation fit) {
        String next = fit.dose();
        if (next == null || (track.mandate() != null && track.mandate().overruling())) {
            return Optional.empty();
        }
        return arm.patients().stream()
                .filter(waiting -> waiting.awaitsTreatment()
                        && track.covers(waiting.admission().population()))
                .filter(waiting -> arm.isBelow(requireNonNull(waiting.dose()), next, fit))
                .filter(waiting -> arm.patients().stream()
                        .noneMatch(other -> other.start() != null
                                && other.evaluable()
                                && !arm.isBelow(requireNonNull(other.dose()), requireNonNull(waiting.dose()), fit)))
                .findFirst()
                .map(waiting -> "Nobody in arm " + arm.id() + " has yet started dose " + waiting.dose() + ", so dose "
                        + next + " waits until somebody has.");
    }

    /** Why nobody may start until the committee has answered or decided, in a sentence. */
    static Optional<String> awaitsCommittee(ArmState arm, Track track, Recommendation fit, LocalDate today) {
        Optional<String> stopped = arm.oversight()
                .stoppingConcern()
                .map(concern -> "Nobody is enrolled until the committee has answered concern " + concern.id() + " ("
                        + Words.kebab(concern.kind()) + ").");
        return stopped.or(() -> fit.provisional() || arm.places(track, today) > 0
                ? Optional.empty()
                : Ceiling.overNextCohort(arm, track, fit, today));
    }

    /** The model is not told of a DLT after the window, since that confirms no follow-up either. */
    private static List<String> warnings(Recommendation fit, ArmState arm) {
        FollowUp followUp = arm.design().followUp();
        List<String> late = arm.patients().stream()
                .filter(patient -> patient.evaluable() && patient.firstDlt() != null && !patient.hasDlt(followUp))
                .map(patient -> requireNonNull(patient.dose()))
                .toList();
        if (late.isEmpty() || !arm.has(ConductFeature.LATE_DLTS_ARE_COUNTED)) {
            return fit.warnings();
        }

        return Stream.concat(
                        fit.warnings().stream(),
                        Stream.of(Words.lateDlts(arm.design(), late)
                                + " Such a patient counts only the follow-up that a visit confirmed."))
                .toList();
    }
}
