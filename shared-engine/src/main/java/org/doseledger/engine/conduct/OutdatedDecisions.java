package org.doseledger.engine.conduct;

import java.util.List;
import java.util.Optional;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Mandate;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.recommendation.Observation;
import org.doseledger.engine.recommendation.Recommendation;
import org.jspecify.annotations.Nullable;

/** Tells the committee when new information changes a recommendation that it has already acted on. */
final class OutdatedDecisions {
    private OutdatedDecisions() {}

    static void alert(Draft draft, ArmState before, Track was, Track track) {
        Event cause = draft.accepted();
        if (was.decided().isEmpty() || cause instanceof CommitteeDecided || cause instanceof PatientEnrolled) {
            return;
        }
        ArmState arm = draft.arm(before.id());
        Optional<String> message = standingDecision(arm, was, track);
        // A visit that is reported late is routine; it matters only while the decision still stands.
        if (message.isEmpty() && !(cause instanceof FollowUpRecorded)) {
            message = pastDecision(before, arm, track);
        }
        message.ifPresent(text -> draft.alert(
                AlertRaised.Kind.DECISION_OUTDATED,
                arm.id(),
                "Arm " + arm.id() + ": new information changes a recommendation that the committee acted on",
                text));
    }

    /** The latest decision, when nobody has been enrolled since: the recommendation has moved from under it. */
    private static Optional<String> standingDecision(ArmState arm, Track was, Track track) {
        Mandate latest = was.decided().get(was.decided().size() - 1);
        boolean used = arm.patients().stream()
                .anyMatch(patient -> patient.admittedAt() > latest.decision()
                        && !patient.admission().backfill()
                        && track.covers(patient.admission().population()));
        String earlier = outcome(was.recommendation());
        String now = outcome(track.recommendation());
        if (used || earlier.equals(now)) {
            return Optional.empty();
        }
        return Optional.of(describe(latest) + " The recommendation has now moved from " + earlier + " to " + now + ".");
    }

    /** Any decision, when what is now known of the days before it would have given another dose. */
    private static Optional<String> pastDecision(ArmState before, ArmState arm, Track track) {
        for (int i = track.decided().size() - 1; i >= 0; i--) {
            Mandate decided = track.decided().get(i);
            List<Observation> knownBefore = observedFor(decided, before);
            List<Observation> knownNow = observedFor(decided, arm);
            if (knownNow.equals(knownBefore) || !arm.design().equals(before.design())) {
                break;
            }
            String now = dose(Hindsight.recommend(arm, track, knownNow).dose());
            if (!now.equals(dose(decided.dose()))
                    && !now.equals(
                            dose(Hindsight.recommend(arm, track, knownBefore).dose()))) {
                return Optional.of(describe(decided)
                        + " With what is now known of the time up to that day, the model gives " + now + ".");
            }
        }
        return Optional.empty();
    }

    private static List<Observation> observedFor(Mandate decided, ArmState arm) {
        return Hindsight.observations(
                arm.design(),
                arm.patients().stream()
                        .filter(patient -> patient.admittedAt() < decided.decision())
                        .toList(),
                decided.date(),
                arm.engine().edition());
    }

    private static String describe(Mandate decided) {
        return "On " + decided.date() + " the committee decided on dose " + decided.dose() + " (event "
                + decided.decision() + ", on recommendation " + decided.recommendation() + ").";
    }

    private static String outcome(Recommendation recommendation) {
        return dose(
                recommendation.finalDose() == null
                        ? recommendation.dose()
                        : recommendation.finalDose().dose());
    }

    private static String dose(@Nullable String dose) {
        return dose == null ? "no dose" : "dose " + dose;
    }
}
