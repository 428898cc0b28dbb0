package org.doseledger.engine.method;

import java.util.List;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.Figures;
import org.doseledger.engine.rules.Words;

/** The reasons of the two-parameter logistic model. */
record BlrmExplanation(BlrmMethod blrm, MethodView arm) implements Explanation {

    @Override
    public String aim(int aim) {
        return blrm.allowed(arm) == 0
                ? "Dose " + id(aim) + " is the least toxic"
                : best("the doses that overdose control allows", aim);
    }

    @Override
    public String instead(int aim, int dose) {
        return best("the allowed doses", dose) + ".";
    }

    @Override
    public String barName() {
        return "overdose-probability";
    }

    @Override
    public String bar(int dose) {
        double limit = blrm.keys.overdoseProbability();
        return "the chance that toxicity at dose " + id(dose) + " exceeds " + Words.exactPercent(blrm.keys.targetTo())
                + " is " + Figures.beside(arm, blrm.over(dose), limit) + ", over the limit of "
                + Figures.beside(arm, limit, blrm.over(dose));
    }

    @Override
    public List<String> remarks() {
        int barred =
                DoseSet.lowest(~blrm.allowed(arm) & DoseSet.upTo(arm.ladder().top()));
        return barred <= DoseSet.LOWEST
                ? List.of()
                : List.of("Overdose control bars dose " + id(barred) + " and all above it: " + bar(barred) + ".");
    }

    @Override
    public String outcome(int dose, int byObservedRate) {
        return dose == DoseSet.NONE
                ? "No tried dose is allowed."
                : best("the tried doses that are allowed", dose) + ".";
    }

    @Override
    public List<String> warnings(int aim, int dose) {
        boolean spared = blrm.over(dose) > blrm.keys.overdoseProbability() && DoseSet.has(blrm.allowed(arm), dose);
        return spared
                ? List.of("Dose " + id(dose) + " is allowed only because there has been no DLT: " + bar(dose) + ".")
                : List.of();
    }

    private String best(String among, int dose) {
        String interval = " within the target interval of " + blrm.keys.interval();
        if (blrm.within(dose) <= BlrmMethod.LEAST_WITHIN) {
            return "None of " + among + " has a chance over " + Words.percent(BlrmMethod.LEAST_WITHIN) + " to be"
                    + interval + ", so the highest is taken, dose " + id(dose);
        }
        return "Of " + among + ", dose " + id(dose) + " is the most likely to be" + interval + ", at "
                + Words.percent(blrm.within(dose));
    }

    private String id(int dose) {
        return arm.ladder().id(dose);
    }
}
