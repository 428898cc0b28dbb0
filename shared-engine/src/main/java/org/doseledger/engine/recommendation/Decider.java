package org.doseledger.engine.recommendation;

import java.util.Arrays;
import java.util.List;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Backfill;
import org.doseledger.engine.design.CohortRule;
import org.doseledger.engine.edition.DoseFeature;
import org.doseledger.engine.method.DoseMethod;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.StoppingRule;

/**
 * The one place where a dose is decided: fit the {@link DoseMethod}, choose a model, restrict, check the stopping rules, close a population.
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
    /** Whether the latest cohort is full, and has its least follow-up. */
    boolean cohortReady;

    /** Whether the method wants more follow-up all the same. */
    boolean methodWaits;

    /** The doses under the recommended one whose own latest cohort is short of follow-up. */
    long unreadyBelow;

    boolean stoppedUnderHold;

    /** Another population, enrolled side by side, for which a safety rule is met; or -1. */
    int unsafeBeside;

    /** The population that the latest decision closed, or -1. */
    int closed;

    /** By ordering, the dose that it gives if it is tied with the chosen one. A simulation does not ask. */
    final int[] tiedDoses;

    private final Roster roster;
    private final DoseMethod[] methods;
    private final boolean looksBelow;
    private final boolean looksBeside;
    private final boolean simulated;
    private long seed;

    Decider(ArmPlan plan, int capacity, boolean simulated) {
        this.plan = plan;
        roster = new Roster(plan, capacity);
        methods = new DoseMethod[plan.populations];
        for (int first = 0; first < methods.length; first = plan.poolEnd[first]) {
            Arrays.fill(methods, first, plan.poolEnd[first], plan.methods[first].start(simulated));
        }
        situation = new Situation(plan, roster, methods[0]);
        closedWith = new int[plan.populations];
        cohortEnded = new boolean[plan.populations];
        tiedDoses = new int[simulated ? 0 : plan.design.orderings().size()];
        looksBelow = plan.edition.has(DoseFeature.LOWER_COHORTS_HIDE_NOTHING);
        looksBeside = plan.concurrent && plan.edition.has(DoseFeature.ONE_UNSAFE_POPULATION_ENDS_ALL);
        this.simulated = simulated;
    }

    /** Starts a new trial, whose ties are drawn from a seed. */
    public void reset(long tieSeed) {
        seed = Seeds.mix(tieSeed, plan.design.id().hashCode());
        clearPatients();
        Arrays.fill(cohortEnded, false);
        Arrays.fill(closedWith, DoseSet.NONE);
        situation.concluding = false;
    }

    /** Forgets the patients, and keeps the populations that have closed. */
    public void clearPatients() {
        roster.reset();
        for (DoseMethod method : methods) {
            method.reset();
        }
    }

    /** Says whether a population's latest cohort was ended short of its size. */
    public void endCohort(int population, boolean ended) {
        cohortEnded[population] = ended;
    }

    /** What the stopping rules saw at the latest decision. */
    public Prospect view() {
        return situation;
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
        // A simulation asks for a final dose only once recruitment is over.
        unsafeBeside = looksBeside && (situation.concluding || !simulated) ? unsafeBeside(population) : -1;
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

    /** A safety rule holds the whole arm, and the others' data stop there: too few, perhaps, to meet it themselves. */
    private int unsafeBeside(int population) {
        for (int other = 0; other < plan.populations; other++) {
            if (other != population) {
                assess(other);
                if ((triggered & plan.safetyRules) != 0) {
                    return other;
                }
            }
        }
        return -1;
    }

    private void assess(int population) {
        DoseMethod method = methods[population];
        situation.method = method;
        situation.population = population;
        situation.closedWith = closedWith[population];
        boolean follows = !plan.concurrent && population > 0 && isClosed(population - 1);
        situation.startDose = follows ? closedWith[population - 1] : plan.startDose;
        situation.seePool();
        roster.sweep();
        method.fit(situation);
        int places = placesLeft();
        cohortReady = isClosed(population) || (places == 0 && shortOfFollowUp() == 0);
        situation.filling = places > 0
                && plan.cohort.sizeUntilFirstDlt() != null
                && !situation.concluding
                && roster.dlts() == 1
                && roster.cohortDlts(population) == 1;
        int model = ModelChoice.draw(method, seed, roster.size());
        if (tiedDoses.length > 1) {
            judgeTies(model);
        }
        judge(model);
    }

    private void judgeTies(int chosen) {
        double least = ModelChoice.leastToTie(situation.method);
        int[] speakers = ModelChoice.speakers(situation.method, tiedDoses.length, chosen);
        for (int ordering = 0; ordering < speakers.length; ordering++) {
            if (speakers[ordering] != chosen && situation.method.probability(speakers[ordering]) >= least) {
                judge(speakers[ordering]);
                tiedDoses[ordering] = dose();
            }
        }
    }

    /** Applies the restrictions and the stopping rules under one model of the latest fit. */
    private void judge(int model) {
        situation.choose(model);
        if (situation.recommended == DoseSet.NONE && (waived & plan.noDoseRule) != 0) {
            situation.recommended = DoseSet.LOWEST;
        }
        methodWaits = situation.method.waits(situation);
        unreadyBelow = looksBelow && cohortReady && roster.unfinished() > 0 ? unreadyBelow() : 0;
        triggered = 0;
        for (long rules = judged(); rules != 0; rules &= rules - 1) {
            int i = DoseSet.lowest(rules);
            triggered |= plan.stopping[i].fires(situation) ? 1L << i : 0;
        }
    }

    /** The stopping rules that can fire now: those of safety always, and the others on a dose that is settled. */
    long judged() {
        if (!cohortReady) {
            return plan.safetyRules;
        }
        return methodWaits ? plan.safetyRules | plan.maxPatientsRule : DoseSet.upTo(plan.stopping.length - 1);
    }

    private long unreadyBelow() {
        long unready = roster.dosesShortOf(population(), roster.cohorts.latestAt, plan.cohort.minFollowUpDays());
        return unready == 0 || situation.recommended == DoseSet.NONE
                ? 0
                : unready & situation.under(situation.recommended);
    }

    /** Whom the latest decision is for. */
    public int population() {
        return situation.population;
    }

    /** The next cohort's dose, or none when a safety rule fires. */
    public int dose() {
        return unsafe() ? DoseSet.NONE : situation.recommended;
    }

    /** Whether a new cohort may start on {@link #dose}. If not, the dose is provisional. */
    public boolean ready() {
        return cohortReady && !methodWaits && unreadyBelow == 0;
    }

    /** The size of a cohort at a dose, which under {@code sizeUntilFirstDlt} grows at the arm's first DLT. */
    public int cohortSize(int dose) {
        CohortRule rule = plan.cohort;
        if (rule.sizeUntilFirstDlt() == null) {
            return rule.size();
        }
        long given = DoseSet.of(dose);
        for (long tried : roster.cohorts.tried) {
            given |= tried;
        }
        return rule.sizeWhen(roster.dlts() > 0 || DoseSet.has(given, plan.ladder.top()));
    }

    /** The doses that are cleared for backfill at the latest decision, as a {@link DoseSet}. */
    public long cleared() {
        boolean over = situation.concluding || complete();
        boolean isFinal = over && !roster.anyCohortInFollowUp();
        return stoppedUnderHold ? 0 : ClearedDoses.of(situation, isFinal ? finalDose() : dose(), isFinal);
    }

    /** The highest cleared dose that the design's own {@code backfill} still has room at, or none. */
    public int backfillDose() {
        Backfill backfill = plan.design.backfill();
        long doses = backfill == null ? 0 : cleared();
        for (int rank = plan.ladder.top(); backfill != null && doses != 0 && rank >= 0; rank--) {
            int dose = plan.ladder.doseAt(situation.ordering(), rank);
            if (DoseSet.has(doses, dose) && situation.patients(dose) < backfill.patientsAtDose()) {
                return dose;
            }
        }
        return DoseSet.NONE;
    }

    /** A dose's estimated toxicity at the latest decision, or NaN while there is no estimate. */
    public double toxicity(int dose) {
        return situation.toxicity(dose);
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

    /** Whether a completion rule has fired. */
    boolean complete() {
        return (fired() & ~plan.safetyRules) != 0;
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
                || unsafeBeside >= 0
                || ((triggered & plan.safetyRules) != 0 && plan.edition.has(DoseFeature.WAIVERS_SPARE_THE_FINAL_DOSE));
    }

    int finalByModel() {
        if (endsWithoutDose() || situation.tried() == 0) {
            return DoseSet.NONE;
        }
        return situation.method.finalDose(situation);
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
    public int placesLeft() {
        int filled = roster.cohorts.patients[population()];
        if (filled == 0 || filled >= plan.cohort.size() || cohortEnded[population()]) {
            return 0;
        }
        int size = cohortSize(roster.cohorts.dose[population()]);
        return Math.max(0, Math.min(size - filled, plan.design.maxPatients() - roster.sizeWithoutBackfill()));
    }

    /** Members of that cohort who have neither a DLT nor the least follow-up. */
    int shortOfFollowUp() {
        return roster.cohortShortOf(population(), plan.cohort.minFollowUpDays());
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
