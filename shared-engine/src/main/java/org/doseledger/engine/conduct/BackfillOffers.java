package org.doseledger.engine.conduct;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.safeguard.Ceiling;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Backfills;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.Backfill;
import org.doseledger.engine.recommendation.Recommendation;
import org.jspecify.annotations.Nullable;

/** What an arm can give a patient who is to join a cleared dose, beside its escalation. */
public final class BackfillOffers {
    private BackfillOffers() {}

    /** A place at the highest dose that is open, with a cohort of 0, or the reason why there is none. */
    public static Offer of(TrialState trial, ArmState arm, @Nullable String population, LocalDate date) {
        Offer escalation = Offers.of(trial, arm, population, date);
        if (!(escalation instanceof Offer.Barrier barrier)) {
            return closed("Arm " + arm.id() + " has a place in its escalation, which is filled before any backfill.");
        }
        if (Set.of(
                        Offer.Cause.ARM_STOPPED,
                        Offer.Cause.SAFETY_HOLD,
                        Offer.Cause.ARM_PAUSED,
                        Offer.Cause.POPULATION_NOT_OPEN)
                .contains(barrier.cause())) {
            return barrier;
        }
        Track track = arm.track(population)
                .filter(each -> population == null
                        || population.equals(each.recommendation().population()))
                .orElse(null);
        if (track == null) {
            return new Offer.Barrier(
                    Offer.Cause.POPULATION_NOT_OPEN,
                    "Arm " + arm.id() + " has no backfill for that 'population'.",
                    null);
        }
        if (track.cohortHeld() || !arm.oversight().concerns().isEmpty()) {
            return new Offer.Barrier(
                    Offer.Cause.AWAITING_COMMITTEE,
                    "Arm " + arm.id() + "'s backfill is closed until the committee has decided.",
                    null);
        }
        return cleared(arm, track).stream()
                .filter(dose -> withinCommitteesWord(trial, arm, track, dose))
                .flatMap(dose -> placeAt(trial, arm, track, dose).stream())
                .findFirst()
                .map(place -> Offers.paced(place, arm, population, date))
                .orElseGet(() -> closed("Arm " + arm.id() + " has no backfill place open."));
    }

    /** The doses that the latest recommendation has cleared, the highest first. */
    public static List<String> cleared(ArmState arm, Track track) {
        Recommendation latest = track.recommendation();
        List<String> order = arm.design().orderings().get(latest.ordering() - 1).doses();
        return latest.doses().stream()
                .filter(Recommendation.DoseEstimate::cleared)
                .map(Recommendation.DoseEstimate::id)
                .sorted(Comparator.<String>comparingInt(order::indexOf).reversed())
                .toList();
    }

    /** Tells the committee when places that it opened have closed by themselves. */
    static void alertClosed(Draft draft, String arm, Track was, Track track) {
        for (Backfills.Opened opened : was.backfills().opened()) {
            if (!(draft.accepted() instanceof CommitteeDecided)
                    && !track.backfills().opened().contains(opened)) {
                draft.alert(
                        AlertRaised.Kind.BACKFILL_CLOSED,
                        arm,
                        "Arm " + arm + ": backfill at dose " + opened.dose() + " has closed",
                        "Dose " + opened.dose() + " is no longer cleared. The committee can open it again once it is.");
            }
        }
    }

    private static boolean withinCommitteesWord(TrialState trial, ArmState arm, Track track, String dose) {
        CommitteeDecided confirmation = track.confirmation();
        String overruled = track.overruledTo();
        String set = confirmation != null ? confirmation.dose() : overruled != null ? overruled : track.voidedAt();
        return (set == null ? confirmation == null : !arm.isBelow(set, dose, track.recommendation()))
                && Ceiling.over(arm, track, track.recommendation(), dose, trial.today())
                        .isEmpty();
    }

    /** The committee's places come first, and then the design's own. */
    private static Optional<Offer.Place> placeAt(TrialState trial, ArmState arm, Track track, String dose) {
        String population = track.recommendation().population();
        List<Patient> holders = arm.patients().stream()
                .filter(patient -> arm.holdsPlace(patient, trial.today())
                        && track.covers(patient.admission().population()))
                .toList();
        for (Backfills.Opened opened : track.backfills().opened()) {
            long taken = holders.stream()
                    .filter(patient -> patient.admission().backfill()
                            && patient.admittedAt() > opened.decision()
                            && dose.equals(patient.admission().dose()))
                    .count();
            if (opened.dose().equals(dose) && taken < opened.places()) {
                return Optional.of(new Offer.Place(
                        dose,
                        0,
                        (int) (opened.places() - taken),
                        population,
                        opened.recommendation(),
                        opened.decision()));
            }
        }
        Backfill rule = arm.design().backfill();
        long left = rule == null || track.backfills().shut().contains(dose)
                ? 0
                : rule.patientsAtDose()
                        - holders.stream()
                                .filter(patient -> dose.equals(patient.dose()))
                                .count();
        return left > 0
                ? Optional.of(new Offer.Place(dose, 0, (int) left, population, track.recommendationSeq(), null))
                : Optional.empty();
    }

    private static Offer closed(String message) {
        return new Offer.Barrier(Offer.Cause.BACKFILL_CLOSED, message, null);
    }
}
