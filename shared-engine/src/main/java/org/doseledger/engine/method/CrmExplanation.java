package org.doseledger.engine.method;

import java.util.List;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.Words;

/** The CRM's reasons. Stored recommendations hold these sentences, so a change to one needs a {@link DoseFeature}. */
record CrmExplanation(CrmMethod crm, MethodView arm) implements Explanation {
    @Override
    public String aim(int aim) {
        return "Dose " + id(aim) + ", with an estimated toxicity of " + toxicity(aim) + ", is closest to the target of "
                + Words.percent(arm.design().target());
    }

    @Override
    public String instead(int aim, int dose) {
        String given = "Dose " + id(dose) + " (" + toxicity(dose) + ")";
        return given
                + (crm.step(arm, aim) == dose
                        ? " is the furthest step that is allowed."
                        : " is the closest that is allowed.");
    }

    @Override
    public String outcome(int dose, int byObservedRate) {
        return "The model gives " + doseOrNone(dose) + ", and the observed DLT rates give " + doseOrNone(byObservedRate)
                + ".";
    }

    @Override
    public List<String> warnings(int aim, int dose) {
        if (crm.toxicity(arm, dose) > crm.toxicity(arm, aim)) {
            return List.of("Dose " + id(dose) + " is estimated more toxic (" + toxicity(dose)
                    + ") than the model's dose, " + id(aim) + " (" + toxicity(aim) + ").");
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
