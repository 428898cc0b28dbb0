package org.doseledger.engine.recommendation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.edition.DoseFeature;
import org.doseledger.engine.method.DoseMethod;
import org.doseledger.engine.recommendation.Recommendation.Action;
import org.doseledger.engine.recommendation.Recommendation.Closing;
import org.doseledger.engine.recommendation.Recommendation.DoseEstimate;
import org.doseledger.engine.recommendation.Recommendation.FinalDose;
import org.doseledger.engine.recommendation.Recommendation.OpenCohort;
import org.doseledger.engine.recommendation.Recommendation.OrderingFit;
import org.doseledger.engine.recommendation.Recommendation.PatientWeight;
import org.doseledger.engine.recommendation.Recommendation.RuleCheck;
import org.doseledger.engine.recommendation.Recommendation.RuleKind;
import org.doseledger.engine.recommendation.Recommendation.ShiftFit;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.StoppingRule;
import org.jspecify.annotations.Nullable;

/** Writes up a decision that has just been made, with every figure behind it. */
final class WriteUp {
    private static final double INTERVAL_LEVEL = 0.9;

    private final Decider decider;
    private final ArmHistory history;
    private final ArmPlan plan;
    private final Situation situation;
    private final DoseMethod method;

    WriteUp(Decider decider, ArmHistory history) {
        this.decider = decider;
        this.history = history;
        plan = decider.plan;
        situation = decider.situation;
        method = situation.method;
    }

    Recommendation recommendation() {
        List<OrderingFit> orderings = orderings();
        List<RuleCheck> checks = checks();
        boolean over = history.recruitmentEnded() || decider.isClosed(decider.population()) || decider.complete();
        int inFollowUp = 0;
        for (Observation patient : history.patients()) {
            inFollowUp += patient.inFollowUp(plan.design.followUp()) ? 1 : 0;
        }
        FinalDose finalDose = over && inFollowUp == 0 ? finalDose() : null;
        Action action = action(over, finalDose != null);
        Reasons reasons = new Reasons(decider, checks, orderings);
        reasons.explain(action, inFollowUp, finalDose);
        List<DoseEstimate> doses = doses();
        reasons.warnings.addAll(Cautions.of(situation, history, doses, id(decider.dose()), finalDose));
        int places = over ? 0 : decider.placesLeft();
        return new Recommendation(
                plan.design.id(),
                plan.populationId(decider.population()),
                action,
                id(decider.dose()),
                !over && !decider.ready(),
                places == 0
                        ? null
                        : new OpenCohort(plan.ladder.id(decider.roster().cohorts.dose[decider.population()]), places),
                id(situation.modelDose),
                situation.ordering() + 1,
                orderings,
                shifts(),
                doses,
                weights(),
                checks,
                closing(),
                finalDose,
                reasons.reasons,
                reasons.warnings);
    }

    private Action action(boolean over, boolean followed) {
        if (decider.unsafe()) {
            return Action.HOLD_FOR_SAFETY;
        }
        if (over) {
            return followed ? Action.FINISHED : Action.STOP_RECRUITING;
        }
        return decider.ready() ? Action.ENROL : Action.WAIT;
    }

    /** With shifts, an ordering has several models: their probabilities are summed, and the best one speaks for it. */
    private List<OrderingFit> orderings() {
        double[] probabilities = new double[plan.design.orderings().size()];
        for (int m = 0; m < method.models(); m++) {
            probabilities[method.ordering(m)] += method.probability(m);
        }
        int[] speakers = ModelChoice.speakers(method, probabilities.length, situation.model);
        double least = ModelChoice.leastToTie(method);
        int best = 0;
        for (int m : speakers) {
            best += method.probability(m) >= least ? 1 : 0;
        }
        List<OrderingFit> orderings = new ArrayList<>();
        for (int ordering = 0; ordering < speakers.length; ordering++) {
            int m = speakers[ordering];
            boolean amongBest = method.probability(m) >= least;
            int dose = m == situation.model ? decider.dose() : decider.tiedDoses[ordering];
            orderings.add(new OrderingFit(
                    probabilities[ordering],
                    figure(method.estimate(m)),
                    figure(method.variance(m)),
                    best > 1 && amongBest,
                    amongBest ? id(dose) : null));
        }
        return orderings;
    }

    private List<ShiftFit> shifts() {
        List<ShiftFit> shifts = new ArrayList<>();
        for (int each = plan.poolFirst[decider.population()] + 1; each < plan.poolEnd[decider.population()]; each++) {
            Population population = plan.design.populations().get(each);
            for (Population.Shift shift : population.shifts()) {
                double probability = 0;
                for (int m = 0; m < method.models(); m++) {
                    probability += method.shift(m, each) == shift.ranks() ? method.probability(m) : 0;
                }
                boolean chosen = method.shift(situation.model, each) == shift.ranks();
                shifts.add(new ShiftFit(population.id(), shift.ranks(), probability, chosen));
            }
        }
        return shifts;
    }

    private List<DoseEstimate> doses() {
        int[] patients = new int[plan.ladder.size()];
        for (Observation patient : history.patients()) {
            patients[plan.ladder.place(patient.dose())] += inLikelihood(patient) ? 1 : 0;
        }
        situation.seeOwn();
        long[] allowed = new long[plan.restrictions.length];
        Arrays.setAll(allowed, i -> plan.restrictions[i].allowed(situation) | situation.allowed());
        situation.seePool();
        long own = method.allowed(situation) | situation.allowed();
        long cleared = plan.edition.has(DoseFeature.BACKFILL) ? decider.cleared() : 0;
        List<DoseEstimate> doses = new ArrayList<>();
        for (int dose = 0; dose < patients.length; dose++) {
            List<String> excludedBy = new ArrayList<>();
            if (!DoseSet.has(own, dose)) {
                excludedBy.add(method.explanation(situation).barName());
            }
            for (int i = 0; i < allowed.length; i++) {
                String name = plan.restrictions[i].name();
                if (!DoseSet.has(allowed[i], dose) && !excludedBy.contains(name)) {
                    excludedBy.add(name);
                }
            }
            doses.add(new DoseEstimate(
                    plan.ladder.id(dose),
                    patients[dose],
                    situation.dlts(dose),
                    figure(decider.toxicity(dose)),
                    figure(situation.lower(dose, INTERVAL_LEVEL)),
                    figure(situation.upper(dose, INTERVAL_LEVEL)),
                    List.copyOf(excludedBy),
                    figure(method.under(dose)),
                    figure(Math.max(0, 1 - method.under(dose) - method.over(dose))),
                    figure(method.over(dose)),
                    DoseSet.has(cleared, dose)));
        }
        return doses;
    }

    private List<PatientWeight> weights() {
        List<PatientWeight> weights = new ArrayList<>(history.patients().size());
        int number = 0;
        for (Observation patient : history.patients()) {
            weights.add(new PatientWeight(
                    patient.patient(), inLikelihood(patient) ? decider.roster().weight(number) : 0));
            number += patient.standing() == Observation.Standing.NON_EVALUABLE ? 0 : 1;
        }
        return weights;
    }

    private boolean inLikelihood(Observation patient) {
        return patient.standing() != Observation.Standing.NON_EVALUABLE
                && plan.poolFirst[plan.population(patient.population())] == plan.poolFirst[decider.population()];
    }

    private List<RuleCheck> checks() {
        List<RuleCheck> checks = new ArrayList<>();
        String awaited = decider.cohortReady ? "there is more follow-up" : "the cohort is ready";
        for (int i = 0; i < plan.stopping.length; i++) {
            StoppingRule rule = plan.stopping[i];
            boolean deferred = !DoseSet.has(decider.judged(), i) && rule.fires(situation);
            checks.add(new RuleCheck(
                    rule.name(),
                    rule.safety() ? RuleKind.SAFETY : RuleKind.COMPLETION,
                    DoseSet.has(decider.triggered, i),
                    DoseSet.has(decider.waivedNow(), i),
                    figure(rule.value(situation)),
                    rule.threshold(situation),
                    rule.explain(situation) + (deferred ? " This is judged when " + awaited + "." : "")));
        }
        return checks;
    }

    private @Nullable Closing closing() {
        return decider.closed < 0
                ? null
                : new Closing(
                        plan.design.populations().get(decider.closed).id(),
                        plan.ladder.id(decider.closedWith(decider.closed)));
    }

    private FinalDose finalDose() {
        int dose = decider.finalDose();
        return new FinalDose(
                id(dose),
                id(decider.finalByModel()),
                id(decider.finalByObservedRate()),
                dose != DoseSet.NONE && DoseSet.has(situation.tried(), dose));
    }

    private @Nullable String id(int dose) {
        return dose == DoseSet.NONE ? null : plan.ladder.id(dose);
    }

    private static @Nullable Double figure(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
