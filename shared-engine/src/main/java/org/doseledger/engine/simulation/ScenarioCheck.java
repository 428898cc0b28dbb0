package org.doseledger.engine.simulation;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Limits;
import org.doseledger.engine.design.Mistake;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.design.Population;

/** Finds what keeps scenarios from being simulated under an arm's design. */
public final class ScenarioCheck {
    public static final int MAX_SCENARIOS = 200;

    /** Further than this from the window, a normal distribution leaves too little in it to draw from. */
    private static final double FURTHEST_DEVIATIONS = 5;

    private ScenarioCheck() {}

    /** With places such as {@code scenarios[2].toxicity}. Empty when all can be simulated. */
    public static List<Mistake> mistakes(ArmDesign arm, List<Scenario> scenarios) {
        Mistakes mistakes = new Mistakes();
        if (mistakes.at("scenarios").count(scenarios.size(), 1, MAX_SCENARIOS)) {
            for (int i = 0; i < scenarios.size(); i++) {
                Scenario scenario = scenarios.get(i);
                Mistakes at = mistakes.at("scenarios", i);
                toxicity(arm, scenario.toxicity(), at.at("toxicity"));
                at.at("accrual.everyDays").between(scenario.accrual().everyDays(), 0.01, 365.0);
                onset(scenario.onset(), arm.followUp().windowDays(), at.at("onset"));
                shares(arm, scenario.populationShares(), at.at("populationShares"));
                at.at("reporting.dltDelayDays").between(scenario.reporting().dltDelayDays(), 0, Limits.DAYS);
                at.at("reporting.lostToFollowUp").between(scenario.reporting().lostToFollowUp(), 0.0, 1.0);
            }
        }
        return mistakes.all();
    }

    /** The truth by population and dose, with a row of zeros wherever a mistake was reported. */
    static double[][] toxicity(ArmDesign arm, Toxicity toxicity, Mistakes at) {
        List<String> populations =
                arm.populations().stream().map(Population::id).toList();
        // Arms and populations may go by the same names: the keys are arms unless they give each population a list.
        if (toxicity instanceof Toxicity.ByName named
                && named.entries().containsKey(arm.id())
                && (populations.isEmpty()
                        || !populations.stream().allMatch(id -> named.entries().get(id) instanceof Toxicity.ByDose))) {
            return populations(arm, populations, requireNonNull(named.entries().get(arm.id())), at.at(arm.id()));
        }
        return populations(arm, populations, toxicity, at);
    }

    private static double[][] populations(ArmDesign arm, List<String> ids, Toxicity toxicity, Mistakes at) {
        double[][] truth = new double[Math.max(1, ids.size())][arm.doses().size()];
        if (toxicity instanceof Toxicity.ByDose list) {
            Arrays.fill(truth, doses(arm, list, at));
        } else if (toxicity instanceof Toxicity.ByName named
                && at.require(!ids.isEmpty(), "has no list for arm " + arm.id() + ", which has no populations")) {
            named.entries().keySet().forEach(id -> at.at(id).require(ids.contains(id), noPopulation(arm, id)));
            for (int i = 0; i < ids.size(); i++) {
                if (named.entries().get(ids.get(i)) instanceof Toxicity.ByDose list) {
                    truth[i] = doses(arm, list, at.at(ids.get(i)));
                } else {
                    at.require(false, "has no list for population " + ids.get(i));
                }
            }
        }
        return truth;
    }

    private static double[] doses(ArmDesign arm, Toxicity.ByDose list, Mistakes at) {
        double[] truth = new double[arm.doses().size()];
        int size = list.probabilities().size();
        if (at.require(
                size == truth.length,
                "has " + size + " probabilities, but arm " + arm.id() + " has " + truth.length + " doses")) {
            for (int dose = 0; dose < size; dose++) {
                truth[dose] = list.probabilities().get(dose);
                at.at(dose).between(truth[dose], 0.0, 1.0);
            }
        }
        return truth;
    }

    private static void onset(Onset onset, int windowDays, Mistakes at) {
        if (onset instanceof Onset.TruncatedNormal normal) {
            if (at.at("sdDays").between(normal.sdDays(), 0.01, 100_000.0)) {
                double reach = FURTHEST_DEVIATIONS * normal.sdDays();
                at.at("meanDays").between(normal.meanDays(), -reach, windowDays + reach);
            }
        } else if (onset instanceof Onset.Weibull weibull) {
            at.at("shape").between(weibull.shape(), 0.05, 20.0);
            at.at("scaleDays").between(weibull.scaleDays(), 0.01, 100_000.0);
        }
    }

    private static void shares(ArmDesign arm, Map<String, Double> shares, Mistakes at) {
        if (shares.isEmpty() || arm.populationOrder() != ArmDesign.PopulationOrder.CONCURRENT) {
            return;
        }
        double sum = 0;
        for (Population population : arm.populations()) {
            Double share = shares.get(population.id());
            if (share == null) {
                at.require(false, "has no share for population " + population.id());
                return;
            }
            at.at(population.id()).between(share, 0.01, 1.0);
            sum += share;
        }
        at.require(Math.abs(sum - 1) < 0.0025, "the shares must sum to 1, but sum to " + sum);
    }

    private static String noPopulation(ArmDesign arm, String id) {
        return "arm " + arm.id() + " has no population \"" + id + "\"";
    }
}
