package org.doseledger.engine.conduct;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.doseledger.engine.conduct.safeguard.Pacing;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Cohort;
import org.doseledger.engine.conduct.state.Mandate;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.Recommendation;
import org.jspecify.annotations.Nullable;

/** Works out what an arm can give the next patient. Enrolment and the pages both ask here, so they cannot disagree. */
public final class Offers {
    private Offers() {}

    /** The offer to a patient enrolled on that date. A null population means the open one. */
    public static Offer of(TrialState trial, ArmState arm, @Nullable String population, LocalDate date) {
        return paced(atAnyPace(trial, arm, population), arm, population, date);
    }

    static Offer paced(Offer offer, ArmState arm, @Nullable String population, LocalDate date) {
        if (!(offer instanceof Offer.Place place)) {
            return offer;
        }
        return Pacing.forEnrolment(arm, arm.track(population).orElseThrow(), place.dose())
                .filter(wait -> date.isBefore(wait.from()))
                .<Offer>map(wait -> new Offer.Barrier(
                        Offer.Cause.PACE_CAPPED,
                        wait.limit() + " The next patient can be enrolled from " + wait.from() + ".",
                        wait.from()))
                .orElse(offer);
    }

    /** The offer to a patient who comes late enough for every limit on the pace. */
    static Offer atAnyPace(TrialState trial, ArmState arm, @Nullable String population) {
        String name = "Arm " + arm.id();
        if (arm.is(ArmState.Condition.STOPPED)) {
            return barrier(Offer.Cause.ARM_STOPPED, name + " was stopped by the committee.");
        }
        if (arm.is(ArmState.Condition.HELD)) {
            return barrier(Offer.Cause.SAFETY_HOLD, name + " is held for safety until the committee resumes it.");
        }
        if (arm.is(ArmState.Condition.COMPLETED)) {
            return barrier(Offer.Cause.ARM_COMPLETED, name + " has completed recruitment.");
        }
        if (arm.is(ArmState.Condition.PAUSED)) {
            return barrier(Offer.Cause.ARM_PAUSED, name + " is paused until the committee resumes it.");
        }
        Optional<Track> track = arm.track(population).filter(each -> isOpenTo(each, population));
        if (track.isEmpty()) {
            String open = arm.tracks().stream()
                    .filter(each -> each.hasRecommendation() && isOpenTo(each, null))
                    .map(each -> each.recommendation().population())
                    .filter(Objects::nonNull)
                    .collect(Collectors.joining(" or "));
            return barrier(
                    Offer.Cause.POPULATION_NOT_OPEN,
                    open.isEmpty()
                            ? name + " has no populations to choose from."
                            : name + " is enrolling only population " + open + ": name it as 'population'.");
        }
        return onTrack(trial, arm, track.get());
    }

    private static boolean isOpenTo(Track track, @Nullable String population) {
        Recommendation recommendation = track.recommendation();
        boolean recruiting = recommendation.action() == Recommendation.Action.ENROL
                || recommendation.action() == Recommendation.Action.WAIT;
        return recruiting && (population == null || population.equals(recommendation.population()));
    }

    private static Offer onTrack(TrialState trial, ArmState arm, Track track) {
        Recommendation recommendation = track.recommendation();
        Cohort cohort = track.cohort();
        Optional<String> awaited = Precedence.awaitsCommittee(arm, track, recommendation, trial.today());
        if (awaited.isPresent()) {
            return barrier(
                    Offer.Cause.AWAITING_COMMITTEE, "Arm " + arm.id() + " waits for the committee. " + awaited.get());
        }
        if (track.cohortHeld()) {
            return barrier(
                    Offer.Cause.AWAITING_COMMITTEE,
                    "Arm " + arm.id() + " waits for the committee: new data have put the dose that was set in doubt.");
        }
        int places = arm.places(track, trial.today());
        if (cohort != null && places > 0) {
            return new Offer.Place(
                    cohort.dose(),
                    cohort.number(),
                    places,
                    recommendation.population(),
                    cohort.recommendation(),
                    cohort.decision());
        }
        Mandate mandate = track.mandate();
        String dose = mandate == null ? requireNonNull(recommendation.dose()) : mandate.dose();
        int size = Math.min(arm.cohortSize(dose, trial.today()), arm.room());
        Optional<String> untreated = Precedence.untreatedStep(arm, track, recommendation);
        if (untreated.isPresent() && !recommendation.provisional()) {
            return barrier(Offer.Cause.COHORT_FULL, untreated.get());
        }
        if (recommendation.action() != Recommendation.Action.ENROL || size == 0) {
            return cohortFull(trial, arm, cohort, recommendation);
        }
        if (mandate != null) {
            return new Offer.Place(
                    mandate.dose(),
                    arm.nextCohortNumber(),
                    size,
                    recommendation.population(),
                    mandate.recommendation(),
                    mandate.decision());
        }
        if (trial.design().approval() == TrialDesign.Approval.COMMITTEE) {
            return barrier(
                    Offer.Cause.AWAITING_COMMITTEE,
                    "Arm " + arm.id() + "'s next cohort starts when the committee has decided its dose.");
        }
        return new Offer.Place(
                dose, arm.nextCohortNumber(), size, recommendation.population(), track.recommendationSeq(), null);
    }

    private static Offer cohortFull(
            TrialState trial, ArmState arm, @Nullable Cohort cohort, Recommendation recommendation) {
        FollowUp followUp = arm.design().followUp();
        int minimum = arm.design().cohort().minFollowUpDays();
        List<Patient> awaited = cohort == null
                ? List.of()
                : arm.members(cohort, trial.today()).stream()
                        .filter(patient -> !patient.hasDlt(followUp) && patient.days(followUp, trial.today()) < minimum)
                        .toList();
        if (awaited.isEmpty() && !arm.design().usesCrm()) {
            return barrier(
                    Offer.Cause.COHORT_FULL,
                    "Arm " + arm.id() + "'s next cohort must wait. " + String.join(" ", recommendation.reasons()));
        }
        LocalDate from = awaited.stream()
                .map(patient -> Objects.requireNonNullElse(patient.start(), trial.today())
                        .plusDays(minimum))
                .max(Comparator.naturalOrder())
                .orElse(null);
        String until = from == null ? "" : " Without a DLT, that is " + from + " at the earliest.";
        return new Offer.Barrier(
                Offer.Cause.COHORT_FULL,
                "Arm " + arm.id() + "'s cohort is full. The next one starts when each of its patients has " + minimum
                        + " days of follow-up or a DLT." + until,
                from);
    }

    private static Offer barrier(Offer.Cause cause, String message) {
        return new Offer.Barrier(cause, message, null);
    }
}
