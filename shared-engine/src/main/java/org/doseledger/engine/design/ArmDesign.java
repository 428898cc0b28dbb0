package org.doseledger.engine.design;

import java.util.List;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.jspecify.annotations.Nullable;

/**
 * One arm: its doses, its model and its rules.
 *
 * @param doses in the listed order, from the lowest dose to the top dose
 * @param orderings never empty: a design that gives none has the listed order
 * @param initialEscalation the doses to step through until the first DLT, or empty
 * @param populations empty when the arm has one unnamed population
 * @param skeleton null when the arm has a {@code method}, and only then
 * @param model likewise
 * @param method null for the CRM
 * @param unit of the doses' amounts
 */
public record ArmDesign(
        String id,
        String label,
        double target,
        List<Dose> doses,
        List<Ordering> orderings,
        @Nullable Skeleton skeleton,
        @Nullable Model model,
        FollowUp followUp,
        CohortRule cohort,
        String startDose,
        List<String> initialEscalation,
        int maxPatients,
        List<Population> populations,
        PopulationOrder populationOrder,
        List<Rule> restrictions,
        List<Rule> stopping,
        FinalDoseRule finalDose,
        @Nullable ToleranceTest tolerance,
        @Since(Edition.V1_1) @Nullable Method method,
        @Since(Edition.V1_1) @Nullable String unit,
        @Since(Edition.V1_1) @Nullable Backfill backfill) {
    public ArmDesign {
        doses = List.copyOf(doses);
        orderings = List.copyOf(orderings);
        initialEscalation = List.copyOf(initialEscalation);
        populations = List.copyOf(populations);
        restrictions = List.copyOf(restrictions);
        stopping = List.copyOf(stopping);
    }

    /** An arm under the CRM, without a unit or backfill. */
    public ArmDesign(
            String id,
            String label,
            double target,
            List<Dose> doses,
            List<Ordering> orderings,
            Skeleton skeleton,
            Model model,
            FollowUp followUp,
            CohortRule cohort,
            String startDose,
            List<String> initialEscalation,
            int maxPatients,
            List<Population> populations,
            PopulationOrder populationOrder,
            List<Rule> restrictions,
            List<Rule> stopping,
            FinalDoseRule finalDose,
            @Nullable ToleranceTest tolerance) {
        this(
                id,
                label,
                target,
                doses,
                orderings,
                skeleton,
                model,
                followUp,
                cohort,
                startDose,
                initialEscalation,
                maxPatients,
                populations,
                populationOrder,
                restrictions,
                stopping,
                finalDose,
                tolerance,
                null,
                null,
                null);
    }

    public boolean usesCrm() {
        return method == null;
    }

    /** As a design file writes it. */
    public String methodName() {
        return method == null ? "crm" : method.name();
    }

    /** The model of an arm that {@link #usesCrm}. Throws {@link IllegalArgumentException} for any other. */
    public Model crmModel() {
        return ofCrm(model, "CRM model");
    }

    /** Likewise its skeleton. */
    public Skeleton crmSkeleton() {
        return ofCrm(skeleton, "skeleton");
    }

    private <T> T ofCrm(@Nullable T part, String name) {
        if (part == null) {
            throw new IllegalArgumentException(
                    "Arm " + id + " uses the method " + methodName() + ", which has no " + name + ".");
        }
        return part;
    }

    /** The most patients that the design can treat: {@code maxPatients}, and those of its own backfill. */
    public int mostPatients() {
        return maxPatients + (backfill == null ? 0 : doses.size() * backfill.patientsAtDose());
    }

    public List<String> doseIds() {
        return doses.stream().map(Dose::id).toList();
    }

    /** Whether populations open one after another or enrol side by side. */
    public enum PopulationOrder {
        SEQUENTIAL,
        CONCURRENT
    }

    /** How the dose that the arm ends on is picked. */
    public enum FinalDoseRule {
        MODEL,
        OBSERVED_RATE
    }
}
