package org.doseledger.engine.pathways;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.recommendation.Observation;
import org.doseledger.engine.recommendation.Recommendation;

/** Carries an arm's state into an imagined future, as conduct would carry it into the real one. */
final class ImaginedHistory {
    private ImaginedHistory() {}

    /** A population that has closed stays closed, and a new DLT ends whatever the committee waived. */
    static ArmHistory after(
            ArmHistory before, Recommendation said, List<Observation> patients, boolean newDlt, boolean cohortEnded) {
        Map<String, String> closed = new HashMap<>(before.closedPopulations());
        Recommendation.Closing closing = said.closes();
        if (closing != null) {
            closed.put(closing.population(), closing.dose());
        }
        return new ArmHistory(
                patients,
                before.population(),
                closed,
                cohortEnded,
                newDlt ? Set.of() : before.waived(),
                before.recruitmentEnded(),
                before.stoppedUnderHold());
    }
}
