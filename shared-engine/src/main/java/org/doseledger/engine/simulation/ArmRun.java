package org.doseledger.engine.simulation;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.Decider;
import org.doseledger.engine.recommendation.Roster;
import org.doseledger.engine.rules.DoseSet;
import org.jspecify.annotations.Nullable;

/**
 * One arm's virtual trial: it keeps the calendar, and leaves every decision to the {@link Decider}. It is reused from
 * trial to trial and allocates nothing.
 */
final class ArmRun {
    /** Times are whole ticks. A power of two makes their sums exact, so a wait of 105 days is never a hair short. */
    static final int TICKS_A_DAY = 1024;

    private static final double NEVER = Double.POSITIVE_INFINITY;

    final ArmDesign design;
    final Edition edition;
    final Decider decider;
    final Truth truth;
    /** By patient. */
    final int[] doses;

    final int[] populations;
    /** Days from the start to the DLT, or {@link #NEVER}. */
    final double[] onsets;
    /** By population. */
    final int[] selected;

    int size;
    /** The place among the decider's rules of the one that ended recruitment, or -1. */
    int stoppedBy;

    int finalDose;
    double lastStart;
    double lastDay;

    @Nullable
    DoubleConsumer onDecision;

    private final Roster roster;
    private final Accrual accrual;
    private final DoubleUnaryOperator onsetDays;
    private final double ticksADay;
    private final double window;
    private final boolean concurrent;
    private final double[] shares;
    private final double[] starts;
    private final int[] cohortOf;
    /** The cohort being filled: one, or one for each population when they enrol side by side. */
    private final Cohort[] cohorts;

    private long patients;
    private int cohortCount;

    ArmRun(ArmEngine engine, Scenario scenario, int ticksADay) {
        this.ticksADay = ticksADay;
        design = engine.design();
        edition = engine.edition();
        decider = engine.simulationDecider();
        roster = decider.roster();
        truth = new Truth(design, scenario);
        accrual = scenario.accrual();
        window = design.followUp().windowDays();
        onsetDays = scenario.onset().days(design.followUp().windowDays());
        concurrent = design.populationOrder() == ArmDesign.PopulationOrder.CONCURRENT;
        shares = design.populations().stream()
                .mapToDouble(each -> scenario.populationShares()
                        .getOrDefault(each.id(), 1.0 / design.populations().size()))
                .toArray();
        doses = new int[design.maxPatients()];
        populations = new int[doses.length];
        cohortOf = new int[doses.length];
        onsets = new double[doses.length];
        starts = new double[doses.length];
        selected = new int[truth.toxicity.length];
        cohorts = Stream.generate(Cohort::new)
                .limit(concurrent ? selected.length : 1)
                .toArray(Cohort[]::new);
    }

    /** Runs a whole trial in which every arrival comes to this arm. */
    void alone(long virtualPatients, long tieSeed) {
        reset(virtualPatients, tieSeed);
        double day = 0;
        for (int arrival = 0; recruiting(); arrival++) {
            double opens = opensFor(arrival);
            if (opens != NEVER) {
                day = opens > day ? opens : day;
                if (offers(arrival, day)) {
                    treat(arrival, day);
                }
            }
            day += gap(arrival);
        }
        conclude();
    }

    void reset(long virtualPatients, long tieSeed) {
        patients = virtualPatients;
        decider.reset(tieSeed);
        for (Cohort cohort : cohorts) {
            cohort.readyDay = 0;
            cohort.places = 0;
        }
        size = 0;
        cohortCount = 0;
        stoppedBy = -1;
        lastStart = 0;
        lastDay = 0;
    }

    boolean recruiting() {
        return stoppedBy < 0;
    }

    /** The days from an arrival's start to the next arrival. */
    double gap(int arrival) {
        double days = accrual.everyDays();
        if (accrual.pattern() == Accrual.Pattern.POISSON) {
            days *= -FastMath.log(VirtualPatients.draw(patients, arrival, VirtualPatients.GAP));
        }
        return Math.rint(days * ticksADay) / ticksADay;
    }

    /** The day from which the arm could take an arrival; infinite when it has stopped or their population has closed. */
    double opensFor(int arrival) {
        int lane = lane(arrival);
        if (!recruiting() || (concurrent && decider.isClosed(lane))) {
            return NEVER;
        }
        return hasPlace(cohorts[lane]) ? 0 : cohorts[lane].readyDay;
    }

    /** Whether the arm, being open, has a dose for an arrival. For the first of a cohort, this is when it decides. */
    boolean offers(int arrival, double day) {
        int lane = lane(arrival);
        if (hasPlace(cohorts[lane])) {
            return true;
        }
        roster.followTo(day, starts, onsets);
        decider.decide(concurrent ? lane : Decider.OPEN_POPULATION);
        if (onDecision != null) {
            onDecision.accept(day);
        }
        stoppedBy = decider.firstFired();
        if (!recruiting() || decider.isClosed(decider.population())) {
            return false;
        }
        cohorts[lane].dose = decider.dose();
        cohorts[lane].population = decider.population();
        return true;
    }

    /** Starts an arrival on the dose just offered. */
    void treat(int arrival, double day) {
        Cohort cohort = cohorts[lane(arrival)];
        if (cohort.places == 0) {
            cohort.number = ++cohortCount;
            cohort.places = design.cohort().size();
        }
        cohort.places--;
        double onset = NEVER;
        if (VirtualPatients.draw(patients, arrival, VirtualPatients.TOLERANCE)
                < truth.toxicity[cohort.population][cohort.dose]) {
            double days = onsetDays.applyAsDouble(VirtualPatients.draw(patients, arrival, VirtualPatients.ONSET));
            onset = Math.min(window, Math.max(1, Math.ceil(days * ticksADay)) / ticksADay);
        }
        roster.add(cohort.population, cohort.dose, cohort.number, true);
        doses[size] = cohort.dose;
        populations[size] = cohort.population;
        cohortOf[size] = cohort.number;
        starts[size] = day;
        onsets[size++] = onset;
        cohort.readyDay =
                Math.max(cohort.readyDay, day + Math.min(onset, design.cohort().minFollowUpDays()));
        lastStart = day;
        lastDay = Math.max(lastDay, day + Math.min(onset, window));
    }

    /** Follows everybody to the end, and takes the final dose. */
    void conclude() {
        roster.followTo(lastStart + window, starts, onsets);
        decider.endRecruitment();
        if (concurrent) {
            for (int population = 0; population < selected.length; population++) {
                decider.decide(population);
                selected[population] = decider.finalDose();
            }
        } else {
            decider.decide(Decider.OPEN_POPULATION);
            for (int population = 0; population < selected.length; population++) {
                selected[population] = decider.closedWith(population);
            }
            selected[decider.population()] = decider.finalDose();
        }
        finalDose = selected[decider.population()];
    }

    boolean hadDlt(int patient) {
        return onsets[patient] != NEVER;
    }

    boolean correct() {
        return truth.isTarget(truth.lastPopulation(), finalDose);
    }

    private boolean hasPlace(Cohort cohort) {
        return cohort.places > 0 && size < doses.length;
    }

    private int lane(int arrival) {
        int lane = 0;
        if (concurrent) {
            double draw = VirtualPatients.draw(patients, arrival, VirtualPatients.POPULATION);
            for (; lane < shares.length - 1 && draw >= shares[lane]; lane++) {
                draw -= shares[lane];
            }
        }
        return lane;
    }

    /** The decision just made, for a trial that is being written out. */
    SimulatedTrial.Decision decision(double day) {
        List<Double> toxicities = IntStream.range(0, design.doses().size())
                .mapToObj(decider::toxicity)
                .filter(toxicity -> !toxicity.isNaN())
                .toList();
        return new SimulatedTrial.Decision(
                (int) day, size, populationId(decider.population()), doseId(decider.dose()), toxicities);
    }

    SimulatedTrial trial(List<SimulatedTrial.Decision> decisions) {
        List<SimulatedTrial.Patient> treated = IntStream.range(0, size)
                .mapToObj(i -> new SimulatedTrial.Patient(
                        "P" + (i + 1),
                        populationId(populations[i]),
                        cohortOf[i],
                        design.doses().get(doses[i]).id(),
                        (int) starts[i],
                        hadDlt(i) ? (int) onsets[i] : null))
                .toList();
        return new SimulatedTrial(
                design, treated, decisions, decider.rules().get(stoppedBy).name(), doseId(finalDose));
    }

    private @Nullable String populationId(int population) {
        return design.populations().isEmpty()
                ? null
                : design.populations().get(population).id();
    }

    private @Nullable String doseId(int dose) {
        return dose == DoseSet.NONE ? null : design.doses().get(dose).id();
    }

    /** Its places are counted only once its first patient starts, since the one it was opened for may become a control. */
    private static final class Cohort {
        int dose;
        int population;
        int number;
        int places;
        double readyDay;
    }
}
