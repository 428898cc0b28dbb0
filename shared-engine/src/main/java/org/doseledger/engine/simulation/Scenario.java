package org.doseledger.engine.simulation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One supposed truth to try a design against.
 *
 * @param populationShares who arrives when populations enrol side by side; empty for equal shares
 */
public record Scenario(
        String name,
        Toxicity toxicity,
        Accrual accrual,
        Onset onset,
        Map<String, Double> populationShares,
        Reporting reporting) {
    public Scenario {
        populationShares = Collections.unmodifiableMap(new LinkedHashMap<>(populationShares));
    }

    /** One whose data are tidy. */
    public Scenario(
            String name, Toxicity toxicity, Accrual accrual, Onset onset, Map<String, Double> populationShares) {
        this(name, toxicity, accrual, onset, populationShares, Reporting.TIDY);
    }

    /** A truth that is the same for every population. */
    public static Scenario of(String name, List<Double> toxicity, Accrual accrual, Onset onset) {
        return new Scenario(name, new Toxicity.ByDose(toxicity), accrual, onset, Map.of());
    }
}
