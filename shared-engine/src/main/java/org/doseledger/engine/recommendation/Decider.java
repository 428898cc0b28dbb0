package org.doseledger.engine.recommendation;

import java.util.Arrays;
import java.util.List;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.edition.DoseFeature;
import org.doseledger.engine.model.Candidates;
import org.doseledger.engine.model.Fit;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.StoppingRule;

/**
 * The one place where a dose is decided: fit, choose a model, restrict, check the stopping rules, close a population.
 * Live recommendations and simulated trials both run it. It is reused in place, belongs to one thread, and builds no
 * objects or sentences. Doses and populations are their places in the design; {@link DoseSet#NONE} is no dose.
 */
public final class Decider {
    /** Asks {@link #decide} for the first population that is open, or the last when none is. */
    public static final int OPEN_POPULATION = -1;

    private static final double TIE = 1e-9;

    final ArmPlan plan;
    final Situation situation;
    final int[] closedWith;
    /** By population: whether its latest cohort was ended short of its size. */
    final boolean[] cohortEnded;
    /** Sets of stopping rules, a bit for each place in {@link #rules}. */
    long waived;

    long triggered;
    boolean ready;
    boolean stoppedUnderHold;
    /** The population that the latest decision closed, or -1. */
    int closed;

    private final Roster roster;
    private final Fit[] fits;
    private long seed;
    private double bestProbability;

    Decider(ArmPlan plan, int capacity, boolean quick) {
        this.plan = plan;
        roster = new Roster(plan, capacity);
        fits = new Fit[plan.populations];
        for (int first = 0; first < fits.length; first = plan.poolEnd[first]) {
            Candidates candidates = plan.candidates[first];
            Arrays.fill(
                    fits, first, plan.poolEnd[first], quick ? Fit.quick(candidates, capacity) : Fit.exact(candidates));
        }
        situation = new Situation(plan, roster, fits[0]);
        closedWith = new int[plan.populations];
        cohortEnded = new boolean[plan.populations];
    }

    /** Starts a new trial, whose ties are drawn from a seed. */
    public void reset(long tieSeed) {
        seed = tieSeed;
        roster.reset();
        for (Fit fit : fits) {
            fit.reset();
        }
        Arrays.fill(closedWith, DoseSet.NONE);
        situation.concluding = false;
    }

    public Roster roster() {
        return roster;
    }

    /** Says that recruitment is over: later decisions close no population, and are about the final dose. */
    public void endRecruitment() {
        situation.concluding = true;
    }

    /** Decides on the roster as it stands. When that closes a population in turn, the decision is for the next one. */
    public void decide(int asked) {
        closed = -1;
        int population = asked == OPEN_POPULATION ? firstOpen() : asked;
        assess(population);
        if ((fired() & plan.populationRule) != 0 && !isClosed(population) && !unsafe() && !situation.concluding) {
            closed = population;
            closedWith[population] = dose();
            situation.closedWith = dose();
            if (!plan.concurrent && !isClosed(firstOpen())) {
                assess(firstOpen());
            }
        }
        // Only the last population to close completes the arm.
        for (int other = 0; other < plan.populations; other++) {
            if (other != population() && !isClosed(other)) {
                triggered &= ~(fired() & plan.populationRule);
            }
        }
    }

    private void assess(int population) {
        Fit fit = fits[population];
        fit.fit(roster.weigh(plan.poolFirst[population], plan.poolEnd[population]));
        situation.fit = fit;
        situation.population = population;
        situation.closedWith = closedWith[population];
        boolean follows = !plan.concurrent && population > 0 && isClosed(population - 1);
        situation.startDose = follows ? closedWith[population - 1] : plan.startDose;
        ready = isClosed(population) || (placesLeft() == 0 && shortOfFollowUp() == 0);
        judge(draw(fit));
    }

    /** Applies the restrictions and the stopping rules under one model of the latest fit. */
    void judge(int model) {
        situation.choose(model);
        if (situation.recommended == DoseSet.NONE && (waived & plan.noDoseRule) != 0) {
            situation.recommended = DoseSet.LOWEST;
        }
        triggered = 0;
        for (int i = 0; i < plan.stopping.length; i++) {
            if ((ready || DoseSet.has(plan.safetyRules, i)) && plan.stopping[i].fires(situation)) {
                triggered |= 1L << i;
            }
        }
    }

    /** The most probable model. Among ties the draw depends on the seed, the arm and the number of patients alone. */
    private int draw(Fit fit) {
        int models = plan.candidates[population()].size();
        bestProbability = 0;
        for (int m = 0; m < models; m++) {
            bestProbability = Math.max(bestProbability, fit.probability(m));
        }
        int ties = 0;
        for (int m = 0; m < models; m++) {
            ties += amongBest(m) ? 1 : 0;
        }
        int skip = ties == 1
                ? 0
                : Math.floorMod(Seeds.mix(Seeds.mix(seed, plan.design.id().hashCode()), roster.size()), ties);
        int model = 0;
        while (!amongBest(model) || skip-- > 0) {
            model++;
        }
        return model;
    }

    boolean amongBest(int model) {
        return situation.fit.probability(model) >= bestProbability - TIE;
    }

    /** Whom the latest decision is for. */
    public int population() {
        return situation.population;
    }

    /** The next cohort's dose, or none when a safety rule fires. */
    public int dose() {
        return unsafe() ? DoseSet.NONE : situation.recommended;
    }

    /** A dose's estimated toxicity at the latest decision, or NaN while there is no estimate. */
    public double toxicity(int dose) {
        return situation.fit.exists() ? situation.fit.toxicity(situation.model, situation.cell(dose)) : Double.NaN;
    }

    /** The arm's stopping rules, those that every arm has included, in an order that the design file cannot change. */
    public List<StoppingRule> rules() {
        return List.of(plan.stopping);
    }

    /** The place in {@link #rules} of the first that fired, safety rules being first; -1 when none did. */
    public int firstFired() {
        return DoseSet.lowest(fired());
    }

    public boolean unsafe() {
        return (fired() & plan.safetyRules) != 0;
    }

    public boolean isClosed(int population) {
        return closedWith[population] != DoseSet.NONE;
    }

    /** The dose that a population closed with, or none while it is open. */
    public int closedWith(int population) {
        return closedWith[population];
    }

    /** The outcome by the design's own rule, when the latest decision was on complete follow-up. */
    public int finalDose() {
        return plan.design.finalDose() == ArmDesign.FinalDoseRule.MODEL ? finalByModel() : finalByObservedRate();
    }

    /** Whether safety leaves the arm without a final dose. A waiver lets recruitment go on, and does no more. */
    boolean endsWithoutDose() {
        return unsafe()
                || stoppedUnderHold
                || ((triggered & plan.safetyRules) != 0 && plan.edition.has(DoseFeature.WAIVERS_SPARE_THE_FINAL_DOSE));
    }

    int finalByModel() {
        if (endsWithoutDose() || situation.tried() == 0) {
            return DoseSet.NONE;
        }
        return situation.fit.exists() ? situation.recommended : DoseSet.highest(situation.tried());
    }

    /** Of the tried doses that are allowed, the closest in DLT rate: of equals, the highest under the target, else the lowest. */
    int finalByObservedRate() {
        if (endsWithoutDose()) {
            return DoseSet.NONE;
        }
        situation.seeOwn();
        long doses = situation.tried() & (situation.allowed() | DoseSet.of(situation.recommended));
        int best = DoseSet.NONE;
        double least = Double.POSITIVE_INFINITY;
        for (; doses != 0; doses &= doses - 1) {
            int dose = DoseSet.lowest(doses);
            double excess = (double) situation.dlts(dose) / situation.patients(dose) - plan.design.target();
            double distance = Math.abs(excess);
            if (distance < least - TIE || (distance <= least + TIE && excess < -TIE)) {
                best = dose;
                least = distance;
            }
        }
        situation.seePool();
        return best;
    }

    /** Free places in the latest cohort of the population decided for. */
    int placesLeft() {
        int filled = roster.cohortPatients[population()];
        if (filled == 0 || cohortEnded[population()]) {
            return 0;
        }
        return Math.max(0, Math.min(plan.design.cohort().size() - filled, plan.design.maxPatients() - roster.size()));
    }

    /** Members of that cohort who have neither a DLT nor the least follow-up. */
    int shortOfFollowUp() {
        return roster.cohortShortOf(population(), plan.design.cohort().minFollowUpDays());
    }

    /** A population that has closed stays closed, whatever is waived. */
    long waivedNow() {
        return isClosed(population()) ? waived & ~plan.populationRule : waived;
    }

    private long fired() {
        return triggered & ~waivedNow();
    }

    private int firstOpen() {
        int population = 0;
        while (population < plan.populations - 1 && isClosed(population)) {
            population++;
        }
        return population;
    }
}
