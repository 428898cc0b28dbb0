package org.doseledger.engine.conduct;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Gist;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.recommendation.Recommendation;

/** Whether the recommendation that a committee saw is still the one before it. */
final class Staleness {
    private Staleness() {}

    static boolean isCurrent(ArmState arm, long recommendation) {
        return recommendation > arm.oversight().questionedAt()
                && arm.tracks().stream()
                        .anyMatch(track -> track.gist(recommendation).equals(Optional.of(Gist.of(track.latest()))));
    }

    /**
     * The track whose recommendation a decision names.
     *
     * @throws Refusal when there is none, or newer evidence has changed it
     */
    static Track require(ArmState arm, CommitteeDecided.Submission asked) {
        Track track = arm.tracks().stream()
                .filter(each -> each.gist(asked.recommendation()).isPresent())
                .findFirst()
                .orElseThrow(() -> Refusal.conflict(
                        "unknown-recommendation",
                        "Event " + asked.recommendation() + " is not a recommendation for arm " + arm.id()
                                + ". The latest is event " + arm.tracks().get(0).recommendationSeq() + "."));
        List<String> changes = new ArrayList<>(Gist.of(track.latest())
                .changesSince(track.gist(asked.recommendation()).orElseThrow()));
        // A concern is no reason to refuse a pause or a stop.
        if (asked.recommendation() < arm.oversight().questionedAt()
                && !asked.decision().halts()) {
            changes.add("A concern has been opened since.");
        }
        Track current = track;
        if (asked.decision() == CommitteeDecided.Kind.RESUME) {
            // A resume waives the rules of every population, so it must have seen the evidence behind them all.
            for (Track other : arm.tracks()) {
                if (other.recommendationSeq() > current.recommendationSeq()
                        && !other.recommendation()
                                .fired(Recommendation.RuleKind.SAFETY)
                                .isEmpty()
                        && other.changedSince(track, asked.recommendation())) {
                    changes.add("A safety rule fires for population " + other.population() + ".");
                    current = other;
                }
            }
        }
        if (!changes.isEmpty()) {
            throw Refusal.conflict(
                    "stale-recommendation",
                    "Newer evidence has changed recommendation " + asked.recommendation() + ". "
                            + String.join(" ", changes) + " Decide on recommendation " + current.recommendationSeq()
                            + " instead.");
        }
        return track;
    }
}
