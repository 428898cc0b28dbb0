package org.doseledger.formats.plot;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.method.Blrm;
import org.doseledger.engine.method.DecisionTable;
import org.doseledger.engine.recommendation.Observation;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.recommendation.Recommendation.DoseEstimate;
import org.doseledger.engine.rules.Words;
import org.jspecify.annotations.Nullable;

/** The picture that is a method's own: its decision table, or each dose's chances around the target interval. */
public final class MethodPicture {
    private MethodPicture() {}

    /** What to call the picture; empty under the CRM, whose picture is its toxicities. */
    public static Optional<String> title(ArmDesign arm) {
        if (arm.method() instanceof Blrm) {
            return Optional.of("Chances under, within and over the target interval");
        }
        return DecisionTable.of(arm).map(table -> "Decision table");
    }

    /**
     * Empty under the CRM. A decision table marks where the dose of the arm's last cohort stands, and takes the height
     * that it needs.
     */
    public static Optional<Plot> draw(
            ArmDesign arm, Recommendation recommendation, List<Observation> patients, int width, int height) {
        if (arm.method() instanceof Blrm blrm) {
            return Optional.of(chances(arm, blrm, recommendation).draw(width, height));
        }
        return DecisionTable.of(arm).map(table -> new DecisionPicture(table, arm, patients).draw(width));
    }

    private static CategoryChart chances(ArmDesign arm, Blrm blrm, Recommendation recommendation) {
        CategoryChart chart = new CategoryChart(
                        title(arm).orElseThrow(), "Dose", arm.doseIds(), Scale.percent("Chance"))
                .bars("Under " + Words.exactPercent(blrm.targetFrom()), column(recommendation, DoseEstimate::under))
                .bars("Over " + Words.exactPercent(blrm.targetTo()), column(recommendation, DoseEstimate::over))
                .bars("Within", column(recommendation, DoseEstimate::within))
                .level("Limit on over", blrm.overdoseProbability());
        String dose = recommendation.dose();
        return dose == null
                ? chart
                : chart.highlight("Recommended", arm.doseIds().indexOf(dose));
    }

    private static double[] column(Recommendation recommendation, Function<DoseEstimate, @Nullable Double> chance) {
        return recommendation.doses().stream()
                .mapToDouble(dose -> Objects.requireNonNullElse(chance.apply(dose), Double.NaN))
                .toArray();
    }
}
