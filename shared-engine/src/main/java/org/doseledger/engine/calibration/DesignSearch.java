package org.doseledger.engine.calibration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.DesignCheck;
import org.doseledger.engine.design.Mistake;
import org.doseledger.engine.design.Model;
import org.doseledger.engine.design.Skeleton;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.simulation.ArmResult;
import org.doseledger.engine.simulation.Estimate;
import org.doseledger.engine.simulation.Progress;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.SimulationOptions;
import org.doseledger.engine.simulation.Simulator;
import org.jspecify.annotations.Nullable;

/** Ranks variations of one arm on the same virtual patients. */
public final class DesignSearch {
    public static final int MOST_CANDIDATES = 500;

    private final List<TrialDesign> candidates = new ArrayList<>();
    private final String armId;

    /**
     * The values to try, in every combination.
     *
     * @param leastInformative whether to try each skeleton's least informative prior too
     */
    public record Space(
            List<Double> halfWidths, List<Double> priorSds, boolean leastInformative, List<Integer> maxPatients) {}

    /**
     * How one variation did, as means over the scenarios.
     *
     * @param priorSd null under likelihood estimation
     * @param right the share of trials with the right outcome. Scenarios share their virtual patients, so its error is
     *     the mean of theirs, which is an upper bound
     * @param worst that share in the scenario where it is lowest
     */
    public record Result(
            TrialDesign design,
            double halfWidth,
            @Nullable Double priorSd,
            int maxPatients,
            Estimate right,
            double worst,
            double patients,
            double patientsAboveTarget,
            double durationDays) {}

    /** Throws {@link IllegalArgumentException} when there are too many variations, or one is not a valid design. */
    public DesignSearch(TrialDesign design, String armId, Space space) {
        this.armId = armId;
        ArmDesign arm = design.arm(armId).orElseThrow();
        boolean bayes = arm.crmModel().hasNormalPrior();
        int priors = space.priorSds().size() + (space.leastInformative() ? 1 : 0);
        if (!bayes && priors > 0) {
            throw new IllegalArgumentException(
                    "Arm " + armId + " is estimated by likelihood, so it has no prior to search over.");
        }
        long count = (long) space.halfWidths().size()
                * (bayes ? priors : 1)
                * space.maxPatients().size();
        if (count < 1 || count > MOST_CANDIDATES) {
            throw new IllegalArgumentException(
                    "That makes " + count + " designs; a search needs one, and the limit is " + MOST_CANDIDATES + ".");
        }
        for (double halfWidth : space.halfWidths()) {
            Skeleton.Spaced skeleton = new Skeleton.Spaced(halfWidth, targetRank(arm));
            for (int size : space.maxPatients()) {
                // Checked under the arm's own model first, since a prior can only be worked out for a valid skeleton.
                varied(design, arm, skeleton, arm.crmModel(), size);
                for (Model model : bayes ? models(arm, skeleton, space) : List.of(arm.crmModel())) {
                    candidates.add(varied(design, arm, skeleton, model, size));
                }
            }
        }
    }

    /**
     * The best first: those that reach the goal, by fewest patients, and then the rest by how often they are right.
     *
     * @param goal the share of right outcomes that is enough, or null to rank by that share alone
     */
    public List<Result> rank(
            List<Scenario> scenarios, @Nullable Double goal, SimulationOptions options, Progress progress) {
        List<ArmEngine> engines =
                candidates.stream().map(design -> ArmEngine.of(design, armId)).toList();
        long fits = engines.stream()
                        .mapToLong(engine -> Simulator.fitsATrial(engine.design()))
                        .sum()
                * Math.max(1, scenarios.size());
        if (options.trials() > options.maxFits() / fits) {
            throw new IllegalArgumentException("This is too large a search: the limit is " + options.maxFits()
                    + " model fits, which for these " + engines.size() + " designs is " + options.maxFits() / fits
                    + " trials a scenario, not " + options.trials() + ".");
        }
        List<Result> results = new ArrayList<>();
        for (ArmEngine engine : engines) {
            int index = results.size();
            Progress share = (done, total) -> progress.advanced(index * total + done, engines.size() * total);
            List<ArmResult> outcomes = Simulator.compare(List.of(engine), scenarios, options, share).stream()
                    .map(result -> result.arms().get(0))
                    .toList();
            results.add(summary(candidates.get(index), engine.design(), outcomes));
        }
        results.sort(Comparator.comparingDouble((Result result) ->
                        goal != null && result.right().mean() >= goal ? result.patients() : Double.POSITIVE_INFINITY)
                .thenComparingDouble(result -> -result.right().mean()));
        return results;
    }

    private static Result summary(TrialDesign design, ArmDesign arm, List<ArmResult> outcomes) {
        List<Estimate> right =
                outcomes.stream().map(outcome -> outcome.right(arm.target())).toList();
        return new Result(
                design,
                ((Skeleton.Spaced) arm.crmSkeleton()).halfWidth(),
                arm.crmModel().priorSd(),
                arm.maxPatients(),
                new Estimate(
                        mean(right.stream()),
                        right.stream().mapToDouble(Estimate::error).average().orElseThrow()),
                right.stream().mapToDouble(Estimate::mean).min().orElseThrow(),
                mean(outcomes.stream().map(outcome -> outcome.sampleSize().mean())),
                mean(outcomes.stream().map(ArmResult::patientsAboveTarget)),
                mean(outcomes.stream().map(ArmResult::durationDays)));
    }

    private static double mean(Stream<Estimate> estimates) {
        return estimates.mapToDouble(Estimate::mean).average().orElseThrow();
    }

    /** Where the design's own skeleton puts the target. */
    private static int targetRank(ArmDesign arm) {
        List<Double> values = arm.crmSkeleton()
                .values(arm.target(), arm.crmModel(), arm.doses().size());
        return 1
                + values.indexOf(
                        Collections.min(values, Comparator.comparingDouble(value -> Math.abs(value - arm.target()))));
    }

    private static List<Model> models(ArmDesign arm, Skeleton skeleton, Space space) {
        Model own = arm.crmModel();
        Set<Double> sds = new LinkedHashSet<>(space.priorSds());
        if (space.leastInformative()) {
            // Rounded, so that the figure shown and written is the one that was simulated.
            LeastInformativePrior.sd(
                            skeleton.values(arm.target(), own, arm.doses().size()), arm.target(), own)
                    .ifPresent(sd -> sds.add(Math.round(sd * 1000) / 1000.0));
        }
        if (sds.isEmpty()) {
            throw new IllegalArgumentException(
                    "Arm " + arm.id() + " has no least informative prior. Give the priors to try.");
        }
        return sds.stream()
                .map(sd -> new Model(
                        own.curve(),
                        own.intercept(),
                        own.estimation(),
                        sd,
                        null,
                        own.summary(),
                        own.combine(),
                        own.priorMean(),
                        null))
                .toList();
    }

    private static TrialDesign varied(
            TrialDesign design, ArmDesign arm, Skeleton.Spaced skeleton, Model model, int size) {
        ArmDesign varied = new ArmDesign(
                arm.id(),
                arm.label(),
                arm.target(),
                arm.doses(),
                arm.orderings(),
                skeleton,
                model,
                arm.followUp(),
                arm.cohort(),
                arm.startDose(),
                arm.initialEscalation(),
                size,
                arm.populations(),
                arm.populationOrder(),
                arm.restrictions(),
                arm.stopping(),
                arm.finalDose(),
                arm.tolerance(),
                null,
                arm.unit(),
                arm.backfill());
        List<Mistake> mistakes = DesignCheck.mistakes(varied);
        if (!mistakes.isEmpty()) {
            throw new IllegalArgumentException("Half-width " + skeleton.halfWidth() + " with " + size
                    + " patients is not a valid design: " + mistakes.get(0));
        }
        return new TrialDesign(
                design.trial(),
                design.title(),
                design.seed(),
                design.approval(),
                design.timeZone(),
                design.control(),
                design.arms().stream()
                        .map(each -> each.equals(arm) ? varied : each)
                        .toList(),
                design.committee());
    }
}
