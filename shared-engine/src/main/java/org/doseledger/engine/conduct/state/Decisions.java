package org.doseledger.engine.conduct.state;

import java.time.LocalDate;
import java.util.List;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.edition.ConductFeature;

/** What a committee's decision does to an arm. */
final class Decisions {
    private Decisions() {}

    /** {@code date} is the day of the decision, and {@code today} the latest that the ledger has recorded as begun. */
    static ArmState apply(ArmState arm, long seq, LocalDate date, LocalDate today, CommitteeDecided event) {
        Track track = arm.tracks().stream()
                .filter(each -> each.gist(event.recommendation()).isPresent())
                .findFirst()
                .orElseThrow();
        ArmState next = switch (event.decision()) {
            case APPROVE, OVERRULE -> mandated(arm, track, seq, date, today, event);
            case PAUSE -> arm.with(ArmState.Condition.PAUSED);
            case STOP -> arm.with(ArmState.Condition.STOPPED);
            case CAP_PACE -> arm.restrained(restraints -> restraints.paced(event.pace()));
            case RESUME ->
                mandated(arm, track, seq, date, today, event)
                        .restrained(restraints -> restraints.resumed(event.waives()));
            case REOPEN ->
                arm.reopened(event.population()).restrained(restraints -> restraints.reopened(event.waives()));
            case CONFIRM_FINAL_DOSE -> arm.onTrack(track.population(), each -> each.confirmed(seq, date, event));
            case OPEN_BACKFILL ->
                arm.onTrack(
                        track.population(), each -> each.with(each.backfills().opened(seq, event)));
            case CLOSE_BACKFILL ->
                arm.onTrack(
                        track.population(),
                        each -> each.with(each.backfills()
                                .closed(event.dose() == null ? arm.design().doseIds() : List.of(event.dose()))));
        };
        boolean settles = event.decision() == CommitteeDecided.Kind.CONFIRM_FINAL_DOSE
                || event.decision() == CommitteeDecided.Kind.OPEN_BACKFILL;
        if (settles && arm.recruitmentEnded() && arm.has(ConductFeature.OVERRULINGS_LAST)) {
            next = next.onTrack(track.population(), Track::settled);
        }
        return next.overseen(oversight -> oversight.decided(event));
    }

    private static ArmState mandated(
            ArmState arm, Track track, long seq, LocalDate date, LocalDate today, CommitteeDecided event) {
        String dose = event.dose();
        if (dose == null) {
            return arm;
        }
        Cohort cohort = track.cohort();
        boolean waiting = (track.cohortHeld() || event.decision() == CommitteeDecided.Kind.RESUME)
                && arm.places(track, today) > 0;
        boolean ends = (cohort != null && arm.isBelow(dose, cohort.dose(), track.recommendation()))
                || Overrulings.isSpent(arm, track, today);
        Mandate mandate =
                new Mandate(seq, event.recommendation(), date, dose, event.decision() != CommitteeDecided.Kind.APPROVE);
        return arm.onTrack(track.population(), each -> each.mandated(mandate, waiting, ends));
    }
}
