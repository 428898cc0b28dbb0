package org.doseledger.decision.page.overview;

import java.time.LocalDate;
import java.util.List;
import org.doseledger.decision.page.TrialView;
import org.doseledger.decision.review.ArmSummary;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.TrialDesign;

/**
 * A trial's arms at a glance.
 *
 * @param state the trial's own, or an earlier one
 */
record TrialCard(TrialView trial, TrialState state, LocalDate date, boolean past) {
    static TrialCard now(TrialView trial) {
        return new TrialCard(trial, trial.state(), trial.today(), false);
    }

    /** An administrator sees none. */
    public List<ArmSummary> arms() {
        return trial.isSite() || trial.oversees() ? ArmSummary.all(state, date) : List.of();
    }

    public String linkTo(ArmSummary arm) {
        return past ? arm.link("") + "&seq=" + state.seq() : arm.address("");
    }

    public boolean automatic() {
        return state.design().approval() == TrialDesign.Approval.AUTOMATIC;
    }

    public long controls() {
        return state.controls().stream().filter(Patient::evaluable).count();
    }

    public List<Task> tasks() {
        return Tasks.in(trial);
    }
}
