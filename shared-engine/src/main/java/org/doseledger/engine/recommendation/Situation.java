package org.doseledger.engine.recommendation;

import org.doseledger.engine.method.DoseMethod;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.Restriction;

/** One population under one fitted model: what the rules look at, and the next dose that follows from them. */
final class Situation extends RosterView implements Prospect {
    DoseMethod method;
    int model;
    int startDose;
    int closedWith;

    /** Whether the dose is wanted as the arm's outcome, so that nobody is about to start on it. */
    boolean concluding;

    /** Whether the arm's first DLT has made its cohort larger, and the places are still to be filled. */
    boolean filling;

    int modelDose;
    int recommended;

    /** The dose that was aimed for before the restrictions had their say. */
    int aim;

    Basis basis = Basis.START;

    private long allowed;

    Situation(ArmPlan plan, Roster roster, DoseMethod method) {
        super(plan, roster);
        this.method = method;
    }

    /** Finds the next dose under a model, and leaves the view as the stopping rules see it. */
    void choose(int chosen) {
        model = chosen;
        seePool();
        boolean anyTried = tried() != 0;
        seeOwn();
        allowed = DoseSet.upTo(plan.ladder.top()) & method.allowed(this);
        for (Restriction restriction : plan.restrictions) {
            allowed &= restriction.allowed(this);
        }
        modelDose = method.aim(this);
        boolean modelLeads = modelDose != DoseSet.NONE && (plan.initialEscalation == 0 || modelDlts() > 0);
        if (!anyTried || (roster.cohorts.tried[population] == 0 && !(concluding && modelLeads))) {
            // With no data of its own, the design's word on where to start outranks what a prior would bar.
            allowed |= anyTried ? 0 : DoseSet.of(startDose);
            aimAt(startDose, Basis.START);
            if (anyTried && modelLeads && recommended != DoseSet.NONE) {
                startNoHigherThanTheModel();
            }
        } else if (filling) {
            aimAt(lastDose(), Basis.FILLING);
        } else if (modelLeads) {
            followModel();
        } else {
            long above = plan.initialEscalation & ~DoseSet.upTo(lastDose());
            aimAt(above == 0 ? DoseSet.highest(plan.initialEscalation) : DoseSet.lowest(above), Basis.ESCALATION);
        }
        seePool();
    }

    private void aimAt(int dose, Basis why) {
        basis = why;
        aim = dose;
        recommend(DoseSet.highest(allowed & DoseSet.upTo(dose)));
    }

    private void followModel() {
        basis = Basis.MODEL;
        aim = modelDose;
        recommend(DoseSet.has(allowed, modelDose) ? modelDose : method.instead(this, modelDose));
    }

    private void recommend(int dose) {
        recommended = dose;
        if (dose == DoseSet.NONE) {
            // Whatever is allowed lies above the dose aimed for, and the arm does not go there.
            allowed = 0;
        }
    }

    /** Another population's late DLTs may have made the starting dose look too toxic before anybody has started on it. */
    private void startNoHigherThanTheModel() {
        int start = recommended;
        followModel();
        double gain = toxicity(start) - toxicity(recommended);
        if (gain > 0 || (gain == 0 && rank(recommended) < rank(start))) {
            basis = Basis.LOWERED_START;
        } else {
            aimAt(startDose, Basis.START);
        }
    }

    double toxicity(int dose) {
        return method.toxicity(this, dose);
    }

    int rank(int dose) {
        return plan.ladder.rank(ordering(), dose);
    }

    /** The doses under one in the chosen ordering. */
    long under(int dose) {
        return plan.ladder.upTo(ordering(), dose) & ~DoseSet.of(dose);
    }

    @Override
    public int model() {
        return model;
    }

    @Override
    public int startDose() {
        return startDose;
    }

    @Override
    public int closedWith() {
        return closedWith;
    }

    @Override
    public int ordering() {
        return method.ordering(model);
    }

    @Override
    public double probabilityAbove(int dose, double threshold) {
        return method.probabilityAbove(this, dose, threshold);
    }

    @Override
    public boolean exceeds(int dose, double threshold, double probability) {
        return method.exceeds(this, dose, threshold, probability);
    }

    @Override
    public double lower(int dose, double level) {
        return method.lower(this, dose, level);
    }

    @Override
    public double upper(int dose, double level) {
        return method.upper(this, dose, level);
    }

    @Override
    public boolean lowerExceeds(int dose, double level, double threshold) {
        return method.lowerExceeds(this, dose, level, threshold);
    }

    @Override
    public double weightToExceed(int dose, double threshold, double probability) {
        return method.weightToExceed(this, dose, threshold, probability);
    }

    @Override
    public double weightToLiftLower(int dose, double level, double threshold) {
        return method.weightToLiftLower(this, dose, level, threshold);
    }

    @Override
    public boolean usableEstimate() {
        return method.usable(this);
    }

    @Override
    public long allowed() {
        return allowed;
    }

    @Override
    public int recommended() {
        return recommended;
    }

    /** Which step gave the dose. */
    enum Basis {
        START,
        /** The model's word, in place of a more toxic starting dose. */
        LOWERED_START,
        ESCALATION,
        /** The cohort of the first DLT is filled before the method has its say. */
        FILLING,
        MODEL
    }
}
