package org.doseledger.engine.method;

import org.doseledger.engine.model.Outcomes;
import org.doseledger.engine.rules.ArmView;

/** All that a method may know: what a rule may, and how far each patient's follow-up has come. */
public interface MethodView extends ArmView {
    /** The one of the method's {@link Estimates#models} that has been chosen. */
    int model();

    /** The likelihood's data, with partial weights brought up to date. */
    Outcomes outcomes();

    /** How many at a dose have had a DLT or the whole window. */
    int finished(int dose);

    /** How many at a dose hold a place and are still being followed. Those who have left are not. */
    int inFollowUp(int dose);

    /** The sum of the weights of those at a dose who hold a place and have not finished. */
    double unfinishedWeight(int dose);

    /** How many patients have not finished, whether or not they hold a place. They are numbered from 0. */
    int unfinished();

    /** The dose of one of the {@link #unfinished}. */
    int doseOfUnfinished(int patient);

    /** The weight of one of the {@link #unfinished}. */
    double weightOfUnfinished(int patient);
}
