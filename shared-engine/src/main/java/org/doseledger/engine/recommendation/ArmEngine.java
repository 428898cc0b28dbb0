package org.doseledger.engine.recommendation;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.CohortRule;
import org.doseledger.engine.design.DesignCheck;
import org.doseledger.engine.design.Mistake;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.edition.DoseFeature;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Vocabulary;
import org.doseledger.engine.rules.DoseSet;

/** One arm's model and rules. Immutable, safe to share between threads, and a few kilobytes in size. */
public final class ArmEngine {
    /** The version of {@link Edition#CURRENT}. */
    public static final String VERSION = "1.1.0";

    private final ArmPlan plan;
    private final long seed;

    private ArmEngine(ArmDesign arm, long seed, Edition edition) {
        this.plan = new ArmPlan(arm, edition);
        this.seed = seed;
    }

    /** Throws {@link IllegalArgumentException} when the design has no such arm, or the arm has mistakes. */
    public static ArmEngine of(TrialDesign design, String armId) {
        return of(design, armId, Edition.CURRENT);
    }

    /** The same, under the rules of an edition. It also throws when the arm uses what that edition did not have. */
    public static ArmEngine of(TrialDesign design, String armId, Edition edition) {
        ArmDesign arm = design.arm(armId)
                .orElseThrow(() ->
                        new IllegalArgumentException("Trial " + design.trial() + " has no arm \"" + armId + "\""));
        List<Mistake> mistakes = DesignCheck.mistakes(arm);
        if (!mistakes.isEmpty()) {
            throw new IllegalArgumentException("Arm " + armId + " has mistakes: " + mistakes);
        }
        Vocabulary.unknownTo(edition, arm).ifPresent(name -> {
            throw new IllegalArgumentException(
                    "Arm " + armId + " uses " + name + ", which engine " + edition.version() + " does not have");
        });
        return new ArmEngine(arm, design.seed(), edition);
    }

    public Edition edition() {
        return plan.edition;
    }

    public ArmDesign design() {
        return plan.design;
    }

    /** The design's seed, from which live ties are drawn. */
    public long seed() {
        return seed;
    }

    /**
     * The same history gives the same recommendation, to the last bit, on every processor.
     *
     * @throws IllegalArgumentException for a dose or population that the arm lacks, negative days or a cohort under 1
     */
    public Recommendation recommend(ArmHistory history) {
        Decider decider = load(history);
        String asked = history.population();
        decider.decide(plan.concurrent && asked != null ? plan.population(asked) : Decider.OPEN_POPULATION);
        return new WriteUp(decider, history).recommendation();
    }

    /** The history of a plain table's rows, in order of treatment, with the cohorts and closings that they imply. */
    public ArmHistory historyOf(List<PatientRow> rows) {
        return TableHistory.infer(this, plan, rows);
    }

    /**
     * How many patients a cohort at a dose is to have, after these patients. That is the design's {@code size}, unless it
     * has {@code sizeUntilFirstDlt}: then a cohort that was full grows at the first DLT. {@code maxPatients} is not heeded.
     */
    public int cohortSize(List<Observation> patients, String dose) {
        CohortRule rule = plan.design.cohort();
        if (rule.sizeUntilFirstDlt() == null) {
            return rule.size();
        }
        return load(new ArmHistory(patients, null, Map.of(), false, Set.of(), false))
                .cohortSize(plan.ladder.place(dose));
    }

    /** The same rules with a quicker fit, for simulating one trial after another on one thread. */
    public Decider simulationDecider() {
        return new Decider(plan, plan.design.mostPatients(), true);
    }

    /** Like {@link #simulationDecider}, with the fit of a live decision. */
    public Decider exactDecider() {
        return new Decider(plan, plan.design.mostPatients(), false);
    }

    private Decider load(ArmHistory history) {
        Decider decider = new Decider(plan, history.patients().size(), false);
        decider.reset(seed);
        Roster roster = decider.roster();
        int[] latestCohort = new int[plan.populations];
        for (Observation patient : history.patients()) {
            if (patient.backfill() && !plan.edition.has(DoseFeature.BACKFILL)) {
                throw new IllegalArgumentException("Patient " + patient.patient() + " is backfill, which engine "
                        + plan.edition.version() + " does not have");
            }
            if (patient.days() < 0 || (patient.cohort() < 1 && !patient.backfill())) {
                throw new IllegalArgumentException("Patient " + patient.patient() + " has " + patient.days()
                        + " days in cohort " + patient.cohort() + "; days count from 0 and cohorts from 1");
            }
            int population = plan.population(patient.population());
            int dose = plan.ladder.place(patient.dose());
            latestCohort[population] = Math.max(latestCohort[population], patient.backfill() ? 0 : patient.cohort());
            if (patient.standing() != Observation.Standing.NON_EVALUABLE) {
                boolean holdsPlace = patient.holdsPlace(plan.design.cohort());
                int number = patient.backfill()
                        ? roster.addBackfill(population, dose, holdsPlace)
                        : roster.add(population, dose, step(patient, dose), patient.cohort(), holdsPlace);
                roster.observe(number, patient.dlt(), patient.days());
                if (patient.standing() == Observation.Standing.LEFT) {
                    roster.leave(number);
                }
            }
        }
        history.closedPopulations()
                .forEach((population, dose) ->
                        decider.closedWith[plan.population(population)] = plan.ladder.place(dose));
        for (int population = 0; population < plan.populations; population++) {
            // When everybody has left the latest cohort, the one before it does not open again on its old dose.
            decider.cohortEnded[population] =
                    history.cohortEnded() || latestCohort[population] > roster.cohorts.number[population];
        }
        decider.waived = plan.waivable(history.waived());
        decider.stoppedUnderHold = history.stoppedUnderHold();
        if (history.recruitmentEnded()) {
            decider.endRecruitment();
        }
        return decider;
    }

    /** The dose that a patient makes tried: the one given, unless that was an error that any ordering puts higher. */
    private int step(Observation patient, int given) {
        String assigned = patient.assigned();
        if (assigned == null || !plan.edition.has(DoseFeature.ERRORS_DO_NOT_ESCALATE)) {
            return given;
        }
        int meant = plan.ladder.place(assigned);
        return DoseSet.has(plan.ladder.predecessors(meant), given) ? given : meant;
    }
}
