package org.doseledger.decision.api.trial;

import java.util.List;
import java.util.stream.Collectors;
import org.doseledger.decision.api.Problem;
import org.doseledger.decision.api.Query;
import org.doseledger.engine.audit.ArmSnapshot;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.recommendation.ArmHistory;
import org.jspecify.annotations.Nullable;

/** The arm that a route names, and the one line of recommendations within it. */
record Subject(TrialState trial, ArmState arm, Track track) {
    static Subject of(TrialState trial, String armId, @Nullable String population) {
        ArmState arm = arm(trial, armId);
        List<String> populations =
                arm.design().populations().stream().map(Population::id).toList();
        if (population != null && !populations.contains(population)) {
            throw Query.invalid(
                    "population",
                    populations.isEmpty() ? "left out for this arm" : "one of " + String.join(", ", populations));
        }
        return new Subject(
                trial,
                arm,
                arm.track(population)
                        .orElseThrow(() -> Query.invalid(
                                "population",
                                "one of " + String.join(", ", populations) + ", which enrol side by side")));
    }

    static ArmState arm(TrialState trial, String id) {
        return trial.arm(id)
                .orElseThrow(() -> new Problem(
                        404,
                        "unknown-arm",
                        "There is no such arm. The arms are "
                                + trial.arms().stream().map(ArmState::id).collect(Collectors.joining(", ")) + "."));
    }

    ArmHistory history() {
        return arm.history(track, trial.today());
    }

    ArmSnapshot snapshot() {
        return ArmSnapshot.of(trial, arm, track);
    }
}
