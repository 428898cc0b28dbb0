package org.doseledger.engine.recommendation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads cohorts and closed populations out of a plain table, as if the trial had run by the rules. */
final class TableHistory {
    private final ArmEngine engine;
    private final ArmPlan plan;
    private final List<Observation> patients = new ArrayList<>();
    private final Map<String, String> closed = new HashMap<>();

    private TableHistory(ArmEngine engine, ArmPlan plan) {
        this.engine = engine;
        this.plan = plan;
    }

    /** A new cohort starts when the one before is full, or the dose changes. Each population has its own. */
    static ArmHistory infer(ArmEngine engine, ArmPlan plan, List<PatientRow> rows) {
        TableHistory table = new TableHistory(engine, plan);
        int[] cohort = new int[plan.populations];
        int[] filled = new int[plan.populations];
        int[] doses = new int[plan.populations];
        int cohorts = 0;
        boolean dltOrTopDose = false;
        for (PatientRow row : rows) {
            int population = table.populationOf(row);
            int dose = plan.ladder.place(row.dose());
            boolean full = filled[population] >= plan.design.cohort().sizeWhen(dltOrTopDose);
            dltOrTopDose |= row.evaluable()
                    && ((row.dlt() && row.days() <= plan.design.followUp().windowDays())
                            || (dose == plan.ladder.top() && !row.backfill()));
            if (row.backfill()) {
                table.add(row, population, 0);
                continue;
            }
            if (cohort[population] == 0 || doses[population] != dose || full) {
                cohort[population] = ++cohorts;
                filled[population] = 0;
                doses[population] = dose;
            }
            filled[population] += row.evaluable() ? 1 : 0;
            table.add(row, population, cohort[population]);
        }
        return table.history();
    }

    private int populationOf(PatientRow row) {
        if (row.population() != null || plan.populations == 1) {
            return plan.population(row.population());
        }
        if (plan.concurrent) {
            throw new IllegalArgumentException(
                    "Patient " + row.patient() + " needs a population, because they enrol side by side");
        }
        return closed.size() == plan.populations - 1
                ? closed.size()
                : plan.population(engine.recommend(history()).population());
    }

    private void add(PatientRow row, int population, int cohort) {
        if (!plan.concurrent && !row.backfill()) {
            // A population starts on the dose that the one before it closed with.
            for (int each = 0; each < plan.design.populations().size(); each++) {
                String id = plan.design.populations().get(each).id();
                if (each < population) {
                    closed.putIfAbsent(id, row.dose());
                } else {
                    closed.remove(id);
                }
            }
        }
        patients.add(new Observation(
                row.patient(),
                row.dose(),
                plan.populationId(population),
                cohort,
                row.dlt(),
                row.days(),
                row.evaluable() ? Observation.Standing.ON_TRIAL : Observation.Standing.NON_EVALUABLE,
                null,
                row.backfill()));
    }

    private ArmHistory history() {
        return new ArmHistory(patients, null, closed, false, Set.of(), false);
    }
}
