package org.doseledger.engine.method;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.edition.DoseFeature;
import org.doseledger.engine.model.Candidates;
import org.doseledger.engine.model.Fit;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.Restriction;

/**
 * The continual reassessment method, with partial orders and time-to-event weights (Patel et al. 2024): fit
 * link(p) = a × link(skeleton) under each ordering, and give the dose whose toxicity is closest to the target. The
 * arithmetic is in {@link Fit}.
 */
final class CrmMethod implements DoseMethod {
    private static final double FURTHEST_OVER_TARGET = 0.15;

    private final Candidates candidates;
    private final Fit fit;
    private final Restriction[] restrictions;
    private final int doses;
    private final double priorMean;

    CrmMethod(ArmDesign arm, Restriction[] restrictions, Candidates candidates, Fit fit) {
        this.candidates = candidates;
        this.fit = fit;
        this.restrictions = restrictions;
        doses = arm.doses().size();
        priorMean = arm.crmModel().priorMean();
    }

    @Override
    public void reset() {
        fit.reset();
    }

    @Override
    public void fit(MethodView arm) {
        fit.fit(arm.outcomes());
    }

    @Override
    public long allowed(MethodView arm) {
        return DoseSet.ALL;
    }

    @Override
    public int aim(MethodView arm) {
        return fit.exists() ? closest(arm, DoseSet.ALL) : DoseSet.NONE;
    }

    @Override
    public int instead(MethodView arm, int aim) {
        long opening = openingTheWay(arm, aim);
        if (opening != 0) {
            return closest(arm, opening);
        }
        int step = step(arm, aim);
        return step == DoseSet.NONE || tooFar(arm, aim, step) ? closest(arm, arm.allowed()) : step;
    }

    /** The allowed doses that must be tried before the model's dose may be. */
    long openingTheWay(MethodView arm, int aim) {
        long opening = 0;
        for (Restriction restriction : restrictions) {
            long doses = restriction.openingTheWay(arm, aim);
            opening |= doses == 0 || DoseSet.has(restriction.allowed(arm), aim) ? 0 : doses;
        }
        return opening & arm.allowed();
    }

    /** The listed order need not be the chosen one, so a step towards a dose can be far more toxic than that dose. */
    boolean tooFar(MethodView arm, int aim, int step) {
        if (!arm.edition().has(DoseFeature.NO_STEP_ONTO_A_TOXIC_DOSE)) {
            return false;
        }
        double toxicity = toxicity(arm, step);
        return toxicity > arm.design().target() + FURTHEST_OVER_TARGET && toxicity > toxicity(arm, aim);
    }

    /** A restriction's own answer to barring the model's dose, if the others allow it. */
    int step(MethodView arm, int aim) {
        long steps = 0;
        for (Restriction restriction : restrictions) {
            int step = restriction.instead(arm);
            if (step != DoseSet.NONE && !DoseSet.has(restriction.allowed(arm), aim)) {
                steps |= DoseSet.of(step);
            }
        }
        return DoseSet.lowest(steps & arm.allowed());
    }

    @Override
    public int finalDose(MethodView arm) {
        return fit.exists() ? arm.recommended() : DoseSet.highest(arm.tried());
    }

    @Override
    public Explanation explanation(MethodView arm) {
        return new CrmExplanation(this, arm);
    }

    @Override
    public double toxicity(MethodView arm, int dose) {
        return fit.exists() ? fit.toxicity(arm.model(), cell(arm, dose)) : Double.NaN;
    }

    @Override
    public double lower(MethodView arm, int dose, double level) {
        return fit.exists() ? fit.lower(arm.model(), cell(arm, dose), level) : Double.NaN;
    }

    @Override
    public double upper(MethodView arm, int dose, double level) {
        return fit.exists() ? fit.upper(arm.model(), cell(arm, dose), level) : Double.NaN;
    }

    @Override
    public boolean lowerExceeds(MethodView arm, int dose, double level, double threshold) {
        return fit.exists() && fit.lowerExceeds(arm.model(), cell(arm, dose), level, threshold);
    }

    @Override
    public double probabilityAbove(MethodView arm, int dose, double threshold) {
        return fit.exists() ? fit.probabilityAbove(arm.model(), cell(arm, dose), threshold) : Double.NaN;
    }

    @Override
    public boolean exceeds(MethodView arm, int dose, double threshold, double probability) {
        return fit.exists() && fit.exceeds(arm.model(), cell(arm, dose), threshold, probability);
    }

    @Override
    public double weightToExceed(MethodView arm, int dose, double threshold, double probability) {
        return fit.weightToExceed(cell(arm, dose), threshold, probability, arm.modelDlts());
    }

    @Override
    public double weightToLiftLower(MethodView arm, int dose, double level, double threshold) {
        return fit.weightToLiftLower(cell(arm, dose), level, threshold, arm.modelDlts());
    }

    @Override
    public int leaders() {
        return fit.leaders();
    }

    @Override
    public int leader(int place) {
        return fit.leader(place);
    }

    @Override
    public boolean usable(MethodView arm) {
        return !fit.exists()
                || !Double.isNaN(fit.variance(arm.model()))
                || !arm.edition().has(DoseFeature.UNUSABLE_ESTIMATES_ARE_NAMED);
    }

    @Override
    public int models() {
        return candidates.size();
    }

    @Override
    public double probability(int model) {
        return fit.probability(model);
    }

    @Override
    public int ordering(int model) {
        return candidates.ordering(model);
    }

    @Override
    public int shift(int model, int population) {
        return candidates.shift(model, population);
    }

    @Override
    public double estimate(int model) {
        double centred = fit.exists() ? fit.estimate(model) : Double.NaN;
        return priorMean == 0 ? centred : centred + priorMean;
    }

    @Override
    public double variance(int model) {
        return fit.exists() ? fit.variance(model) : Double.NaN;
    }

    private int closest(MethodView arm, long among) {
        return fit.closest(arm.model(), arm.population(), among);
    }

    private int cell(MethodView arm, int dose) {
        return arm.population() * doses + dose;
    }
}
