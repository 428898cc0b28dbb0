package org.doseledger.engine.method;

/**
 * The figures of a method's latest fit. Each is NaN where the method has none. Only the CRM has several competing
 * models; a figure of a dose is under the one that the view has chosen.
 */
public interface Estimates {
    double toxicity(MethodView arm, int dose);

    /** The lower end of the two-sided interval for a dose's toxicity. */
    double lower(MethodView arm, int dose, double level);

    double upper(MethodView arm, int dose, double level);

    /** Whether {@link #lower} exceeds a threshold, which can be quicker to tell. */
    default boolean lowerExceeds(MethodView arm, int dose, double level, double threshold) {
        return lower(arm, dose, level) > threshold;
    }

    /** P(toxicity &gt; threshold). */
    default double probabilityAbove(MethodView arm, int dose, double threshold) {
        return Double.NaN;
    }

    /** Whether {@link #probabilityAbove} is over a probability, which can be quicker to tell. */
    default boolean exceeds(MethodView arm, int dose, double threshold, double probability) {
        return probabilityAbove(arm, dose, threshold) > probability;
    }

    /** The chance that toxicity is under the target interval, for a method that has one. */
    default double under(int dose) {
        return Double.NaN;
    }

    /** The chance that it is over that interval. */
    default double over(int dose) {
        return Double.NaN;
    }

    /** See {@link MethodView#usableEstimate}. */
    default boolean usable(MethodView arm) {
        return true;
    }

    default int models() {
        return 1;
    }

    default double probability(int model) {
        return 1;
    }

    /** How many models are tied as the most probable; 1 when there is no tie. */
    default int leaders() {
        return 1;
    }

    /** One of those, counted from 0 in the order of the models. */
    default int leader(int place) {
        return 0;
    }

    /** The ordering of a model, counted from 0. */
    default int ordering(int model) {
        return 0;
    }

    /** By how many ranks a population tolerates more under a model. */
    default int shift(int model, int population) {
        return 0;
    }

    /** Of the curve's one parameter. */
    default double estimate(int model) {
        return Double.NaN;
    }

    default double variance(int model) {
        return Double.NaN;
    }
}
