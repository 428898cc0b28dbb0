package org.doseledger.engine.conduct;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.doseledger.engine.conduct.concern.Finding;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.FactWords;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.rules.Words;

/** What a new engine makes of the data behind an arm's last recommendation. */
final class EngineChange {
    private EngineChange() {}

    /** Empty when it gives the same dose, action and final dose. The arm is under the new engine, and otherwise as the old one left it. */
    static Optional<Finding> of(ArmState arm, LocalDate today) {
        List<String> changes = new ArrayList<>();
        for (Track track : arm.tracks()) {
            String was = outcome(track.recommendation());
            String now =
                    outcome(Precedence.applyTo(arm.engine().recommend(arm.history(track, today)), arm, track, today));
            if (!was.equals(now)) {
                changes.add("Engine " + track.latest().engine() + " gave " + was
                        + FactWords.part(" for population ", track.population()) + ". On the same data, engine "
                        + arm.engine().edition().version() + " gives " + now + ".");
            }
        }
        return changes.isEmpty()
                ? Optional.empty()
                : Optional.of(new Finding(
                        AlertRaised.Kind.ENGINE_CHANGED,
                        null,
                        "a new engine changes the recommendation",
                        String.join(" ", changes),
                        false));
    }

    private static String outcome(Recommendation it) {
        return (it.dose() == null ? "no dose" : "dose " + it.dose()) + " (action: " + Words.kebab(it.action())
                + "; final dose: " + Concerns.finalDose(it) + ")";
    }
}
