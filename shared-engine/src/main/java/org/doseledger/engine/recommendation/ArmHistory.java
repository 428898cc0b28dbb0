package org.doseledger.engine.recommendation;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a recommendation depends on, beside the design.
 *
 * @param patients in order of treatment, without controls
 * @param population the one to recommend for when they enrol side by side; null for the first that is open
 * @param closedPopulations the dose that each closed population closed with
 * @param cohortEnded whether the population's latest cohort was ended short of its size
 * @param waived the stopping rules that the committee set aside, which are reported and stop nothing; see
 *     {@link Recommendation#waiverKeys}
 * @param recruitmentEnded whether the arm was completed or stopped, whatever the rules now say
 * @param stoppedUnderHold whether the committee stopped it while it was held for safety, which leaves no final dose
 */
public record ArmHistory(
        List<Observation> patients,
        @Nullable String population,
        Map<String, String> closedPopulations,
        boolean cohortEnded,
        Set<String> waived,
        boolean recruitmentEnded,
        boolean stoppedUnderHold) {
    public ArmHistory {
        patients = List.copyOf(patients);
        closedPopulations = Map.copyOf(closedPopulations);
        waived = Set.copyOf(waived);
    }

    /** An arm that was not stopped under a safety hold. */
    public ArmHistory(
            List<Observation> patients,
            @Nullable String population,
            Map<String, String> closedPopulations,
            boolean cohortEnded,
            Set<String> waived,
            boolean recruitmentEnded) {
        this(patients, population, closedPopulations, cohortEnded, waived, recruitmentEnded, false);
    }
}
