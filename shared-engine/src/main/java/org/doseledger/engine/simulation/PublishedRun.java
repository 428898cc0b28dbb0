package org.doseledger.engine.simulation;

import org.doseledger.engine.recommendation.ArmEngine;
import org.jspecify.annotations.Nullable;

/** An arm that is judged only when somebody is about to start outside an unfilled cohort, on follow-up to that moment. */
final class PublishedRun extends ArmRun {
    PublishedRun(ArmEngine engine, Scenario scenario, @Nullable Trace trace) {
        super(engine, engine.simulationDecider(), scenario, trace);
    }

    @Override
    double offer(int arrival, double day) {
        int lane = lane(arrival);
        Cohort cohort = cohorts[lane];
        if (!recruiting || (stoppedBy < 0 && concurrent && decider.isClosed(lane))) {
            return NEVER;
        }
        if (stoppedBy < 0 && cohort.members < cohort.size && escalated < design.maxPatients()) {
            return offerInCohort(lane, day);
        }
        if (day < cohort.readyDay && !backfills) {
            return cohort.readyDay;
        }
        roster.followTo(day, starts, onsets);
        decide(lane);
        if (stoppedBy < 0 && decider.placesLeft() > 0 && !decider.unsafe()) {
            // The first DLT has made the cohort larger. It is filled only on a dose that is still recommended.
            if (!recommendsUnder(cohort)) {
                cohort.size = cohort.members + decider.placesLeft();
                return offerInCohort(lane, day);
            }
            decider.endCohort(cohort.population, true);
            decide(lane);
        }
        if (trace != null && stoppedBy < 0 && (decider.ready() || decider.firstFired() >= 0)) {
            trace.decided(this, day);
        }
        if (stoppedBy >= 0 || decider.firstFired() >= 0) {
            return afterEscalation(lane, day);
        }
        if (decider.isClosed(decider.population())) {
            return NEVER;
        }
        if (decider.ready()) {
            return offerNewCohort(lane, decider.population(), decider.dose(), day);
        }
        double next = day < cohort.readyDay ? cohort.readyDay : roster.nextOutcome(starts, onsets);
        return offerBackfill(lane, decider.population(), decider.backfillDose(), day, next);
    }

    /** Backfill goes on while a dose has room, or an outcome that is still to come may clear one. */
    private double afterEscalation(int lane, double day) {
        stoppedBy = stoppedBy < 0 ? decider.firstFired() : stoppedBy;
        double from = NEVER;
        if (backfills && !decider.unsafe()) {
            decider.endRecruitment();
            from = offerBackfill(
                    lane, decider.population(), decider.backfillDose(), day, roster.nextOutcome(starts, onsets));
        }
        recruiting = from != NEVER;
        return from;
    }

    @Override
    void conclude() {
        roster.followTo(lastStart + window, starts, onsets);
        for (int patient = size - 1; patient >= 0 && starts[patient] + window > lastDay; patient--) {
            lastDay = Math.max(lastDay, starts[patient] + Math.min(onsets[patient], window));
        }
        select();
    }
}
