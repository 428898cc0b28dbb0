package org.doseledger.engine.method;

import java.util.List;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Limits;
import org.doseledger.engine.design.Method;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.design.Rule;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.doseledger.engine.rules.DefaultValue;
import org.doseledger.engine.rules.Words;

/**
 * The keys of {@code blrm}: the two-parameter logistic model with overdose control. See {@link BlrmMethod}.
 *
 * @param priorMeans of θ1, the log odds of a DLT at {@code referenceAmount}, and of θ2, the logarithm of the slope
 * @param overdoseProbability a dose is barred while it is more likely than this to be over {@code targetTo}
 */
@Since(Edition.V1_1)
public record Blrm(
        double referenceAmount,
        List<Double> priorMeans,
        List<Double> priorSds,
        @DefaultValue("0") double priorCorrelation,
        @DefaultValue("0.16") double targetFrom,
        @DefaultValue("0.33") double targetTo,
        @DefaultValue("0.25") double overdoseProbability)
        implements Method {
    static final String NAME = "blrm";

    public Blrm {
        priorMeans = List.copyOf(priorMeans);
        priorSds = List.copyOf(priorSds);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {
        Mistakes at = mistakes.at("method");
        at.at("referenceAmount").between(referenceAmount, 1 / Limits.AMOUNT, Limits.AMOUNT);
        String two =
                "must have two entries, for the log odds at the reference amount and for the logarithm of the slope";
        if (at.at("priorMeans").require(priorMeans.size() == 2, two)) {
            at.at("priorMeans", 0).between(priorMeans.get(0), -20.0, 20.0);
            at.at("priorMeans", 1).between(priorMeans.get(1), -5.0, 5.0);
        }
        if (at.at("priorSds").require(priorSds.size() == 2, two)) {
            at.at("priorSds", 0).between(priorSds.get(0), 0.05, 10.0);
            at.at("priorSds", 1).between(priorSds.get(1), 0.05, 3.0);
        }
        at.at("priorCorrelation").between(priorCorrelation, -0.99, 0.99);
        boolean fromRight = at.at("targetFrom").probability(targetFrom);
        if (at.at("targetTo").probability(targetTo) && fromRight) {
            at.at("targetTo").require(targetTo > targetFrom, "must be above targetFrom");
        }
        at.at("overdoseProbability").probability(overdoseProbability);
        double previous = 0;
        for (int i = 0; i < Math.min(arm.doses().size(), Limits.DOSES); i++) {
            Double amount = arm.doses().get(i).amount();
            if (amount == null) {
                mistakes.at("doses", i)
                        .require(false, "needs an amount under " + NAME + "; write a dose as {id: 1, amount: 10}");
            } else if (amount > 0) {
                mistakes.at("doses", i)
                        .at("amount")
                        .require(amount > previous, "amounts must rise, but " + amount + " follows " + previous);
                previous = amount;
            }
        }
    }

    @Override
    public boolean fitsCurve() {
        return true;
    }

    @Override
    public boolean needsFullFollowUp() {
        return false;
    }

    @Override
    public List<Rule> stopping() {
        return List.of();
    }

    @Override
    public List<String> describe(ArmDesign arm) {
        return List.of(
                "Doses are chosen by the two-parameter logistic model with overdose control (Neuenschwander et al. 2008).",
                "The log odds of a DLT are θ1 + exp(θ2) ln(amount / " + Words.exact(referenceAmount)
                        + (arm.unit() == null ? "" : " " + arm.unit()) + ").",
                "Before any patient, θ1 and θ2 are normal with means " + both(priorMeans) + ", standard deviations "
                        + both(priorSds) + ", and a correlation of " + Words.exact(priorCorrelation) + ".",
                "A dose is barred while the chance that its toxicity exceeds " + Words.exactPercent(targetTo)
                        + " is over " + Words.exactPercent(overdoseProbability)
                        + ". Until the first DLT, that bars neither the start dose nor those under it.",
                "The next cohort gets the allowed dose that is most likely to be within the target interval of "
                        + interval() + ", or the highest allowed if none has a chance over "
                        + Words.percent(BlrmMethod.LEAST_WITHIN) + ".",
                "The final dose is chosen in the same way among the doses tried.");
    }

    String interval() {
        return Words.exactPercent(targetFrom) + " to " + Words.exactPercent(targetTo);
    }

    private static String both(List<Double> figures) {
        return Words.list(figures.stream().map(Words::exact).toList());
    }
}
