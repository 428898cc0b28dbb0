package org.doseledger.engine.calibration;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.method.DecisionTable;
import org.doseledger.engine.method.Methods;
import org.doseledger.engine.pathways.Pathway;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.Recommendation.Action;
import org.doseledger.engine.rules.Words;
import org.doseledger.engine.simulation.Simulator;

/** Plays fully followed cohorts through a valid design, to find behaviour that its author is unlikely to want. */
public final class DesignReview {
    /** How many fits the search through mixed outcomes may make, which is about a second's worth. */
    private static final int SEARCH_FITS = 2000;

    private static final int MOST_FITS_A_TRIAL = 50_000;

    private DesignReview() {}

    /** What a warning is about. */
    public enum Kind {
        TOP_DOSE_UNREACHABLE,
        ESCALATES_AFTER_DLT,
        NEVER_STOPS_FOR_SAFETY,
        PRIOR_BARS_START_DOSE,
        SKELETON_OVER_FIXED_POINT,
        NO_SKIP_ON_A_GRID,
        AVERAGED_ORDERINGS,
        SHIFTED_POPULATIONS
    }

    /** A warning, with the outcomes that show it. */
    public record Warning(Kind kind, String message) {}

    /** Throws {@link IllegalArgumentException} at once, naming the limit, for an arm too large to play through. */
    public static List<Warning> warnings(ArmEngine engine) {
        long fits = Simulator.fitsATrial(engine.design());
        if (fits > MOST_FITS_A_TRIAL) {
            throw new IllegalArgumentException(
                    "Arm " + engine.design().id() + " is valid, but too large to review: one trial is the work of "
                            + fits + " fits of the model, and the limit is " + MOST_FITS_A_TRIAL + ".");
        }
        Pathway start = Pathway.from(engine, engine.historyOf(List.of()));
        Pathway mildest = start;
        Deque<Pathway> waiting = new ArrayDeque<>();
        int budget = Math.max(1, SEARCH_FITS / Methods.fits(engine.design()));
        while (mildest.places() > 0) {
            if (waiting.size() < budget) {
                waiting.add(mildest.then(1));
            }
            mildest = mildest.then(0);
        }
        Pathway harshest = start;
        while (harshest.places() > 0) {
            harshest = harshest.then(harshest.places());
        }
        waiting.add(start);
        List<Pathway> tried = explore(waiting, budget);
        tried.addAll(List.of(mildest, harshest));

        List<Warning> warnings = new ArrayList<>();
        unreachableTop(engine.design(), mildest, tried).ifPresent(warnings::add);
        // Where a decision table is the design, its moves are no surprise.
        if (DecisionTable.of(engine.design()).isEmpty()) {
            escalationAfterDlt(engine.design(), tried).ifPresent(warnings::add);
        }
        if (tried.stream().noneMatch(pathway -> pathway.recommendation().action() == Action.HOLD_FOR_SAFETY)) {
            warnings.add(
                    new Warning(
                            Kind.NEVER_STOPS_FOR_SAFETY,
                            "The arm can never stop for safety: it treats "
                                    + Words.count(
                                            harshest.recommendation().patients().size(), "patient")
                                    + " even if every one has a DLT. Add a safety rule such as too-toxic, or loosen the one it has."));
        }
        warnings.addAll(DoubtfulOptions.warnings(engine));
        return warnings;
    }

    /** Breadth first, from the start and from a first DLT at each point of a trial that has had none. */
    private static List<Pathway> explore(Deque<Pathway> waiting, int budget) {
        List<Pathway> tried = new ArrayList<>(waiting);
        int most = tried.size() + budget;
        while (!waiting.isEmpty()) {
            Pathway pathway = waiting.remove();
            int places = pathway.places();
            for (int dlts = 0; places > 0 && dlts <= places && tried.size() < most; dlts++) {
                Pathway longer = pathway.then(dlts);
                tried.add(longer);
                waiting.add(longer);
            }
        }
        return tried;
    }

    private static Optional<Warning> unreachableTop(ArmDesign arm, Pathway mildest, List<Pathway> tried) {
        List<String> doses = arm.doseIds();
        String top = doses.get(doses.size() - 1);
        if (tried.stream()
                .flatMap(pathway -> pathway.steps().stream())
                .anyMatch(step -> step.dose().equals(top))) {
            return Optional.empty();
        }
        int highest = mildest.steps().stream()
                .mapToInt(step -> doses.indexOf(step.dose()))
                .max()
                .orElse(doses.indexOf(arm.startDose()));
        return Optional.of(new Warning(
                Kind.TOP_DOSE_UNREACHABLE,
                "The arm cannot reach its top dose, " + top
                        + ": with no DLT at all it gets no higher than " + doses.get(highest)
                        + " before it is stopped by "
                        + Words.list(mildest.stoppedBy()) + "."));
    }

    /** One DLT in three is as near to a target of 25% as a cohort can come, so it takes more than that to be warned of. */
    private static Optional<Warning> escalationAfterDlt(ArmDesign arm, List<Pathway> tried) {
        return tried.stream()
                .filter(pathway -> !pathway.steps().isEmpty()
                        && pathway.places() > 0
                        && pathway.recommendation().closes() == null)
                .filter(pathway -> last(pathway).dlts()
                                > Math.round(arm.target() * last(pathway).patients())
                        && pathway.escalatesFrom(last(pathway).dose()))
                .min(Comparator.comparingInt(pathway -> pathway.steps().size()))
                .map(pathway -> new Warning(
                        Kind.ESCALATES_AFTER_DLT,
                        "The arm can escalate straight after a DLT: " + pathway.notation() + " leads to dose "
                                + pathway.next()
                                + ". The restriction coherent bars that while the DLT rate exceeds the target."));
    }

    private static Pathway.Step last(Pathway pathway) {
        return pathway.steps().get(pathway.steps().size() - 1);
    }
}
