package org.doseledger.engine.design;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks an arm's doses, follow-up, cohorts, populations and rules. */
final class ArmCheck {
    private ArmCheck() {}

    static void check(ArmDesign arm, Mistakes at) {
        DesignCheck.id(arm.id(), at.at("id"));
        DesignCheck.label(arm.label(), at.at("label"));
        boolean targetRight = at.at("target").probability(arm.target());
        // Everything that names a dose is measured against the list, so it can only be judged beside a usable one.
        boolean dosesUsable = at.at("doses").count(arm.doses().size(), 1, Limits.DOSES);
        if (dosesUsable) {
            doses(arm, at);
            ModelCheck.orderings(arm, at);
        }
        boolean crm = MethodCheck.check(arm, at);
        if (dosesUsable && crm) {
            ModelCheck.skeleton(arm, targetRight, at.at("skeleton"));
        }
        if (dosesUsable) {
            start(arm, at);
        }
        if (crm) {
            ModelCheck.model(arm.crmModel(), at.at("model"));
        }
        followUp(arm.followUp(), at.at("followUp"));
        size(arm, at);
        populations(arm, at);
        if (dosesUsable) {
            rules(arm, arm.restrictions(), "restrictions", false, at);
            rules(arm, arm.stopping(), "stopping", true, at);
        }
        ToleranceTest tolerance = arm.tolerance();
        if (tolerance != null) {
            tolerance(arm, tolerance, at.at("tolerance"));
        }
    }

    private static void doses(ArmDesign arm, Mistakes at) {
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < arm.doses().size(); i++) {
            Dose dose = arm.doses().get(i);
            Mistakes here = at.at("doses", i);
            DesignCheck.id(dose.id(), here.at("id"));
            here.at("id").require(seen.add(dose.id()), "dose \"" + dose.id() + "\" is listed twice");
            DesignCheck.label(dose.label(), here.at("label"));
            Double amount = dose.amount();
            if (amount != null) {
                here.at("amount").between(amount, 1 / Limits.AMOUNT, Limits.AMOUNT);
            }
        }
        String unit = arm.unit();
        if (unit != null) {
            DesignCheck.label(unit, at.at("unit"));
            at.at("unit")
                    .require(
                            arm.doses().stream().anyMatch(dose -> dose.amount() != null),
                            "no dose has an amount to measure in it; write a dose as {id: 1, amount: 10}");
        }
    }

    private static void start(ArmDesign arm, Mistakes at) {
        at.at("startDose").dose(arm, arm.startDose());
        List<String> steps = arm.initialEscalation();
        Model model = arm.model();
        if (steps.isEmpty()) {
            at.at("initialEscalation")
                    .require(
                            model == null || model.estimation() != Model.Estimation.LIKELIHOOD,
                            "is needed under likelihood estimation, which has no estimate before the first DLT");
        } else if (at.at("initialEscalation").count(steps.size(), 1, Limits.DOSES)) {
            int previous = -1;
            for (int i = 0; i < steps.size(); i++) {
                Mistakes here = at.at("initialEscalation", i);
                if (here.dose(arm, steps.get(i))) {
                    int index = arm.doseIds().indexOf(steps.get(i));
                    here.require(index > previous, "must come later in the list of doses than the one before it");
                    previous = index;
                }
            }
        }
    }

    private static void followUp(FollowUp followUp, Mistakes at) {
        boolean windowRight = at.at("windowDays").between(followUp.windowDays(), 1, Limits.DAYS);
        at.at("visitEveryDays").between(followUp.visitEveryDays(), 1, Limits.DAYS);
        at.at("graceDays").between(followUp.graceDays(), 0, Limits.DAYS);
        List<FollowUp.Point> points = followUp.points();
        at.at("weights")
                .require(
                        points.isEmpty() || followUp.weighting() == FollowUp.Weighting.LINEAR,
                        "points cannot be combined with adaptive or complete weights");
        if (!at.at("weights").count(points.size(), 0, Limits.WEIGHT_POINTS)) {
            return;
        }
        FollowUp.Point previous = new FollowUp.Point(0, 0);
        for (int i = 0; i < points.size(); i++) {
            FollowUp.Point point = points.get(i);
            Mistakes day = at.at("weights", i).at("day");
            Mistakes weight = at.at("weights", i).at("weight");
            day.require(
                    point.day() > previous.day(), "days must rise, but " + point.day() + " follows " + previous.day());
            day.require(
                    !windowRight || point.day() <= followUp.windowDays(),
                    "day " + point.day() + " is beyond the window of " + followUp.windowDays() + " days");
            if (weight.between(point.weight(), 0.0, 1.0)) {
                weight.require(
                        point.weight() >= previous.weight(),
                        "weights must rise, but " + point.weight() + " follows " + previous.weight());
                weight.require(
                        point.day() != followUp.windowDays() || point.weight() == 1,
                        "must be 1 on the last day of the window");
                previous = point;
            }
        }
    }

    private static void size(ArmDesign arm, Mistakes at) {
        boolean maxRight = at.at("maxPatients").between(arm.maxPatients(), 1, Limits.PATIENTS);
        at.at("cohort.size").between(arm.cohort().size(), 1, maxRight ? arm.maxPatients() : Limits.PATIENTS);
        at.at("cohort.minFollowUpDays").between(arm.cohort().minFollowUpDays(), 0, window(arm));
        at.at("cohort.sentinelDays").between(arm.cohort().sentinelDays(), 0, Limits.DAYS);
        at.at("cohort.gapDays").between(arm.cohort().gapDays(), 0, Limits.DAYS);
        Integer early = arm.cohort().sizeUntilFirstDlt();
        if (early != null) {
            at.at("cohort.sizeUntilFirstDlt")
                    .between(early, 1, Math.max(1, arm.cohort().size()));
        }
        Backfill backfill = arm.backfill();
        if (backfill != null) {
            at.at("backfill.patientsAtDose").between(backfill.patientsAtDose(), 1, Limits.BACKFILL);
            at.at("backfill")
                    .require(
                            arm.populations().isEmpty(),
                            "cannot be planned in an arm with populations; leave it out, and let the committee open a backfill");
        }
    }

    private static int window(ArmDesign arm) {
        int days = arm.followUp().windowDays();
        return days >= 1 ? days : Limits.DAYS;
    }

    private static void populations(ArmDesign arm, Mistakes at) {
        List<Population> populations = arm.populations();
        if (!at.at("populations").count(populations.size(), 0, Limits.POPULATIONS)) {
            return;
        }
        at.at("populationOrder")
                .require(
                        arm.populationOrder() == ArmDesign.PopulationOrder.SEQUENTIAL || populations.size() > 1,
                        "concurrent needs at least two populations");
        Set<String> seen = new HashSet<>();
        double models = arm.orderings().size();
        for (int i = 0; i < populations.size(); i++) {
            Population population = populations.get(i);
            Mistakes here = at.at("populations", i);
            DesignCheck.id(population.id(), here.at("id"));
            here.at("id").require(seen.add(population.id()), "population \"" + population.id() + "\" is listed twice");
            DesignCheck.label(population.label(), here.at("label"));
            here.at("patientsAtDose").between(population.patientsAtDose(), 1, Limits.PATIENTS);
            if (arm.model() != null) {
                ModelCheck.shifts(arm, i, here);
            }
            models *= Math.max(1, population.shifts().size());
        }
        at.at("populations")
                .require(
                        models <= Limits.MODELS || models == arm.orderings().size(),
                        "orderings and shifts make " + (long) models + " models, and the limit is " + Limits.MODELS);
    }

    private static void rules(ArmDesign arm, List<Rule> rules, String key, boolean stopping, Mistakes at) {
        if (!at.at(key).count(rules.size(), 0, Limits.RULES)) {
            return;
        }
        for (int i = 0; i < rules.size(); i++) {
            Rule rule = rules.get(i);
            at.at(key, i)
                    .at("rule")
                    .require(
                            rule.stops() == stopping,
                            rule.name() + " belongs under " + (rule.stops() ? "stopping" : "restrictions"));
            rule.check(arm, at.at(key, i));
        }
    }

    private static void tolerance(ArmDesign arm, ToleranceTest test, Mistakes at) {
        String population = test.population();
        at.at("population")
                .require(
                        population == null
                                || arm.populations().stream()
                                        .anyMatch(each -> each.id().equals(population)),
                        "there is no population \"" + population + "\"");
        boolean lowRight = at.at("unacceptable").probability(test.unacceptable());
        if (at.at("acceptable").probability(test.acceptable()) && lowRight) {
            at.at("acceptable").require(test.acceptable() > test.unacceptable(), "must be above unacceptable");
        }
        at.at("alpha").probability(test.alpha());
    }
}
