package org.doseledger.engine.conduct.concern;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.TrialState;
import org.jspecify.annotations.Nullable;

/**
 * Something that the committee must be asked about.
 *
 * @param patient the one patient whom it concerns, if there is one
 * @param title one line, without the arm's name
 */
public record Finding(
        AlertRaised.Kind kind, @Nullable String patient, String title, String message, boolean stopsEnrolment) {
    /** What one decision's facts raise in an arm, with one finding at most of a kind, however many patients an import holds. */
    public static List<Finding> between(TrialState before, TrialState after, ArmState arm) {
        List<Finding> found = new ArrayList<>();
        ArmState was = before.arm(arm.id()).orElse(null);
        if (before.designVersion() != after.designVersion()) {
            Amendments.find(before.design(), after.design(), was, arm).ifPresent(found::add);
        }
        if (was != null) {
            List<PatientChange> changes = PatientChange.between(was, arm);
            for (PatientChange change : changes) {
                Stream.of(
                                Harms.death(change),
                                Harms.suspectedDlt(change),
                                Harms.removedDlt(change),
                                Deviations.find(change))
                        .flatMap(Optional::stream)
                        .forEach(found::add);
            }
            if (changes.stream().anyMatch(PatientChange::redated)) {
                found.addAll(DateQueries.between(was, arm));
            }
        }
        return found.stream()
                .collect(Collectors.groupingBy(Finding::kind, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(Finding::together)
                .toList();
    }

    private static Finding together(List<Finding> alike) {
        Finding first = alike.get(0);
        return alike.size() == 1
                ? first
                : new Finding(
                        first.kind,
                        null,
                        first.title + ", and " + (alike.size() - 1) + " more",
                        alike.stream().map(Finding::message).collect(Collectors.joining(" ")),
                        alike.stream().anyMatch(Finding::stopsEnrolment));
    }
}
