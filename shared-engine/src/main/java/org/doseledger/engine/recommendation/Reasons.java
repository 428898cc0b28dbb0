package org.doseledger.engine.recommendation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.engine.design.Model;
import org.doseledger.engine.method.Explanation;
import org.doseledger.engine.recommendation.Recommendation.Action;
import org.doseledger.engine.recommendation.Recommendation.FinalDose;
import org.doseledger.engine.recommendation.Recommendation.OrderingFit;
import org.doseledger.engine.recommendation.Recommendation.RuleCheck;
import org.doseledger.engine.recommendation.Recommendation.RuleKind;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.Words;
import org.jspecify.annotations.Nullable;

/** Says why, in sentences for a clinician, the most pressing first. */
final class Reasons {
    final List<String> reasons = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    private final Decider decider;
    private final ArmPlan plan;
    private final Situation situation;
    private final Explanation method;
    private final List<RuleCheck> checks;
    private final List<OrderingFit> orderings;

    Reasons(Decider decider, List<RuleCheck> checks, List<OrderingFit> orderings) {
        this.decider = decider;
        this.checks = checks;
        this.orderings = orderings;
        plan = decider.plan;
        situation = decider.situation;
        method = situation.method.explanation(situation);
    }

    void explain(Action action, int inFollowUp, @Nullable FinalDose finalDose) {
        rules();
        closing();
        if (finalDose != null) {
            outcome(finalDose);
        } else if (action == Action.STOP_RECRUITING) {
            reasons.add("Recruitment is over. The final dose waits for " + Words.count(inFollowUp, "patient")
                    + " still in follow-up.");
        }
        // At the end of a trial, the next step of an initial escalation is of no interest.
        // Nor is the next dose of a method that picks its final dose in another way.
        if (!decider.unsafe() && (finalDose == null || (byModel() && plan.design.usesCrm()))) {
            dose();
        }
        if (action == Action.WAIT) {
            cohort();
        }
        if (situation.modelDose != DoseSet.NONE
                && orderings.size() > 1
                && decider.roster().size() > 0) {
            ordering();
        }
    }

    private void rules() {
        for (RuleCheck check : checks) {
            if (check.triggered() && check.waived()) {
                warnings.add("The rule " + check.rule() + " is met, and the committee has waived it. "
                        + check.explanation());
            } else if (check.triggered()) {
                reasons.add((check.kind() == RuleKind.SAFETY ? "The safety rule " : "The completion rule ")
                        + check.rule() + " has fired. " + check.explanation());
            }
        }
        if (decider.unsafe()) {
            reasons.add("No dose is recommended while a safety rule fires.");
        }
    }

    private void closing() {
        int closed = decider.closed >= 0 ? decider.closed : decider.population();
        boolean said = (decider.triggered & plan.populationRule) != 0;
        if (decider.isClosed(closed) && !said) {
            reasons.add("Population " + plan.populationId(closed) + " has closed on dose "
                    + id(decider.closedWith(closed)) + ".");
        }
    }

    private void dose() {
        int aim = situation.aim;
        int dose = decider.dose();
        if (situation.basis == Situation.Basis.LOWERED_START) {
            reasons.add("Population " + plan.populationId(decider.population()) + " was to start on dose "
                    + id(situation.startDose)
                    + (situation.usableEstimate()
                            ? ", but the data so far put its toxicity at " + toxicity(situation.startDose)
                            : ", but there is no usable estimate yet")
                    + ", so it starts lower.");
        }
        String aimed = switch (situation.basis) {
            case START -> start();
            case ESCALATION -> "There has been no DLT yet, so the initial escalation leads to dose " + id(aim);
            case FILLING ->
                "The arm has had its first DLT, so the cohort on dose " + id(aim) + " is filled to "
                        + plan.design.cohort().size();
            case MODEL, LOWERED_START -> method.aim(aim);
        };
        situation.seeOwn();
        reasons.add(dose == aim ? aimed + "." : aimed + ", but " + whyNot(aim) + ".");
        if (situation.allowed() == 0) {
            reasons.add("No dose is allowed and that rule is waived, so the lowest dose, " + id(dose) + ", is given.");
        } else if (dose != aim) {
            reasons.add(
                    byModel()
                            ? method.instead(aim, dose)
                            : "Dose " + id(dose) + " is the highest allowed dose under it.");
        }
        situation.seePool();
        if (byModel()) {
            reasons.addAll(method.remarks());
        }
        if (situation.modelDose != DoseSet.NONE && situation.tried() != 0) {
            warnings.addAll(method.warnings(situation.modelDose, dose));
        }
    }

    private boolean byModel() {
        return situation.basis == Situation.Basis.MODEL || situation.basis == Situation.Basis.LOWERED_START;
    }

    private String start() {
        String population = plan.populationId(decider.population());
        return (population == null ? "No dose has been tried yet, so the arm" : "Population " + population)
                + " starts on dose " + id(situation.aim);
    }

    private String whyNot(int dose) {
        Stream<String> own =
                DoseSet.has(situation.method.allowed(situation), dose) ? Stream.of() : Stream.of(method.bar(dose));
        Stream<String> restricted = Arrays.stream(plan.restrictions)
                .filter(rule -> !DoseSet.has(rule.allowed(situation), dose))
                .map(rule -> rule.whyNot(situation, dose));
        return Stream.concat(own, restricted).distinct().collect(Collectors.joining("; and "));
    }

    private void cohort() {
        int places = decider.placesLeft();
        int waiting = decider.shortOfFollowUp();
        List<String> needs = new ArrayList<>();
        if (places > 0) {
            needs.add("has " + Words.count(places, "place") + " left");
        }
        if (waiting > 0) {
            needs.add("has " + Words.count(waiting, "patient") + " short of "
                    + Words.count(plan.design.cohort().minFollowUpDays(), "day") + " of follow-up");
        }
        if (!needs.isEmpty()) {
            reasons.add("The next dose is provisional: the latest cohort " + Words.list(needs) + ".");
        }
        for (String dose : plan.ladder.ids(decider.unreadyBelow)) {
            reasons.add("The next dose is provisional: it is above dose " + dose + ", whose latest cohort is short of "
                    + Words.count(plan.design.cohort().minFollowUpDays(), "day") + " of follow-up.");
        }
    }

    private void ordering() {
        int chosen = situation.ordering();
        String probability = Words.percent(orderings.get(chosen).probability());
        if (plan.design.crmModel().combine() == Model.Combine.AVERAGE) {
            reasons.add("The estimates are averaged over the orderings; ordering " + (chosen + 1)
                    + " has a probability of " + probability + ".");
            return;
        }
        List<Integer> tied = new ArrayList<>();
        for (int i = 0; i < orderings.size(); i++) {
            if (orderings.get(i).tied()) {
                tied.add(i);
            }
        }
        if (tied.isEmpty()) {
            boolean shifted = situation.method.models() > orderings.size();
            reasons.add(
                    "Ordering " + (chosen + 1) + (shifted ? " is in the most probable model" : " is the most probable")
                            + " (" + probability + ").");
            return;
        }
        reasons.add("Orderings "
                + Words.list(tied.stream().map(i -> String.valueOf(i + 1)).toList()) + " are tied, and ordering "
                + (chosen + 1) + " was drawn.");
        if (tied.stream()
                        .map(i -> Optional.ofNullable(orderings.get(i).dose()))
                        .distinct()
                        .count()
                > 1) {
            warnings.add("The tied orderings disagree: "
                    + Words.list(tied.stream()
                            .map(i -> "ordering " + (i + 1) + " gives "
                                    + doseOrNone(orderings.get(i).dose()))
                            .toList())
                    + ".");
        }
    }

    private void outcome(FinalDose outcome) {
        if (outcome.dose() == null) {
            reasons.add("Follow-up is complete, and there is no final dose.");
        } else {
            reasons.add("Follow-up is complete, and the final dose is " + outcome.dose() + ".");
        }
        if (decider.unsafeBeside >= 0 && !decider.unsafe()) {
            reasons.add("A safety rule is met for population " + plan.populationId(decider.unsafeBeside)
                    + ", and it holds for the whole arm.");
        } else if (decider.endsWithoutDose() && !decider.unsafe()) {
            reasons.add(
                    decider.stoppedUnderHold
                            ? "The arm was stopped under a safety hold."
                            : "A safety rule is met. Its waiver let recruitment go on, and does not reach the final dose.");
        } else if (!decider.unsafe()) {
            reasons.add(method.outcome(decider.finalByModel(), decider.finalByObservedRate()));
        }
        if (outcome.dose() != null && !outcome.tried()) {
            warnings.add("The final dose, " + outcome.dose() + ", was never tried.");
        }
    }

    private static String doseOrNone(@Nullable String dose) {
        return dose == null ? "no dose" : "dose " + dose;
    }

    private String id(int dose) {
        return plan.ladder.id(dose);
    }

    private String toxicity(int dose) {
        return Words.percent(decider.toxicity(dose));
    }
}
