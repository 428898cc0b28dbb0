package org.doseledger.formats.protocol;

import org.doseledger.engine.rules.Words;
import org.doseledger.engine.simulation.Accrual;
import org.doseledger.engine.simulation.Onset;
import org.doseledger.engine.simulation.Reporting;
import org.doseledger.engine.simulation.Scenario;

/** What a scenario supposes beside its toxicities, in words. */
final class ScenarioText {
    private ScenarioText() {}

    static String[] of(Scenario scenario) {
        Accrual accrual = scenario.accrual();
        Reporting reporting = scenario.reporting();
        return new String[] {
            accrual.pattern() == Accrual.Pattern.FIXED
                    ? "A patient arrives " + Words.exact(accrual.everyDays()) + " days after the one before started."
                    : "Patients arrive at random, on average " + Words.exact(accrual.everyDays())
                            + " days after the one before started.",
            "The day of a DLT is " + onset(scenario.onset()) + ".",
            scenario.populationShares().isEmpty()
                    ? ""
                    : "The populations arrive in the proportions "
                            + Words.list(scenario.populationShares().entrySet().stream()
                                    .map(share -> share.getKey() + " " + Words.exact(share.getValue()))
                                    .toList())
                            + ".",
            reporting.dltDelayDays() == 0
                    ? ""
                    : "A DLT is reported after " + Words.count(reporting.dltDelayDays(), "day") + ".",
            reporting.lostToFollowUp() == 0
                    ? ""
                    : Words.exactPercent(reporting.lostToFollowUp()) + " of patients are lost to follow-up."
        };
    }

    private static String onset(Onset onset) {
        if (onset instanceof Onset.TruncatedNormal normal) {
            return "normal with mean " + Words.exact(normal.meanDays()) + " and standard deviation "
                    + Words.exact(normal.sdDays()) + ", cut to the window";
        } else if (onset instanceof Onset.Weibull weibull) {
            return "Weibull with shape " + Words.exact(weibull.shape()) + " and scale "
                    + Words.exact(weibull.scaleDays()) + " days, cut to the window";
        }
        return "uniform over the window";
    }
}
