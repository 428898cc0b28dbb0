package org.doseledger.engine.recommendation;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.jspecify.annotations.Nullable;

/**
 * What the model and the rules say of an arm, and why.
 *
 * @param population whom the dose is for; null in an arm without populations
 * @param dose for the next cohort; null when a safety rule fires
 * @param provisional whether the latest cohort is not yet ready, so that nobody may start on {@code dose}
 * @param openCohort the latest cohort, while it has places left
 * @param modelDose before restrictions; null while there is no estimate
 * @param ordering the chosen one, counted from 1
 * @param shifts how probable each shift is; empty unless a population in the likelihood is shifted
 * @param closes the population that these data close, if any
 * @param finalDose once recruitment has ended and nobody is still in follow-up
 * @param concerns the questions that the committee of a live arm has yet to answer
 */
public record Recommendation(
        String arm,
        @Nullable String population,
        Action action,
        @Nullable String dose,
        boolean provisional,
        @Nullable OpenCohort openCohort,
        @Nullable String modelDose,
        int ordering,
        List<OrderingFit> orderings,
        List<ShiftFit> shifts,
        List<DoseEstimate> doses,
        List<PatientWeight> patients,
        List<RuleCheck> stopping,
        @Nullable Closing closes,
        @Nullable FinalDose finalDose,
        List<String> reasons,
        List<String> warnings,
        @Since(Edition.V1_1) List<OpenConcern> concerns) {
    public Recommendation {
        orderings = List.copyOf(orderings);
        shifts = List.copyOf(shifts);
        doses = List.copyOf(doses);
        patients = List.copyOf(patients);
        stopping = List.copyOf(stopping);
        reasons = List.copyOf(reasons);
        warnings = List.copyOf(warnings);
        concerns = concerns == null ? List.of() : List.copyOf(concerns);
    }

    /** A recommendation with no concern open. */
    public Recommendation(
            String arm,
            @Nullable String population,
            Action action,
            @Nullable String dose,
            boolean provisional,
            @Nullable OpenCohort openCohort,
            @Nullable String modelDose,
            int ordering,
            List<OrderingFit> orderings,
            List<ShiftFit> shifts,
            List<DoseEstimate> doses,
            List<PatientWeight> patients,
            List<RuleCheck> stopping,
            @Nullable Closing closes,
            @Nullable FinalDose finalDose,
            List<String> reasons,
            List<String> warnings) {
        this(
                arm,
                population,
                action,
                dose,
                provisional,
                openCohort,
                modelDose,
                ordering,
                orderings,
                shifts,
                doses,
                patients,
                stopping,
                closes,
                finalDose,
                reasons,
                warnings,
                List.of());
    }

    /** The same figures, with what the conduct of a live arm makes of them. */
    public Recommendation inConduct(
            Action action,
            @Nullable OpenCohort openCohort,
            List<String> reasons,
            List<String> warnings,
            List<OpenConcern> concerns) {
        return new Recommendation(
                arm,
                population,
                action,
                dose,
                provisional,
                openCohort,
                modelDose,
                ordering,
                orderings,
                shifts,
                doses,
                patients,
                stopping,
                closes,
                finalDose,
                reasons,
                warnings,
                concerns);
    }

    /**
     * False when the likelihood is greatest at a = 0. Every toxicity and both ends of every interval are then 1, which
     * is no estimate to show a reader.
     */
    public boolean usableEstimate() {
        OrderingFit chosen = orderings.get(ordering - 1);
        return chosen.estimate() == null || chosen.variance() != null;
    }

    /** The rules of one kind that fired and are not waived. */
    public List<RuleCheck> fired(RuleKind kind) {
        return stopping.stream()
                .filter(check -> check.kind() == kind && check.triggered() && !check.waived())
                .toList();
    }

    /**
     * What to put in {@link ArmHistory#waived} to waive some of the stopping rules. A rule's key is its name, and where
     * several have one name, the later ones are {@code name#2}, {@code name#3} and so on.
     */
    public List<String> waiverKeys(Predicate<RuleCheck> wanted) {
        List<String> names = stopping.stream().map(RuleCheck::rule).toList();
        return IntStream.range(0, names.size())
                .filter(i -> wanted.test(stopping.get(i)))
                .mapToObj(i -> waiverKey(names, i))
                .toList();
    }

    static String waiverKey(List<String> names, int place) {
        int nth = place - names.indexOf(names.get(place)) + 1;
        return nth == 1 ? names.get(place) : names.get(place) + "#" + nth;
    }

    /** What to do about the next cohort. */
    public enum Action {
        ENROL,
        WAIT,
        HOLD_FOR_SAFETY,
        STOP_RECRUITING,
        FINISHED
    }

    /** Whether a rule protects patients or says that enough is known. */
    public enum RuleKind {
        SAFETY,
        COMPLETION
    }

    /** A cohort that is being filled, and the dose that its members share. */
    public record OpenCohort(String dose, int places) {}

    /**
     * The fit under one ordering.
     *
     * @param dose what this ordering would recommend, when it is chosen or tied
     */
    public record OrderingFit(
            double probability,
            @Nullable Double estimate,
            @Nullable Double variance,
            boolean tied,
            @Nullable String dose) {}

    /** The probability that a population tolerates so many ranks more, and whether the chosen model says so. */
    public record ShiftFit(String population, int ranks, double probability, boolean chosen) {}

    /**
     * One dose, with a 90% interval. The figures are null while there is no estimate, and at a dose without finished
     * patients under a method that fits no curve.
     *
     * @param under the chance that toxicity is under the target interval, for a method that has one
     * @param within the chance that it is within that interval
     * @param over the chance that it is over it
     * @param cleared whether the data let the dose take backfill
     */
    public record DoseEstimate(
            String id,
            int patients,
            int dlts,
            @Nullable Double toxicity,
            @Nullable Double lower,
            @Nullable Double upper,
            List<String> excludedBy,
            @Since(Edition.V1_1) @Nullable Double under,
            @Since(Edition.V1_1) @Nullable Double within,
            @Since(Edition.V1_1) @Nullable Double over,
            @Since(Edition.V1_1) boolean cleared) {

        /** A dose that is not cleared, under a method without a target interval. */
        public DoseEstimate(
                String id,
                int patients,
                int dlts,
                @Nullable Double toxicity,
                @Nullable Double lower,
                @Nullable Double upper,
                List<String> excludedBy) {
            this(id, patients, dlts, toxicity, lower, upper, excludedBy, null, null, null, false);
        }
    }

    /** How much a patient counts in the likelihood. */
    public record PatientWeight(String id, double weight) {}

    /**
     * Where one stopping rule stands.
     *
     * @param explanation one sentence, with the figure and the threshold
     */
    public record RuleCheck(
            String rule,
            RuleKind kind,
            boolean triggered,
            boolean waived,
            @Nullable Double value,
            double threshold,
            String explanation) {}

    /**
     * A question that the committee must answer before the dose may rise.
     *
     * @param id that of the alert that it raised
     * @param kind that alert's kind, such as {@code dlt-removed}
     * @param title it names no patient
     * @param ceiling the highest dose that a cohort may start on meanwhile; null when nobody may be enrolled
     */
    public record OpenConcern(
            String id, String kind, String title, @Nullable String ceiling) {}

    /** A population that has found its dose. */
    public record Closing(String population, String dose) {}

    /**
     * The arm's outcome on complete follow-up.
     *
     * @param dose by the design's own rule; null when a safety rule fires
     * @param tried whether any patient was given {@code dose}
     */
    public record FinalDose(
            @Nullable String dose,
            @Nullable String byModel,
            @Nullable String byObservedRate,
            boolean tried) {}
}
