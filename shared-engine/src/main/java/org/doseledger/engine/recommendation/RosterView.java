package org.doseledger.engine.recommendation;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.method.MethodView;
import org.doseledger.engine.model.Outcomes;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.Ladder;

/** The roster as rules and methods see it: its counts, summed over the populations in view. */
abstract class RosterView implements MethodView {
    final ArmPlan plan;
    final Roster roster;

    int population;

    private final int doses;

    /** Whether there is more than one population. If not, the view never changes. */
    private final boolean several;

    /** The populations whose patients are counted: from this one, up to but not including {@code end}. */
    private int first;

    private int end = 1;

    RosterView(ArmPlan plan, Roster roster) {
        this.plan = plan;
        this.roster = roster;
        doses = plan.ladder.size();
        several = plan.populations > 1;
    }

    /** The view of stopping rules: everybody in the likelihood. */
    final void seePool() {
        if (several) {
            first = plan.poolFirst[population];
            end = plan.poolEnd[population];
        }
    }

    /** The view of restrictions, which differs only when populations enrol side by side. */
    final void seeOwn() {
        if (several) {
            first = plan.concurrent ? population : plan.poolFirst[population];
            end = plan.concurrent ? population + 1 : plan.poolEnd[population];
        }
    }

    final int cell(int dose) {
        return population * doses + dose;
    }

    private int sum(int[] byCell, int dose) {
        int count = byCell[first * doses + dose];
        for (int each = first + 1; each < end; each++) {
            count += byCell[each * doses + dose];
        }
        return count;
    }

    /** The population in view that started a cohort last. */
    private int latest() {
        int latest = first;
        for (int each = first + 1; each < end; each++) {
            latest = roster.cohorts.number[each] > roster.cohorts.number[latest] ? each : latest;
        }
        return latest;
    }

    /** The cell in view that had a cohort on a dose last. */
    private int latestCell(int dose) {
        int latest = first * doses + dose;
        for (int cell = latest + doses; cell < end * doses; cell += doses) {
            latest = roster.cohorts.latestAt[cell] > roster.cohorts.latestAt[latest] ? cell : latest;
        }
        return latest;
    }

    @Override
    public final ArmDesign design() {
        return plan.design;
    }

    @Override
    public final Edition edition() {
        return plan.edition;
    }

    @Override
    public final Ladder ladder() {
        return plan.ladder;
    }

    @Override
    public final int population() {
        return population;
    }

    @Override
    public final long tried() {
        long tried = roster.cohorts.tried[first];
        for (int each = first + 1; each < end; each++) {
            tried |= roster.cohorts.tried[each];
        }
        return tried;
    }

    @Override
    public final int lastDose() {
        int latest = latest();
        return roster.cohorts.patients[latest] == 0 ? DoseSet.NONE : roster.cohorts.dose[latest];
    }

    @Override
    public final int patients(int dose) {
        return sum(roster.patients, dose);
    }

    @Override
    public final int cohortPatients(int dose) {
        return patients(dose) - sum(roster.backfilled, dose);
    }

    @Override
    public final int patientsOfPopulation(int dose) {
        return roster.patients[cell(dose)] - roster.backfilled[cell(dose)];
    }

    @Override
    public final int dlts(int dose) {
        int count = roster.outcomes.dlts(first * doses + dose);
        for (int each = first + 1; each < end; each++) {
            count += roster.outcomes.dlts(each * doses + dose);
        }
        return count;
    }

    @Override
    public final int cohortDlts(int dose) {
        return dlts(dose) - sum(roster.backfillDlts, dose);
    }

    @Override
    public final int withoutDlt(int dose, int days) {
        int count = 0;
        for (int each = first; each < end; each++) {
            count += roster.withoutDlt(each * doses + dose, days);
        }
        return count;
    }

    @Override
    public final int lastCohortPatients() {
        return roster.cohorts.patients[latest()];
    }

    @Override
    public final int lastCohortDlts() {
        return roster.cohortDlts(latest());
    }

    @Override
    public final int latestCohortPatients(int dose) {
        int cell = latestCell(dose);
        return roster.cohorts.latestAt[cell] == 0 ? 0 : roster.cohorts.patientsAt[cell];
    }

    @Override
    public final int latestCohortDlts(int dose) {
        int cell = latestCell(dose);
        return roster.cohorts.latestAt[cell] == 0 ? 0 : roster.cohorts.dltsAt[cell];
    }

    @Override
    public final int cohortsAtLastDose() {
        return roster.cohorts.run[latest()];
    }

    @Override
    public final int evaluable() {
        return roster.sizeWithoutBackfill();
    }

    @Override
    public final int armDlts() {
        return roster.dlts();
    }

    @Override
    public final int modelDlts() {
        if (!several) {
            return roster.dlts();
        }
        int count = 0;
        for (int cell = plan.poolFirst[population] * doses; cell < plan.poolEnd[population] * doses; cell++) {
            count += roster.outcomes.dlts(cell);
        }
        return count;
    }

    @Override
    public final Outcomes outcomes() {
        return roster.weigh(plan.poolFirst[population], plan.poolEnd[population]);
    }

    @Override
    public final int finished(int dose) {
        return roster.finished[cell(dose)];
    }

    @Override
    public final int unfinishedBackfill(int dose) {
        return roster.unfinishedBackfill(cell(dose));
    }

    @Override
    public final int inFollowUp(int dose) {
        return roster.inFollowUp(cell(dose));
    }

    @Override
    public final double unfinishedWeight(int dose) {
        return roster.unfinishedWeight(cell(dose));
    }

    @Override
    public final int unfinished() {
        return roster.unfinished();
    }

    @Override
    public final int doseOfUnfinished(int patient) {
        return roster.cellOfUnfinished(patient) % doses;
    }

    @Override
    public final double weightOfUnfinished(int patient) {
        return roster.weightOfUnfinished(patient);
    }
}
