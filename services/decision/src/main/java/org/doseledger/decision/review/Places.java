package org.doseledger.decision.review;

import java.util.Comparator;
import java.util.List;

/**
 * Where a site can enrol, for a platform of many arms.
 *
 * @param live those with a place first, and otherwise by priority
 * @param over those that have ended recruitment and have no backfill
 */
public record Places(List<ArmSummary> live, List<ArmSummary> over) {
    public static Places of(List<ArmSummary> arms) {
        return new Places(
                arms.stream()
                        .filter(arm -> !isOver(arm))
                        .sorted(Comparator.comparing(arm -> !hasPlace(arm)))
                        .toList(),
                arms.stream().filter(Places::isOver).toList());
    }

    private static boolean hasPlace(ArmSummary arm) {
        return arm.place() != null || arm.backfill() != null;
    }

    private static boolean isOver(ArmSummary arm) {
        return arm.arm().recruitmentEnded() && !hasPlace(arm);
    }
}
