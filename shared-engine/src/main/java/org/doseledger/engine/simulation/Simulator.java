package org.doseledger.engine.simulation;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.DesignCheck;
import org.doseledger.engine.design.Mistake;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.recommendation.ArmEngine;

/**
 * Runs virtual trials through the very rules that run live ones.
 *
 * <p>A scenario that does not fit a design (see {@link ScenarioCheck}), or a request over a limit, is refused at once with
 * an {@link IllegalArgumentException} whose message can be shown to the user. Cancelling, by {@link Progress} or by
 * interrupting the caller, throws {@link CancellationException}.
 */
public final class Simulator {
    public static final int MAX_DESIGNS = 20;

    /** A fit counts once more for each so many patients that an arm may have. */
    private static final int PATIENTS_A_FIT = 60;

    private Simulator() {}

    /** One arm alone, or several designs on the same virtual patients. Every arrival is treated, and none is a control. */
    public static List<ScenarioResult> compare(
            List<ArmEngine> designs, List<Scenario> scenarios, SimulationOptions options, Progress progress) {
        if (designs.isEmpty() || designs.size() > MAX_DESIGNS) {
            throw new IllegalArgumentException(
                    "From 1 to " + MAX_DESIGNS + " designs can be compared, not " + designs.size());
        }
        if (designs.stream().map(ArmEngine::edition).distinct().count() > 1) {
            throw new IllegalArgumentException("Designs that are compared must be under the same engine");
        }
        long fits = admit(designs, scenarios, options);
        return new Workers(
                        scenarios,
                        options,
                        fits,
                        progress,
                        scenario -> new Comparison(designs, scenario, options.conduct()))
                .run();
    }

    /** All arms of a trial on one stream of patients, by their priority, with randomisation to control. */
    public static List<ScenarioResult> platform(
            TrialDesign design, List<Scenario> scenarios, SimulationOptions options, Progress progress) {
        return platform(design, Edition.CURRENT, scenarios, options, progress);
    }

    /** The same, under the rules of an edition. */
    public static List<ScenarioResult> platform(
            TrialDesign design,
            Edition edition,
            List<Scenario> scenarios,
            SimulationOptions options,
            Progress progress) {
        List<Mistake> mistakes = DesignCheck.mistakes(design);
        if (!mistakes.isEmpty()) {
            throw new IllegalArgumentException("The design has mistakes: " + mistakes);
        }
        List<ArmEngine> arms = design.arms().stream()
                .map(arm -> ArmEngine.of(design, arm.id(), edition))
                .toList();
        long fits = admit(arms, scenarios, options);
        return new Workers(
                        scenarios,
                        options,
                        fits,
                        progress,
                        scenario -> new Platform(arms, design.control(), scenario, options.conduct()))
                .run();
    }

    /**
     * One trial in whole days, with ties drawn from the design's own seed, so that it can be played to a live trial.
     *
     * @param number which trial of the seed's series, from 0
     */
    public static SimulatedTrial wholeDayTrial(ArmEngine engine, Scenario scenario, long seed, long number) {
        return wholeDayTrial(engine, scenario, seed, number, SimulatedConduct.PUBLISHED);
    }

    /** The same under a conduct. A live one is judged after every submission with the service's own fit, to the bit. */
    public static SimulatedTrial wholeDayTrial(
            ArmEngine engine, Scenario scenario, long seed, long number, SimulatedConduct conduct) {
        check(engine.design(), List.of(scenario), conduct);
        Trace trace = new Trace();
        ArmRun run = conduct == SimulatedConduct.LIVE
                ? new LiveRun(engine, engine.exactDecider(), scenario, Lookout.always(engine), trace)
                : new PublishedRun(engine, scenario, trace);
        run.alone(VirtualPatients.ofTrial(seed, number), engine.seed());
        return trace.trial(run);
    }

    /** About the most model fits that one trial of an arm can take, which is what {@code maxFits} limits. */
    public static long fitsATrial(ArmDesign arm) {
        long models = arm.orderings().size();
        for (Population population : arm.populations()) {
            models *= Math.max(1, population.shifts().size());
        }
        int cohortSize = arm.backfill() == null ? arm.cohort().sizeWhen(false) : 1;
        long decisions = (arm.mostPatients() - 1L) / cohortSize + 3;
        return decisions * models * ((arm.mostPatients() - 1) / PATIENTS_A_FIT + 1);
    }

    private static long admit(List<ArmEngine> arms, List<Scenario> scenarios, SimulationOptions options) {
        long fits = 0;
        for (ArmEngine arm : arms) {
            check(arm.design(), scenarios, options.conduct());
            fits += fitsATrial(arm.design()) * (options.conduct() == SimulatedConduct.LIVE ? 2 : 1);
        }
        long mostTrials = options.maxFits() / (fits * scenarios.size());
        if (options.trials() > mostTrials) {
            throw new IllegalArgumentException("This is too large a simulation: the limit is " + options.maxFits()
                    + " model fits, which for these designs and scenarios is " + mostTrials + " trials a scenario, not "
                    + options.trials());
        }
        return fits;
    }

    private static void check(ArmDesign arm, List<Scenario> scenarios, SimulatedConduct conduct) {
        for (Scenario scenario : scenarios) {
            if (conduct != SimulatedConduct.LIVE && !scenario.reporting().tidy()) {
                throw new IllegalArgumentException(
                        "Scenario \"" + scenario.name()
                                + "\" delays DLT reports or loses patients, which only live conduct simulates: use --conduct live");
            }
        }
        List<Mistake> mistakes = ScenarioCheck.mistakes(arm, scenarios);
        if (!mistakes.isEmpty()) {
            throw new IllegalArgumentException(
                    mistakes.stream().map(Mistake::toString).collect(Collectors.joining("\n")));
        }
    }
}
