package org.doseledger.engine.pathways;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.engine.design.Method;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.recommendation.Observation;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.recommendation.Recommendation.Action;
import org.doseledger.engine.recommendation.Recommendation.OpenCohort;
import org.doseledger.engine.recommendation.Recommendation.RuleKind;
import org.jspecify.annotations.Nullable;

/**
 * One way that the next cohorts could turn out, and where it leads. Those cohorts are fully followed; patients already
 * treated keep the follow-up that they have. Immutable: nothing here changes a trial.
 */
public final class Pathway {
    private final ArmEngine engine;
    private final ArmHistory history;
    private final Recommendation recommendation;
    private final List<Step> steps;

    /** A cohort and its outcome. */
    public record Step(String dose, int patients, int dlts) {
        /** As in NNT: N for each patient without a DLT, and T for each with one. */
        public String outcomes() {
            return "N".repeat(patients - dlts) + "T".repeat(dlts);
        }
    }

    private Pathway(ArmEngine engine, ArmHistory history, List<Step> steps) {
        this.engine = engine;
        this.history = history;
        this.steps = List.copyOf(steps);
        recommendation = engine.recommend(history);
    }

    /** The pathway of no steps. */
    public static Pathway from(ArmEngine engine, ArmHistory history) {
        return new Pathway(engine, history, List.of());
    }

    public List<Step> steps() {
        return steps;
    }

    /** What the engine says after the steps. */
    public Recommendation recommendation() {
        return recommendation;
    }

    /** The next patient's dose, or the dose that a completed arm stands on. Null when a safety rule fires. */
    public @Nullable String next() {
        OpenCohort open = openCohort();
        return open == null ? recommendation.dose() : open.dose();
    }

    /** The rules that end the pathway here, safety rules first. */
    public List<String> stoppedBy() {
        return Stream.of(RuleKind.SAFETY, RuleKind.COMPLETION)
                .flatMap(kind -> recommendation.fired(kind).stream())
                .map(Recommendation.RuleCheck::rule)
                .toList();
    }

    /** How many patients the next step has; 0 when recruitment is over. */
    public int places() {
        if (recommendation.action() != Action.ENROL && recommendation.action() != Action.WAIT) {
            return 0;
        }
        long evaluable = history.patients().stream()
                .filter(patient -> patient.standing() != Observation.Standing.NON_EVALUABLE && !patient.backfill())
                .count();
        OpenCohort open = openCohort();
        int places = open == null ? engine.cohortSize(history.patients(), requireNonNull(next())) : open.places();
        return Math.max(0, Math.min(places, engine.design().maxPatients() - (int) evaluable));
    }

    /** One step further, with so many DLTs among its {@link #places()}. */
    public Pathway then(int dlts) {
        int places = places();
        if (dlts < 0 || dlts > places || places == 0) {
            throw new IllegalArgumentException(dlts + " DLTs cannot follow among " + places + " patients");
        }
        String dose = requireNonNull(next());
        int window = engine.design().followUp().windowDays();
        int cohort = nextCohort();
        List<Observation> patients = new ArrayList<>(history.patients());
        Method method = engine.design().method();
        if (method != null && method.needsFullFollowUp()) {
            // Such a method decides nothing before they have finished, and its provisional dose took them for free of
            // DLT.
            patients.replaceAll(patient -> patient.inFollowUp(engine.design().followUp()) && !patient.backfill()
                    ? patient.seen(false, window)
                    : patient);
        }
        for (int i = 0; i < places; i++) {
            // The day of a DLT matters only to the adaptive weights of patients still in follow-up.
            boolean dlt = i < dlts;
            patients.add(new Observation(
                    "#" + (patients.size() + 1),
                    dose,
                    recommendation.population(),
                    cohort,
                    dlt,
                    dlt ? window / 2 : window,
                    Observation.Standing.ON_TRIAL));
        }
        List<Step> longer = new ArrayList<>(steps);
        longer.add(new Step(dose, places, dlts));
        return new Pathway(engine, ImaginedHistory.after(history, recommendation, patients, dlts > 0, false), longer);
    }

    /** As in "0NNN 1NNT". */
    public String notation() {
        return steps.stream().map(step -> step.dose() + step.outcomes()).collect(Collectors.joining(" "));
    }

    /** Whether the next dose is above a given one, in the ordering that is now chosen. */
    public boolean escalatesFrom(String dose) {
        return rank(next()) > rank(dose);
    }

    /** The unfilled cohort, unless the recommendation has fallen below its dose, which ends it. */
    private @Nullable OpenCohort openCohort() {
        OpenCohort open = recommendation.openCohort();
        return open == null || rank(recommendation.dose()) < rank(open.dose()) ? null : open;
    }

    private int nextCohort() {
        boolean joins = openCohort() != null;
        int latest = history.patients().stream()
                .filter(patient -> !patient.backfill())
                .filter(patient -> !joins || Objects.equals(patient.population(), recommendation.population()))
                .mapToInt(Observation::cohort)
                .max()
                .orElse(0);
        return joins ? latest : latest + 1;
    }

    private int rank(@Nullable String dose) {
        return dose == null
                ? -1
                : engine.design()
                        .orderings()
                        .get(recommendation.ordering() - 1)
                        .doses()
                        .indexOf(dose);
    }
}
