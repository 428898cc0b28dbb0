package org.doseledger.engine.design;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Checks what the dose-toxicity model is made of: orderings, skeleton, prior and shifts. */
final class ModelCheck {
    private static final double LARGEST_INTERCEPT = 10;

    private ModelCheck() {}

    static void orderings(ArmDesign arm, Mistakes at) {
        if (!at.at("orderings").count(arm.orderings().size(), 1, Limits.ORDERINGS)) {
            return;
        }
        List<String> ids = arm.doseIds();
        if (Set.copyOf(ids).size() == ids.size()) {
            Set<List<String>> seen = new HashSet<>();
            for (int i = 0; i < arm.orderings().size(); i++) {
                List<String> doses = arm.orderings().get(i).doses();
                Mistakes here = at.at("orderings", i).at("doses");
                if (permutation(doses, ids, here)) {
                    here.require(doses.get(0).equals(ids.get(0)), "must start with the lowest dose, " + ids.get(0));
                    here.require(seen.add(doses), "repeats an earlier ordering");
                }
            }
        }
        DesignCheck.priors(arm.orderings().stream().map(Ordering::prior).toList(), "orderings", at);
    }

    private static boolean permutation(List<String> doses, List<String> ids, Mistakes at) {
        Set<String> faults = new LinkedHashSet<>();
        Set<String> seen = new HashSet<>();
        for (String dose : doses) {
            if (!ids.contains(dose)) {
                faults.add("there is no dose \"" + dose + "\"");
            } else if (!seen.add(dose)) {
                faults.add(dose + " is repeated");
            }
        }
        ids.stream().filter(id -> !seen.contains(id)).forEach(id -> faults.add(id + " is missing"));
        return at.require(
                faults.isEmpty(),
                "must be a permutation of the doses, listing each once, but " + String.join(" and ", faults));
    }

    static void skeleton(ArmDesign arm, boolean targetRight, Mistakes at) {
        int doses = arm.doses().size();
        if (arm.crmSkeleton() instanceof Skeleton.Spaced spaced) {
            double room = targetRight ? Math.min(arm.target(), 1 - arm.target()) : 0.5;
            boolean widthRight = at.at("halfWidth")
                    .require(
                            spaced.halfWidth() > 0 && spaced.halfWidth() < room,
                            "must be above 0 and below " + room + ", but is " + spaced.halfWidth());
            boolean rankRight = at.at("targetRank").between(spaced.targetRank(), 1, doses);
            if (widthRight
                    && rankRight
                    && targetRight
                    && Math.abs(arm.crmModel().intercept()) <= LARGEST_INTERCEPT) {
                at.require(
                        rises(spaced.values(arm.target(), arm.crmModel(), doses)),
                        "this half-width gives no rising probabilities for " + doses + " doses under this curve");
            }
        } else if (arm.crmSkeleton() instanceof Skeleton.Listed listed) {
            List<Double> values = listed.probabilities();
            at.require(values.size() == doses, "has " + values.size() + " probabilities for " + doses + " doses");
            double previous = 0;
            for (int i = 0; i < Math.min(values.size(), Limits.DOSES); i++) {
                double value = values.get(i);
                if (at.at(i).probability(value)) {
                    at.at(i).require(value > previous, "the skeleton must rise, but " + value + " follows " + previous);
                    previous = value;
                }
            }
        }
    }

    private static boolean rises(List<Double> values) {
        return IntStream.range(0, values.size())
                .allMatch(i -> values.get(i) > (i == 0 ? 0 : values.get(i - 1)) && values.get(i) < 1);
    }

    static void model(Model model, Mistakes at) {
        at.at("intercept").between(model.intercept(), -LARGEST_INTERCEPT, LARGEST_INTERCEPT);
        Double sd = model.priorSd();
        Double variance = model.priorVariance();
        if (model.estimation() == Model.Estimation.BAYES && !model.hasNormalPrior()) {
            String fixed = "the exponential prior has no figures to choose; leave this out, or leave out prior";
            at.at("priorSd").require(sd == null, fixed);
            at.at("priorVariance").require(variance == null, fixed);
            at.at("priorMean").require(model.priorMean() == 0, fixed);
            return;
        }
        if (model.hasNormalPrior()) {
            at.at("priorMean").between(model.priorMean(), -5.0, 5.0);
            at.require(sd != null || variance != null, "bayes needs a prior: give priorSd or priorVariance");
            at.require(sd == null || variance == null, "give only one of priorSd and priorVariance");
            if (sd != null) {
                at.at("priorSd").between(sd, 0.05, 20.0);
            }
            if (variance != null) {
                at.at("priorVariance").between(variance, 0.0025, 400.0);
            }
            return;
        }
        at.at("curve").require(model.curve() == Model.Curve.POWER, "likelihood estimation needs the power curve");
        at.at("priorSd").require(sd == null, "likelihood estimation takes no prior");
        at.at("priorVariance").require(variance == null, "likelihood estimation takes no prior");
        at.at("priorMean").require(model.priorMean() == 0, "likelihood estimation takes no prior");
        at.at("prior").require(model.prior() == null, "likelihood estimation takes no prior");
        at.at("summary").require(model.summary() == Model.Summary.PLUG_IN, "posterior-mean needs bayes estimation");
        at.at("combine").require(model.combine() == Model.Combine.BEST, "average needs bayes estimation");
    }

    static void shifts(ArmDesign arm, int index, Mistakes at) {
        Population population = arm.populations().get(index);
        List<Population.Shift> shifts = population.shifts();
        if (population.earlierData() != Population.EarlierData.SHIFTED) {
            at.at("shifts").require(shifts.isEmpty(), "are only used with earlierData: shifted");
            return;
        }
        Mistakes earlierData = at.at("earlierData");
        earlierData.require(index > 0, "the first population has no earlier one to be shifted from");
        earlierData.require(arm.crmModel().estimation() == Model.Estimation.BAYES, "shifted needs bayes estimation");
        earlierData.require(arm.doses().size() != 1, "shifted needs at least two doses");
        if (!at.at("shifts").count(shifts.size(), 1, Limits.SHIFT_RANKS + 1)) {
            return;
        }
        Set<Integer> seen = new HashSet<>();
        for (int i = 0; i < shifts.size(); i++) {
            Mistakes ranks = at.at("shifts", i).at("ranks");
            ranks.between(shifts.get(i).ranks(), 0, Limits.SHIFT_RANKS);
            ranks.require(seen.add(shifts.get(i).ranks()), "repeats an earlier shift");
        }
        DesignCheck.priors(shifts.stream().map(Population.Shift::prior).toList(), "shifts", at);
    }
}
