package org.doseledger.engine.conduct;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.recommendation.Observation;
import org.doseledger.engine.recommendation.Recommendation;

/** An arm as we now know it to have been on an earlier day: late reports and corrections in, later happenings out. */
public final class Hindsight {
    private Hindsight() {}

    /** What had happened to these patients by the end of a clinical date. */
    public static List<Observation> observations(ArmDesign design, List<Patient> patients, LocalDate date) {
        return observations(design, patients, date, Edition.CURRENT);
    }

    static List<Observation> observations(ArmDesign design, List<Patient> patients, LocalDate date, Edition edition) {
        return patients.stream()
                .flatMap(patient -> patient.on(date).stream())
                .map(patient -> patient.observe(design.followUp(), date, edition))
                .toList();
    }

    /** What the arm's design makes of those observations alone, without the committee's holds and waivers. */
    public static Recommendation recommend(ArmState arm, Track track, List<Observation> observations) {
        return recommend(arm.engine(), arm.design(), arm, track, observations);
    }

    /** The same, under the version of the design that the engine was made from. */
    public static Recommendation recommend(
            ArmEngine engine, ArmDesign design, ArmState arm, Track track, List<Observation> observations) {
        // A population had closed by then if a later one had begun.
        List<String> populations =
                design.populations().stream().map(Population::id).toList();
        int latestBegun = track.population() != null
                ? 0
                : observations.stream()
                        .map(Observation::population)
                        .filter(Objects::nonNull)
                        .mapToInt(populations::indexOf)
                        .max()
                        .orElse(0);
        Map<String, String> closed = new HashMap<>(arm.closedPopulations());
        closed.keySet().retainAll(populations.subList(0, latestBegun));
        return engine.recommend(new ArmHistory(observations, track.population(), closed, false, Set.of(), false));
    }
}
