package org.doseledger.engine.conduct.state;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.jspecify.annotations.Nullable;

/** What bars or slows an arm's recruitment, and the stopping rules that the committee has set aside. */
record Restraints(
        Set<ArmState.Condition> conditions,
        Set<String> safetyWaived,
        Set<String> completionWaived,
        CommitteeDecided.@Nullable Pace pace) {
    static final Restraints NONE = new Restraints(Set.of(), Set.of(), Set.of(), null);

    Set<String> waived() {
        return union(safetyWaived, completionWaived);
    }

    Restraints with(ArmState.Condition condition) {
        return new Restraints(union(conditions, Set.of(condition)), safetyWaived, completionWaived, pace);
    }

    Restraints paced(CommitteeDecided.@Nullable Pace cap) {
        return new Restraints(conditions, safetyWaived, completionWaived, cap);
    }

    Restraints resumed(List<String> waives) {
        return new Restraints(
                without(ArmState.Condition.PAUSED, ArmState.Condition.HELD),
                union(safetyWaived, waives),
                completionWaived,
                pace);
    }

    Restraints reopened(List<String> waives) {
        return new Restraints(
                without(ArmState.Condition.COMPLETED, ArmState.Condition.STOPPED),
                safetyWaived,
                Set.copyOf(waives),
                pace);
    }

    Restraints judgingSafetyAgain() {
        return new Restraints(conditions, Set.of(), completionWaived, pace);
    }

    Restraints judgingCompletionAgain() {
        return new Restraints(conditions, safetyWaived, Set.of(), pace);
    }

    private Set<ArmState.Condition> without(ArmState.Condition one, ArmState.Condition other) {
        return conditions.stream()
                .filter(condition -> condition != one && condition != other)
                .collect(Collectors.toUnmodifiableSet());
    }

    private static <T> Set<T> union(Collection<T> some, Collection<T> more) {
        return Stream.concat(some.stream(), more.stream()).collect(Collectors.toUnmodifiableSet());
    }
}
