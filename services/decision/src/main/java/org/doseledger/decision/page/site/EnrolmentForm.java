package org.doseledger.decision.page.site;

import java.util.List;
import org.doseledger.decision.page.TrialView;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.page.form.Option;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.design.Control;

/** The questions that enrolling to this trial needs, and the request that their answers make. */
record EnrolmentForm(TrialView trial) {
    private static final String TREATED = "*";

    Request read(Form form) {
        String named = groups().isEmpty() ? TREATED : form.required("arm", "the group to enrol to");
        boolean treated = named.equals(TREATED);
        if (treated && !arms().isEmpty() && form.all("eligibleFor").isEmpty()) {
            throw Form.invalid("Tick each arm that the patient is eligible for.");
        }
        return new PatientEnrolled.Submission(
                form.required("patient", "the patient's trial number"),
                form.date(),
                treated ? null : named,
                form.optional("population"),
                form.optional("site"),
                !form.has("started", "later"),
                treated ? form.all("eligibleFor") : List.of(),
                form.optional("replaces"),
                form.has("place", "backfill"));
    }

    /** Empty when there is only one, and so nothing to ask. */
    public List<Option> arms() {
        List<ArmState> arms = trial.state().arms();
        return arms.size() == 1
                ? List.of()
                : arms.stream()
                        .map(arm -> Option.labelled(arm.id(), arm.design().label()))
                        .toList();
    }

    /** Empty unless sites enrol to control by name. */
    public List<Option> groups() {
        Control control = trial.state().design().control();
        return control == null || randomised()
                ? List.of()
                : List.of(
                        new Option(TREATED, "Trial treatment"),
                        new Option(
                                control.id(),
                                "Control "
                                        + Option.labelled(control.id(), control.label())
                                                .label()));
    }

    public boolean randomised() {
        Control control = trial.state().design().control();
        return control != null && control.ratio() != null;
    }

    public List<Option> populations() {
        return trial.state().design().arms().stream()
                .flatMap(arm -> arm.populations().stream())
                .map(population -> Option.labelled(population.id(), population.label()))
                .distinct()
                .toList();
    }

    public boolean populationOptional() {
        return trial.state().design().arms().stream()
                .anyMatch(arm -> arm.populations().isEmpty());
    }

    /** Empty while no arm has a backfill place. */
    public List<Option> places() {
        return trial.arms().stream().allMatch(arm -> arm.backfill() == null)
                ? List.of()
                : List.of(
                        new Option("escalation", "In the escalation"),
                        new Option("backfill", "As backfill, at a cleared dose"));
    }

    public List<Option> starts() {
        return List.of(
                new Option("now", "On the date of enrolment"), new Option("later", "Later: I will record the day"));
    }

    /** Those who are out of the trial. Whether one has freed a place is for the trial to say. */
    public List<Option> replaceable() {
        return trial.patients().stream()
                .filter(each -> !each.patient().evaluable() || each.patient().left() != null)
                .map(each -> Option.of(each.id()))
                .toList();
    }
}
