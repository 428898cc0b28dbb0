package org.doseledger.engine.recommendation;

import org.doseledger.engine.rules.DoseSet;

/** Which doses may take patients outside the escalation cohorts. */
final class ClearedDoses {
    private ClearedDoses() {}

    /**
     * Those where a cohort was ready and a higher dose has been given since, that are neither barred nor above the dose
     * that the arm stands on. A final dose needs no higher one.
     */
    static long of(Situation situation, int standsOn, boolean isFinal) {
        if (standsOn == DoseSet.NONE) {
            return 0;
        }
        Cohorts cohorts = situation.roster.cohorts;
        long unready = situation.roster.dosesShortOf(
                situation.population,
                cohorts.firstAt,
                situation.design().cohort().minFollowUpDays());
        long cleared = isFinal ? DoseSet.of(standsOn) : 0;
        int latestAbove = 0;
        for (int rank = situation.ladder().top(); rank >= 0; rank--) {
            int dose = situation.ladder().doseAt(situation.ordering(), rank);
            cleared |= latestAbove > cohorts.firstAt[situation.cell(dose)] ? DoseSet.of(dose) : 0;
            latestAbove = Math.max(latestAbove, cohorts.latestAt[situation.cell(dose)]);
        }
        return cleared
                & cohorts.tried[situation.population]
                & ~unready
                & situation.allowed()
                & situation.ladder().upTo(situation.ordering(), standsOn)
                & situation.method.openToBackfill(situation);
    }
}
