package org.doseledger.decision.review;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.doseledger.engine.conduct.BackfillOffers;
import org.doseledger.engine.conduct.Offer;
import org.doseledger.engine.conduct.Offers;
import org.doseledger.engine.conduct.Signatures;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.rules.Words;
import org.jspecify.annotations.Nullable;

/** An arm, or one of its side-by-side populations, at a glance. */
public record ArmSummary(TrialState trial, ArmState arm, Track track, Offer offer, LocalDate date) {
    public static ArmSummary of(TrialState trial, ArmState arm, Track track, LocalDate date) {
        return new ArmSummary(trial, arm, track, Offers.of(trial, arm, track.population(), date), date);
    }

    /** In order of priority. */
    public static List<ArmSummary> all(TrialState trial, LocalDate date) {
        return trial.arms().stream()
                .flatMap(arm -> arm.tracks().stream().map(track -> of(trial, arm, track, date)))
                .toList();
    }

    public String name() {
        return "Arm " + arm.id() + (track.population() == null ? "" : ", population " + track.population());
    }

    public String title() {
        return name()
                + (arm.design().label().isEmpty() ? "" : ": " + arm.design().label());
    }

    /** The address of the arm's page, or of a page under it, with a query that more can be joined to by {@code &}. */
    public String link(String under) {
        return "/trials/" + Display.encoded(trial.id()) + "/arms/" + Display.encoded(arm.id()) + under + "?population="
                + Display.encoded(Objects.toString(track.population(), ""));
    }

    /** The same, for when nothing more is joined to it. */
    public String address(String under) {
        return link(under).replaceFirst("\\?population=$", "");
    }

    /** Whom the recommendation is for; empty in an arm without populations. */
    public String population() {
        return arm.design().populations().stream()
                .filter(each -> each.id().equals(track.recommendation().population()))
                .map(each -> each.id() + (each.label().isEmpty() ? "" : " (" + each.label() + ")"))
                .findFirst()
                .orElse("");
    }

    public Status status() {
        if (!(offer instanceof Offer.Barrier barrier)) {
            return Status.good("Open");
        }
        return switch (barrier.cause()) {
            case SAFETY_HOLD -> Status.danger("Held for safety");
            case ARM_STOPPED -> Status.quiet("Stopped");
            case ARM_COMPLETED ->
                Status.quiet(track.recommendation().finalDose() == null ? "Recruitment complete" : "Finished");
            case ARM_PAUSED -> Status.waiting("Paused");
            case POPULATION_NOT_OPEN -> Status.quiet("Population closed");
            case COHORT_FULL -> Status.waiting("Cohort in follow-up");
            case AWAITING_COMMITTEE -> Status.waiting("Awaiting the committee");
            case BACKFILL_CLOSED -> Status.waiting("Backfill closed");
            case PACE_CAPPED -> Status.waiting("Pace capped");
        };
    }

    public Offer.@Nullable Place place() {
        return offer instanceof Offer.Place place ? place : null;
    }

    /** The place that a patient would get as backfill, if there is one. */
    public Offer.@Nullable Place backfill() {
        return BackfillOffers.of(trial, arm, track.population(), date) instanceof Offer.Place place ? place : null;
    }

    public Offer.@Nullable Barrier barrier() {
        return offer instanceof Offer.Barrier barrier ? barrier : null;
    }

    /** What {@link #dose} is. */
    public String doseMeaning() {
        if (confirmed()) {
            return "Confirmed final dose";
        } else if (track.recommendation().finalDose() != null) {
            return "Final dose, not yet confirmed";
        } else if (arm.recruitmentEnded()) {
            return "Best dose so far";
        }
        return track.recommendation().provisional() ? "Provisional next dose" : "Recommended next dose";
    }

    public @Nullable String dose() {
        Recommendation.FinalDose finalDose = track.recommendation().finalDose();
        if (confirmed()) {
            return requireNonNull(track.confirmation()).dose();
        }
        return finalDose == null ? track.recommendation().dose() : finalDose.dose();
    }

    /** Whether {@link #dose} must not look like an instruction: nobody may start on it, or a safety hold puts a final dose in doubt. */
    public boolean unsettled() {
        Offer.Place place = place();
        return confirmed()
                ? arm.is(ArmState.Condition.HELD) || !arm.oversight().concerns().isEmpty()
                : place == null || !place.dose().equals(dose());
    }

    public String doseLabel() {
        return Display.doseLabel(arm.design(), dose());
    }

    public int patients() {
        return track.recommendation().doses().stream()
                .mapToInt(Recommendation.DoseEstimate::patients)
                .sum();
    }

    public int dlts() {
        return track.recommendation().doses().stream()
                .mapToInt(Recommendation.DoseEstimate::dlts)
                .sum();
    }

    /** Whether the arm cannot go on, or be concluded, until the committee signs something. */
    public boolean awaitsDecision() {
        Offer.Barrier barrier = barrier();
        boolean blocked = barrier != null
                && (barrier.cause() == Offer.Cause.SAFETY_HOLD || barrier.cause() == Offer.Cause.AWAITING_COMMITTEE);
        return blocked
                || !arm.oversight().concerns().isEmpty()
                || !signatures().isEmpty()
                || (track.recommendation().finalDose() != null && !confirmed());
    }

    /** Oldest first. */
    public List<Question> questions() {
        return arm.oversight().concerns().stream()
                .map(concern -> Question.of(this, concern))
                .toList();
    }

    /** Those given to a decision that needs more. */
    public List<Decision> signatures() {
        return Signatures.pending(arm).stream().map(Decision::of).toList();
    }

    /** What the next patient would get, in a sentence. */
    public String outlook() {
        Offer.Place place = place();
        if (place != null) {
            return "The next patient gets " + named(place.dose()) + ".";
        }
        Offer.Place backfill = backfill();
        return requireNonNull(barrier()).message() + " " + doseMeaning() + ": " + named(dose()) + "."
                + (backfill == null
                        ? ""
                        : " Backfill has " + Words.count(backfill.places(), "place") + " at " + named(backfill.dose())
                                + ".");
    }

    private String named(@Nullable String dose) {
        String label = Display.doseLabel(arm.design(), dose);
        return dose == null ? "no dose" : "dose " + dose + (label.isEmpty() ? "" : " (" + label + ")");
    }

    private boolean confirmed() {
        return track.confirmation() != null;
    }
}
