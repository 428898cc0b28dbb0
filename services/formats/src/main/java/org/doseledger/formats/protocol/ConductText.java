package org.doseledger.formats.protocol;

import java.util.List;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Control;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.rules.Words;

/** What holds for the whole trial, in words. */
final class ConductText {
    private ConductText() {}

    static void overview(WordFile file, TrialDesign design) {
        List<String> arms = design.arms().stream().map(ArmDesign::id).toList();
        file.heading(1, "Overview");
        file.say(
                "This is a phase I dose-finding trial. It looks for the dose whose chance of a dose-limiting toxicity (DLT) is acceptable by the rules below.",
                arms.size() == 1
                        ? ""
                        : "It has " + arms.size()
                                + " arms, each with its own patients and analysis. A patient is offered the first open arm that they are eligible for, in the order "
                                + Words.list(arms) + ", which the committee may change.");
        Control control = design.control();
        if (control != null) {
            Control.Ratio ratio = control.ratio();
            file.say(
                    "Up to " + Words.count(control.maxPatients(), "patient") + " enter the control group "
                            + control.id() + (control.label().isEmpty() ? "." : " (" + control.label() + ")."),
                    ratio == null
                            ? "They are enrolled to it by name, without randomisation."
                            : "Patients are randomised between treatment and control in the ratio " + ratio.treated()
                                    + ":" + ratio.control() + ", in permuted blocks, until control is full.",
                    "Controls are followed like other patients, and take no part in the choice of any dose.");
        }
    }

    static void oversight(WordFile file, TrialDesign design) {
        file.heading(1, "The safety committee");
        file.say(
                design.approval() == TrialDesign.Approval.COMMITTEE
                        ? "No cohort starts until the committee has decided its dose. An approval stands until the recommended dose changes, a new DLT is reported or a concern opens."
                        : "Each cohort starts at the recommended dose, without a separate approval.",
                "The committee may at any time pause or stop an arm, cap its pace, or set another dose for one cohort, giving its reason.",
                "When a safety rule is met the arm is held until the committee resumes or stops it.",
                design.signatures() == 1
                        ? "One member's signature makes a decision."
                        : "A decision needs the signatures of " + design.signatures()
                                + " different members, but one is enough to pause or to stop.",
                "A decision is refused if newer evidence has changed the recommendation that it rests on.");
        file.say("Each of the following opens a concern. The dose cannot rise until the committee has answered it.");
        file.list(List.of(
                "A treated patient dies within the window, or a DLT has grade 5. Unless the site reports the death as unrelated, all enrolment in the arm stops.",
                "A site suspects that an adverse event is a DLT, or a report of a DLT is refused.",
                "A patient has another dose than the one assigned, or starts when they should not have.",
                "A DLT stops counting, for whatever reason.",
                "An enrolment or a start has a date that does not fit the cohorts before it.",
                "The design is amended in an arm that is under way. If that changes the label or amount of a dose in use, all enrolment in the arm stops.",
                "A new version of the software, or new data after a final dose was confirmed, change the result."));
        file.say(
                "Other adverse events and dose modifications are recorded and reported to the committee. A patient counts at the dose that they started on.");
    }
}
