package org.doseledger.engine.simulation;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.Decider;
import org.doseledger.engine.recommendation.Roster;
import org.doseledger.engine.rules.ArmView;
import org.doseledger.engine.rules.DoseSet;
import org.jspecify.annotations.Nullable;

/**
 * One arm's virtual trial: it keeps the calendar, and leaves every decision to the {@link Decider}. Its two kinds differ
 * in when they ask. It is reused from trial to trial and allocates nothing.
 *
 * <p>A <i>lane</i> is a line of cohorts. An arm has one, or one for each population when they enrol side by side.
 */
abstract class ArmRun {
    /** Times are whole ticks. A power of two makes their sums exact, so a wait of 105 days is never a hair short. */
    static final int TICKS_A_DAY = 1024;

    static final double NEVER = Double.POSITIVE_INFINITY;

    /** In place of a cohort's number. */
    static final int BACKFILL = 0;

    final ArmDesign design;
    final Edition edition;
    final Decider decider;
    final Roster roster;
    final Truth truth;
    final double window;
    final double leastFollowUp;
    final double ticksADay;
    final boolean concurrent;
    final boolean backfills;

    /** By patient. */
    final int[] doses;

    final int[] populations;
    final int[] cohortOf;
    final double[] starts;

    /** Days from the start to the DLT, or {@link #NEVER}. */
    final double[] onsets;

    /** By lane. */
    final Cohort[] cohorts;

    /** By population. */
    final int[] selected;

    /** Only while a single trial is being written out. */
    final @Nullable Trace trace;

    /** All patients, and those of them who count towards {@code maxPatients}. */
    int size;

    int escalated;

    /** The place among the decider's rules of the one that ended escalation, or -1. */
    int stoppedBy;

    /** Whether the arm may yet take somebody, which under backfill it can after {@link #stoppedBy} is set. */
    boolean recruiting;

    int finalDose;
    double lastStart;
    double lastDay;
    long patients;

    private final Accrual accrual;
    private final double fixedGap;
    private final DoubleUnaryOperator onsetDays;
    private final double[] shares;
    private final Pace pace;
    private int cohortCount;

    /** The place on offer. Nothing is counted until somebody takes it, since the patient may become a control. */
    private int offeredDose;

    private int offeredPopulation;
    private int offeredCohort;

    ArmRun(ArmEngine engine, Decider decider, Scenario scenario, @Nullable Trace trace) {
        this.decider = decider;
        this.trace = trace;
        ticksADay = trace == null ? TICKS_A_DAY : 1;
        design = engine.design();
        edition = engine.edition();
        roster = decider.roster();
        truth = new Truth(design, scenario);
        accrual = scenario.accrual();
        fixedGap = inTicks(accrual.everyDays());
        window = design.followUp().windowDays();
        leastFollowUp = design.cohort().minFollowUpDays();
        onsetDays = scenario.onset().days(design.followUp().windowDays());
        concurrent = design.populationOrder() == ArmDesign.PopulationOrder.CONCURRENT;
        backfills = design.backfill() != null;
        shares = design.populations().stream()
                .mapToDouble(each -> scenario.populationShares()
                        .getOrDefault(each.id(), 1.0 / design.populations().size()))
                .toArray();
        doses = new int[design.mostPatients()];
        populations = new int[doses.length];
        cohortOf = new int[doses.length];
        onsets = new double[doses.length];
        starts = new double[doses.length];
        selected = new int[truth.toxicity.length];
        cohorts = Stream.generate(Cohort::new)
                .limit(concurrent ? selected.length : 1)
                .toArray(Cohort[]::new);
        pace = new Pace(design, cohorts.length);
    }

    /** For trial after trial. */
    static ArmRun of(ArmEngine engine, Scenario scenario, SimulatedConduct conduct) {
        return conduct == SimulatedConduct.LIVE
                ? new LiveRun(engine, engine.simulationDecider(), scenario, Lookout.of(engine), null)
                : new PublishedRun(engine, scenario, null);
    }

    /** Runs a whole trial in which every arrival comes to this arm. */
    final void alone(long virtualPatients, long tieSeed) {
        reset(virtualPatients, tieSeed);
        double day = 0;
        for (int arrival = 0; recruiting; arrival++) {
            double from = offer(arrival, day);
            while (from > day && from != NEVER) {
                day = from;
                from = offer(arrival, day);
            }
            if (from != NEVER) {
                treat(arrival, day);
            }
            day += gap(arrival);
        }
        conclude();
    }

    void reset(long virtualPatients, long tieSeed) {
        patients = virtualPatients;
        truth.meet(virtualPatients);
        decider.reset(tieSeed);
        pace.reset();
        for (Cohort cohort : cohorts) {
            cohort.reset();
        }
        size = 0;
        escalated = 0;
        cohortCount = 0;
        stoppedBy = -1;
        recruiting = true;
        lastStart = 0;
        lastDay = 0;
    }

    /**
     * Asks for a place for an arrival, on a day no earlier than any asked before.
     *
     * @return that day when there is one to {@link #treat} them on; else a day to ask again, or {@link #NEVER}
     */
    abstract double offer(int arrival, double day);

    /** Follows everybody to the end, and takes the final dose. */
    abstract void conclude();

    /** The days from an arrival's start to the next arrival. */
    final double gap(int arrival) {
        return accrual.pattern() == Accrual.Pattern.FIXED
                ? fixedGap
                : inTicks(accrual.everyDays()
                        * -FastMath.log(VirtualPatients.draw(patients, arrival, VirtualPatients.GAP)));
    }

    private double inTicks(double days) {
        return Math.rint(days * ticksADay) / ticksADay;
    }

    /** Offers a place in a lane's latest cohort. This and the next two answer as {@link #offer} does. */
    final double offerInCohort(int lane, double day) {
        return offer(lane, cohorts[lane].population, cohorts[lane].dose, cohorts[lane].number, day);
    }

    final double offerNewCohort(int lane, int population, int dose, double day) {
        return offer(lane, population, dose, cohortCount + 1, day);
    }

    /** Without a dose to backfill, the patient waits until another day. */
    final double offerBackfill(int lane, int population, int dose, double day, double otherwise) {
        if (otherwise <= day) {
            throw new IllegalStateException("A patient cannot wait on day " + day + " for day " + otherwise);
        }
        return dose == DoseSet.NONE || size - escalated == doses.length - design.maxPatients()
                ? otherwise
                : Math.min(otherwise, offer(lane, population, dose, BACKFILL, day));
    }

    private double offer(int lane, int population, int dose, int cohort, double day) {
        offeredPopulation = population;
        offeredDose = dose;
        offeredCohort = cohort;
        return pace.earliest(lane, dose, day);
    }

    /** Starts an arrival on the place just offered. */
    void treat(int arrival, double day) {
        int lane = lane(arrival);
        double onset = NEVER;
        if (truth.tolerance(arrival) < truth.toxicity[offeredPopulation][offeredDose]) {
            onset = inWindow(onsetDays.applyAsDouble(VirtualPatients.draw(patients, arrival, VirtualPatients.ONSET)));
        }
        if (offeredCohort == BACKFILL) {
            roster.addBackfill(offeredPopulation, offeredDose, true);
        } else {
            join(cohorts[lane], day + (onset < leastFollowUp ? onset : leastFollowUp));
        }
        pace.started(lane, offeredDose, day);
        doses[size] = offeredDose;
        populations[size] = offeredPopulation;
        cohortOf[size] = offeredCohort;
        starts[size] = day;
        onsets[size++] = onset;
        lastStart = day;
    }

    private void join(Cohort cohort, double readyDay) {
        if (offeredCohort > cohortCount) {
            cohort.number = ++cohortCount;
            cohort.dose = offeredDose;
            cohort.population = offeredPopulation;
            cohort.firstPatient = size;
            cohort.members = 0;
            cohort.size = decider.cohortSize(offeredDose);
            decider.endCohort(offeredPopulation, false);
        }
        cohort.members++;
        cohort.readyDay = readyDay > cohort.readyDay ? readyDay : cohort.readyDay;
        escalated++;
        roster.add(offeredPopulation, offeredDose, offeredCohort, true);
    }

    /** Rounds days from a patient's start up to a tick of the window, after its first moment. */
    final double inWindow(double days) {
        return Math.min(window, Math.max(1, Math.ceil(days * ticksADay)) / ticksADay);
    }

    /** Whether the latest decision's dose is under a cohort's, in the ordering that it chose. */
    final boolean recommendsUnder(Cohort cohort) {
        ArmView view = decider.view();
        return decider.dose() != DoseSet.NONE
                && view.ladder().rank(view.ordering(), decider.dose())
                        < view.ladder().rank(view.ordering(), cohort.dose);
    }

    final void decide(int lane) {
        decider.decide(concurrent ? lane : Decider.OPEN_POPULATION);
    }

    /** Takes each population's final dose from the roster as it stands. */
    final void select() {
        decider.endRecruitment();
        for (int population = 0; population < selected.length; population++) {
            selected[population] = decider.closedWith(population);
        }
        for (int lane = 0; lane < cohorts.length; lane++) {
            decide(lane);
            selected[decider.population()] = decider.finalDose();
        }
        finalDose = selected[decider.population()];
    }

    final boolean hadDlt(int patient) {
        return onsets[patient] != NEVER;
    }

    /** Days from a patient's start to their leaving the trial, or {@link #NEVER}. */
    double leaves(int patient) {
        return NEVER;
    }

    final boolean correct() {
        return truth.isTarget(truth.lastPopulation(), finalDose);
    }

    final boolean right() {
        return truth.allTooToxic ? finalDose == DoseSet.NONE : correct();
    }

    final int lane(int arrival) {
        int lane = 0;
        if (concurrent) {
            double draw = VirtualPatients.draw(patients, arrival, VirtualPatients.POPULATION);
            for (; lane < shares.length - 1 && draw >= shares[lane]; lane++) {
                draw -= shares[lane];
            }
        }
        return lane;
    }
}
