package org.doseledger.engine.model;

import org.doseledger.engine.design.FollowUp;

/** How much a patient without a DLT counts after so many days: straight lines from (0, 0) to (window, 1). */
public final class Weights {
    private final FollowUp.Weighting weighting;
    private final double window;
    private final double[] days;
    private final double[] weights;
    private final double[] slopes;
    private int corners;

    /** With room for so many DLTs, which under adaptive weights are the corners. */
    public Weights(FollowUp followUp, int dlts) {
        weighting = followUp.weighting();
        window = followUp.windowDays();
        corners = followUp.points().size();
        days = new double[2 + (weighting == FollowUp.Weighting.ADAPTIVE ? dlts : corners)];
        weights = new double[days.length];
        slopes = new double[days.length];
        for (int i = 1; i <= corners; i++) {
            days[i] = followUp.points().get(i - 1).day();
            weights[i] = followUp.points().get(i - 1).weight();
        }
        join();
    }

    /** Forgets every DLT. */
    public void reset() {
        if (weighting == FollowUp.Weighting.ADAPTIVE) {
            corners = 0;
            join();
        }
    }

    /** Under adaptive weights, the i-th of z onset days has weight i / (z + 1). */
    public void addOnset(double day) {
        if (weighting != FollowUp.Weighting.ADAPTIVE) {
            return;
        }
        int place = ++corners;
        for (; days[place - 1] > day; place--) {
            days[place] = days[place - 1];
        }
        days[place] = day;
        for (int i = 1; i <= corners; i++) {
            weights[i] = i / (corners + 1.0);
        }
        join();
    }

    public double after(double followUpDays) {
        if (followUpDays >= window) {
            return 1;
        }
        if (followUpDays <= 0 || weighting == FollowUp.Weighting.COMPLETE) {
            return 0;
        }
        int corner = cornerBefore(followUpDays);
        return weights[corner] + slopes[corner] * (followUpDays - days[corner]);
    }

    /**
     * Makes some patients the partial outcomes, with the weights that {@link #after} gives. Patients in order of treatment
     * mostly lie on the same line as the one before, so it is seldom looked for.
     *
     * @param patients the first {@code count} are places in {@code cells} and {@code followUp}, with less than a window
     */
    public void weigh(int[] patients, int count, int[] cells, double[] followUp, Outcomes outcomes) {
        int partials = 0;
        double from = 0;
        double to = 0;
        double weight = 0;
        double slope = 0;
        for (int i = 0; i < count && weighting != FollowUp.Weighting.COMPLETE; i++) {
            double followed = followUp[patients[i]];
            if (followed < from || followed >= to) {
                int corner = cornerBefore(followed);
                from = days[corner];
                to = days[corner + 1];
                weight = weights[corner];
                slope = slopes[corner];
            }
            double reached = weight + slope * (followed - from);
            if (reached > 0 && followed > 0) {
                outcomes.partialCells[partials] = cells[patients[i]];
                outcomes.partialWeights[partials++] = reached;
            }
        }
        outcomes.partials = partials;
    }

    private int cornerBefore(double followUpDays) {
        int corner = 0;
        while (days[corner + 1] <= followUpDays) {
            corner++;
        }
        return corner;
    }

    private void join() {
        days[corners + 1] = window;
        weights[corners + 1] = 1;
        for (int i = 0; i <= corners; i++) {
            // Two corners on one day have no line between them: the search in after() passes over it.
            slopes[i] = days[i + 1] > days[i] ? (weights[i + 1] - weights[i]) / (days[i + 1] - days[i]) : 0;
        }
    }
}
