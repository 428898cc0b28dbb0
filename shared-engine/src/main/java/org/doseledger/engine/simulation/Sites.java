package org.doseledger.engine.simulation;

import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.rules.DoseSet;

/**
 * What the sites of a simulated live trial have told the arm so far, and when they will next have news of a DLT or of a
 * patient who has left. It keeps the decider's roster in step.
 */
final class Sites {
    private static final double NEVER = ArmRun.NEVER;

    /** By patient: the most days that the arm can come to count without a DLT. */
    private final double[] most;

    private final double[] leaves;

    /** The day on which the DLT or the leaving will be reported; {@link #NEVER} when it has been, or there is none. */
    private final double[] newsDays;

    private final boolean[] reported;
    private final ArmRun run;
    private final Reporting reporting;
    private final boolean byCalendar;

    /** The day of the next news, and whose it is. */
    double newsDay;

    int newsPatient;

    /** The patients with news to come, in order of treatment. */
    private final int[] awaited;

    private int awaitedCount;

    /** The day of the last visits, and how many patients from the first on need no more. */
    double visited;

    private int finished;

    /** The roster's days, while it is being filled anew. */
    private final double[] known;

    Sites(ArmRun run, Reporting reporting) {
        this.run = run;
        this.reporting = reporting;
        byCalendar = run.design.followUp().basis() == FollowUp.Basis.CALENDAR;
        awaited = new int[run.doses.length];
        known = new double[awaited.length];
        most = new double[awaited.length];
        leaves = new double[awaited.length];
        newsDays = new double[awaited.length];
        reported = new boolean[awaited.length];
    }

    void reset() {
        awaitedCount = 0;
        visited = 0;
        finished = 0;
        newsDay = NEVER;
    }

    /** Takes on the patient who has just started. One who leaves before their DLT is counted as having none. */
    void admit(int arrival) {
        int patient = run.size - 1;
        double leaving = NEVER;
        if (reporting.lostToFollowUp() > 0) {
            double share =
                    VirtualPatients.draw(run.patients, arrival, VirtualPatients.LOSS) / reporting.lostToFollowUp();
            leaving = run.inWindow(share * run.window);
            leaving = leaving < Math.min(run.window, run.onsets[patient]) ? leaving : NEVER;
        }
        leaves[patient] = leaving;
        if (leaving != NEVER) {
            run.onsets[patient] = NEVER;
            most[patient] = leaving;
            newsDays[patient] = run.lastStart + leaving;
        } else {
            // No site confirms a day on which there was a DLT. The calendar does, until the DLT is reported.
            most[patient] = run.hadDlt(patient) && !byCalendar ? run.onsets[patient] - 1 / run.ticksADay : run.window;
            newsDays[patient] = run.lastStart + run.onsets[patient] + reporting.dltDelayDays();
        }

        reported[patient] = false;
        awaited[awaitedCount] = patient;
        awaitedCount += newsDays[patient] == NEVER ? 0 : 1;
        if (newsDays[patient] < newsDay) {
            newsDay = newsDays[patient];
            newsPatient = patient;
        }
        double end = newsDays[patient] == NEVER ? run.lastStart + run.window : newsDays[patient];
        run.lastDay = end > run.lastDay ? end : run.lastDay;
    }

    /** Brings everybody's follow-up up to a day, and says whether anybody's may have grown. */
    boolean visit(double day) {
        boolean anybody = day > visited && firstFollowed() < run.size;
        visited = day;
        if (anybody) {
            run.roster.confirmTo(day, run.starts, most);
        }
        return anybody;
    }

    /** The same, one patient at a time and oldest first. */
    void visit(double day, Runnable afterEach) {
        for (int patient = firstFollowed(); day > visited && patient < run.size; patient++) {
            double days = Math.min(day - run.starts[patient], most[patient]);
            if (!reported[patient] && days > run.roster.days(patient)) {
                run.roster.observe(patient, false, days);
                note(SimulatedTrial.Report.Kind.VISIT, patient);
                afterEach.run();
            }
        }
        visited = day;
    }

    private int firstFollowed() {
        while (finished < run.size && (reported[finished] || run.roster.days(finished) >= run.window)) {
            finished++;
        }
        return finished;
    }

    /** Reports the next DLT or leaving, and gives whose it is. */
    int report() {
        int patient = newsPatient;

        reported[patient] = true;
        newsDays[patient] = NEVER;
        if (run.hadDlt(patient) && run.roster.days(patient) < run.window) {
            run.roster.observe(patient, true, run.onsets[patient]);
        } else {
            rebuildRoster();
        }
        note(run.hadDlt(patient) ? SimulatedTrial.Report.Kind.DLT : SimulatedTrial.Report.Kind.WITHDRAWAL, patient);
        newsDay = NEVER;
        int kept = 0;
        for (int i = 0; i < awaitedCount; i++) {
            int other = awaited[i];
            awaited[kept] = other;
            kept += other == patient ? 0 : 1;
            if (newsDays[other] < newsDay) {
                newsDay = newsDays[other];
                newsPatient = other;
            }
        }
        awaitedCount = kept;
        return patient;
    }

    /** A roster only grows, so it is filled anew when a place is freed or a full window turns out to hold a DLT. */
    private void rebuildRoster() {
        for (int patient = 0; patient < run.size; patient++) {
            known[patient] = reported[patient] && run.hadDlt(patient) ? run.onsets[patient] : run.roster.days(patient);
        }
        run.decider.clearPatients();
        for (int patient = 0; patient < run.size; patient++) {
            if (run.cohortOf[patient] == ArmRun.BACKFILL) {
                run.roster.addBackfill(run.populations[patient], run.doses[patient], holdsPlace(patient));
            } else {
                run.roster.add(
                        run.populations[patient], run.doses[patient], run.cohortOf[patient], holdsPlace(patient));
            }
            run.roster.observe(patient, reported[patient] && run.hadDlt(patient), known[patient]);
            if (reported[patient] && !run.hadDlt(patient)) {
                run.roster.leave(patient);
            }
        }
    }

    private void note(SimulatedTrial.Report.Kind kind, int patient) {
        if (run.trace != null) {
            run.trace.reported(kind, patient, run.starts[patient] + run.roster.days(patient));
        }
    }

    boolean holdsPlace(int patient) {
        return !reported[patient] || leaves[patient] >= run.leastFollowUp;
    }

    double leaves(int patient) {
        return leaves[patient];
    }

    /** Whether every member of a cohort is known to have a DLT or the least follow-up. */
    boolean followedUp(Cohort cohort) {
        for (int patient = cohort.firstPatient; cohort.number > 0 && patient < run.size; patient++) {
            if (holdsUp(patient, cohort)) {
                return false;
            }
        }
        return true;
    }

    /** The day from which visits can make that so; {@link #NEVER} when only news can. */
    double followedUpFrom(Cohort cohort) {
        double day = 0;
        for (int patient = cohort.firstPatient; cohort.number > 0 && patient < run.size; patient++) {
            if (holdsUp(patient, cohort)) {
                day = most[patient] < run.leastFollowUp ? NEVER : run.starts[patient] + run.leastFollowUp;
                if (day == NEVER) {
                    break;
                }
            }
        }
        return day;
    }

    private boolean holdsUp(int patient, Cohort cohort) {
        return run.roster.days(patient) < run.leastFollowUp
                && !reported[patient]
                && run.cohortOf[patient] == cohort.number;
    }

    /** Whether at least so many on the lowest dose have a DLT or, with so many days added, the least follow-up. */
    boolean assessedAtLowest(int least, double added) {
        int count = 0;
        for (int patient = run.size - 1; patient >= 0 && count < least; patient--) {
            boolean assessed = reported[patient] || run.roster.days(patient) + added >= run.leastFollowUp;
            count += run.doses[patient] == DoseSet.LOWEST && assessed ? 1 : 0;
        }
        return count >= least;
    }

    /** The next day on which there is news or somebody's window ends; {@link #NEVER} when all is known. */
    double nextOutcome() {
        for (int patient = firstFollowed(); patient < run.size; patient++) {
            if (most[patient] == run.window && !reported[patient] && run.roster.days(patient) < run.window) {
                return Math.min(newsDay, run.starts[patient] + run.window);
            }
        }
        return newsDay;
    }
}
