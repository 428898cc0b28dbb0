package org.doseledger.engine.simulation;

import java.util.stream.Stream;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.Decider;
import org.doseledger.engine.rules.DoseSet;
import org.jspecify.annotations.Nullable;

/**
 * An arm under the rules of {@code conduct}, which judges it after every submission. Sites report each DLT and each
 * patient who leaves, and bring all follow-up up to date before such a report and before a new place is given. The
 * committee approves every recommendation at once, and stops an arm that is held for safety.
 *
 * <p>A submission is judged only when it could end a cohort, or the {@link Lookout} says that a rule could fire on it. Otherwise the
 * fit waits until its dose is wanted.
 */
final class LiveRun extends ArmRun {
    private final Sites sites;
    private final Lookout lookout;
    private final Advice[] advice;
    private final boolean byCalendar;
    private final Runnable afterVisit = this::afterRoutine;

    /** Whether a safety rule has fired, at any time. */
    private boolean held;

    /** Whether the data have changed since the last review. */
    private boolean stale;

    /** The day that the calendar has reached. */
    private double today;

    /** What the last review says to one lane. */
    private static final class Advice {
        int population;
        int dose;
        int backfillDose;
        boolean ready;
        boolean over;
        boolean underCohort;

        /** Whether the latest cohort was ended, by a report or by the closing of its population. */
        boolean cohortEnded;
    }

    LiveRun(ArmEngine engine, Decider decider, Scenario scenario, Lookout lookout, @Nullable Trace trace) {
        super(engine, decider, scenario, trace);
        this.lookout = lookout;
        sites = new Sites(this, scenario.reporting());
        advice = Stream.generate(Advice::new).limit(cohorts.length).toArray(Advice[]::new);
        byCalendar = design.followUp().basis() == FollowUp.Basis.CALENDAR;
    }

    @Override
    void reset(long virtualPatients, long tieSeed) {
        super.reset(virtualPatients, tieSeed);
        sites.reset();
        lookout.reset();
        for (Advice each : advice) {
            each.cohortEnded = false;
        }
        held = false;
        today = 0;
        review();
    }

    @Override
    double offer(int arrival, double day) {
        if (recruiting) {
            passTo(day);
        }
        int lane = lane(arrival);
        if (!recruiting || (stoppedBy < 0 && concurrent && decider.isClosed(lane))) {
            return NEVER;
        }
        double from = places(lane) > 0 ? offerInCohort(lane, day) : offerOutsideCohort(lane, day);
        // News can change the answer, so a patient who waits asks again then.
        return from == NEVER || from < sites.newsDay ? from : sites.newsDay;
    }

    private double offerOutsideCohort(int lane, double day) {
        double followedUp = sites.followedUpFrom(cohorts[lane]);
        if (followedUp > day && !backfills) {
            return Math.min(followedUp, sites.newsDay);
        }
        followTo(day);
        while (stale) {
            review();
        }
        Advice now = advice[lane];
        if (!recruiting || (stoppedBy < 0 && now.over)) {
            return NEVER;
        }
        if (stoppedBy < 0 && now.ready) {
            if (trace != null) {
                decide(lane);
                trace.decided(this, day);
            }
            return offerNewCohort(lane, now.population, now.dose, day);
        }
        double next = followedUp > day && stoppedBy < 0 ? Math.min(followedUp, sites.newsDay) : sites.nextOutcome();
        double from = offerBackfill(lane, now.population, now.backfillDose, day, next);
        recruiting = from != NEVER || stoppedBy < 0;
        return from;
    }

    @Override
    void treat(int arrival, double day) {
        super.treat(arrival, day);
        int patient = size - 1;
        sites.admit(arrival);
        if (cohortOf[patient] != BACKFILL) {
            advice[lane(arrival)].cohortEnded = false;
        }

        lookout.enrolled(populations[patient], doses[patient], cohortOf[patient] != BACKFILL);

        if (trace != null) {
            trace.reported(SimulatedTrial.Report.Kind.ENROLMENT, patient, day);
        }
        today = day;
        afterRoutine();
    }

    @Override
    void conclude() {
        double end = Math.max(today, lastDay);
        passTo(end);
        followTo(end);
        if (!held) {
            select();
            return;
        }
        for (int population = 0; population < selected.length; population++) {
            // One that closed before the next opened keeps its dose.
            boolean succeeded = !concurrent && population < selected.length - 1;
            selected[population] = succeeded ? decider.closedWith(population) : DoseSet.NONE;
        }
        finalDose = DoseSet.NONE;
    }

    @Override
    double leaves(int patient) {
        return sites.leaves(patient);
    }

    /** Reports all the news up to a day. */
    private void passTo(double day) {
        while (sites.newsDay <= day && (!held || trace != null)) {
            // Visits can wait for the next fit while nothing would be judged on them, or on this news.
            if (anyPlaces() || !hadDlt(sites.newsPatient) || lookout.heedsDlt(doses[sites.newsPatient])) {
                followTo(sites.newsDay);
            }
            int patient = sites.report();
            int lane = concurrent ? populations[patient] : 0;
            Cohort cohort = cohorts[lane];
            lookout.heard(doses[patient], hadDlt(patient));
            if (cohortOf[patient] == cohort.number && !sites.holdsPlace(patient) && --cohort.members == 0) {
                endCohort(lane);
            }

            if (anyPlaces()) {
                review();
                interruptCohorts();
            } else {
                afterRoutine();
            }
        }
        if (byCalendar) {
            followTo(day);
        }
    }

    private void followTo(double day) {
        boolean watched = (!held || trace != null)
                && ((stoppedBy < 0 && lookout.mayComplete()) || nearSafety(day, day - sites.visited));
        // The service judges an arm that counts calendar days once a day, and any other once a visit.
        while (byCalendar && watched && today < day) {
            today = Math.min(day, Math.floor(today) + 1);
            if (trace != null) {
                trace.reported(SimulatedTrial.Report.Kind.NEW_DAY, 0, today);
            }
            if (sites.visit(today)) {
                afterRoutine();
            }
        }
        today = day;
        if (watched && !byCalendar) {
            sites.visit(day, afterVisit);
        } else {
            stale |= sites.visit(day);
        }
    }

    /** After a submission that can end no cohort, but on which a rule might fire. */
    private void afterRoutine() {
        stale = true;
        boolean judged = nearSafety(today, 0);
        for (int lane = 0; !judged && stoppedBy < 0 && lookout.mayComplete() && lane < cohorts.length; lane++) {
            judged = lookout.mayComplete(advice[lane].population)
                    && !decider.isClosed(advice[lane].population)
                    && places(lane) == 0
                    && sites.followedUp(cohorts[lane]);
        }
        if (judged) {
            review();
        }
    }

    /** Whether a safety rule could fire by a day, after visits that add at most so many days to anybody's follow-up. */
    private boolean nearSafety(double day, double added) {
        // The weights are summed only when neither of their extremes settles it.
        return lookout.nearSafety(size)
                && sites.assessedAtLowest(lookout.leastAtLowest(), added)
                && (lookout.nearSafety(0) || lookout.nearSafety(roster.weightBy(day, starts)));
    }

    private boolean anyPlaces() {
        for (int lane = 0; lane < cohorts.length; lane++) {
            if (places(lane) > 0) {
                return true;
            }
        }
        return false;
    }

    private void interruptCohorts() {
        for (int lane = 0; lane < cohorts.length; lane++) {
            if (advice[lane].underCohort && places(lane) > 0) {
                endCohort(lane);
                afterRoutine();
            }
        }
    }

    private void endCohort(int lane) {
        advice[lane].cohortEnded = true;
        decider.endCohort(cohorts[lane].population, true);
    }

    /** Judges every lane, and holds or completes the arm if the rules say so. */
    private void review() {
        stale = false;
        if (held) {
            return;
        }

        boolean allOver = true;
        int fired = Integer.MAX_VALUE;
        for (int lane = 0; lane < cohorts.length; lane++) {
            decide(lane);
            held |= decider.unsafe();
            fired = decider.firstFired() < 0 ? fired : Math.min(fired, decider.firstFired());
            lookout.reviewed(lane, decider.view());
            allOver &= advise(lane).over;
        }
        if (stoppedBy < 0 && (held || allOver)) {
            stoppedBy = fired;
            decider.endRecruitment();
            // A dose is cleared for backfill in more ways once escalation is over.
            stale = backfills;
        }
        recruiting &= !held && (stoppedBy < 0 || backfills);
    }

    private Advice advise(int lane) {
        Advice now = advice[lane];
        Cohort cohort = cohorts[lane];
        now.population = decider.population();
        now.dose = decider.dose();
        now.ready = decider.ready();
        now.over = decider.firstFired() >= 0 || decider.isClosed(now.population);
        now.backfillDose = backfills ? decider.backfillDose() : DoseSet.NONE;
        now.cohortEnded |= cohort.number > 0 && decider.isClosed(cohort.population);
        now.underCohort = cohort.number > 0 && recommendsUnder(cohort);
        return now;
    }

    private int places(int lane) {
        Cohort cohort = cohorts[lane];
        if (stoppedBy >= 0 || cohort.members == 0 || advice[lane].cohortEnded) {
            return 0;
        }
        return Math.min(decider.cohortSize(cohort.dose) - cohort.members, design.maxPatients() - escalated);
    }
}
