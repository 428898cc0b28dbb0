package org.doseledger.engine.method;

import java.util.List;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Model;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.Figures;
import org.doseledger.engine.rules.Words;

/** The CRM's reasons. Stored recommendations hold these sentences, so a change to one needs a {@link DoseFeature}. */
record CrmExplanation(CrmMethod crm, MethodView arm) implements Explanation {
    static List<String> describe(ArmDesign arm) {
        Model model = arm.crmModel();
        return List.of(
                "Doses are chosen by the continual reassessment method (CRM)"
                        + (arm.orderings().size() == 1
                                ? "."
                                : ", with " + arm.orderings().size() + " orderings of the doses."),
                "A " + Words.kebab(model.curve()) + " curve with one parameter is fitted to every dose's patients, by "
                        + (model.estimation() == Model.Estimation.BAYES ? "Bayes' rule." : "maximum likelihood."),
                "The next cohort gets the allowed dose whose estimated toxicity is closest to the target of "
                        + Words.exactPercent(arm.target()) + ".");
    }

    @Override
    public String aim(int aim) {
        if (!arm.usableEstimate()) {
            return "There is no usable estimate yet, so the model points to its least toxic dose, " + id(aim);
        }
        return "Dose " + id(aim) + ", with an estimated toxicity of " + toxicity(aim) + ", is closest to the target of "
                + Words.percent(arm.design().target());
    }

    @Override
    public String instead(int aim, int dose) {
        if (!arm.usableEstimate()) {
            return "Dose " + id(dose) + " is allowed in its place.";
        }
        String given = "Dose " + id(dose) + " (" + toxicity(dose) + ")";
        if (crm.openingTheWay(arm, aim) != 0) {
            return given + " is the closest to the target of the doses that must be tried before it.";
        }
        int step = crm.step(arm, aim);
        if (step == dose) {
            return given + " is the furthest step that is allowed.";
        }
        return given + " is the closest that is allowed"
                + (step == DoseSet.NONE
                        ? "."
                        : "; the step to dose " + id(step) + " (" + toxicity(step) + ") is too far above the target.");
    }

    @Override
    public String outcome(int dose, int byObservedRate) {
        return "The model gives " + doseOrNone(dose) + ", and the observed DLT rates give " + doseOrNone(byObservedRate)
                + ".";
    }

    @Override
    public List<String> warnings(int aim, int dose) {
        double given = crm.toxicity(arm, dose);
        double aimed = crm.toxicity(arm, aim);
        if (given > aimed) {
            return List.of("Dose " + id(dose) + " is estimated more toxic (" + Figures.beside(arm, given, aimed)
                    + ") than the model's dose, " + id(aim) + " (" + Figures.beside(arm, aimed, given) + ").");
        }
        return List.of();
    }

    private String doseOrNone(int dose) {
        return dose == DoseSet.NONE ? "no dose" : "dose " + id(dose);
    }

    private String id(int dose) {
        return arm.ladder().id(dose);
    }

    private String toxicity(int dose) {
        return Words.percent(crm.toxicity(arm, dose));
    }
}
