package org.doseledger.engine.simulation;

/**
 * How untidy the sites' data are. Only {@link SimulatedConduct#LIVE} conduct can simulate any but {@link #TIDY}.
 *
 * @param dltDelayDays from a DLT to its report
 * @param lostToFollowUp the chance that a patient leaves within the window, on any day alike, unless a DLT comes first
 */
public record Reporting(int dltDelayDays, double lostToFollowUp) {
    /** Every DLT is reported on its day, and nobody leaves. */
    public static final Reporting TIDY = new Reporting(0, 0);

    public boolean tidy() {
        return dltDelayDays == 0 && lostToFollowUp == 0;
    }
}
