package org.doseledger.formats.protocol;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Model;
import org.doseledger.engine.design.Skeleton;
import org.doseledger.engine.rules.Words;
import org.doseledger.formats.simulation.ReportTable;

/** The figures of an arm's CRM that another statistician needs to fit it again. */
final class CrmText {
    private CrmText() {}

    static void write(WordFile file, ArmDesign arm) {
        Model model = arm.crmModel();
        boolean several = arm.orderings().size() > 1;
        file.say(
                "With s a dose's skeleton value, its chance p of a DLT is given by "
                        + (model.curve() == Model.Curve.POWER
                                ? "p = s^a"
                                : "logit p = " + Words.exact(model.intercept()) + " + a (logit s − "
                                        + Words.exact(model.intercept()) + ")")
                        + ", with a = exp(β).",
                "In the likelihood, a patient with a DLT gives the factor p, and any other the factor 1 − w p, with w their weight.",
                prior(model),
                model.summary() == Model.Summary.PLUG_IN
                        ? "A dose's estimated toxicity is the curve at the estimate."
                        : "A dose's estimated toxicity is its posterior mean.",
                !several
                        ? ""
                        : model.combine() == Model.Combine.BEST
                                ? "The model is fitted under each ordering, and the most probable one is used. A tie is drawn from the design's seed."
                                : "The model is fitted under each ordering, and the toxicities are averaged by the orderings' probabilities.",
                arm.skeleton() instanceof Skeleton.Spaced spaced
                        ? "The skeleton is spaced by an indifference interval of half-width "
                                + Words.exact(spaced.halfWidth()) + ", with the target at rank " + spaced.targetRank()
                                + "."
                        : "");
        List<Double> skeleton =
                arm.crmSkeleton().values(arm.target(), model, arm.doses().size());
        file.table(new ReportTable(
                "The skeleton of arm " + arm.id(),
                1,
                several ? List.of("Rank", "Skeleton") : List.of("Dose", "Skeleton"),
                IntStream.range(0, skeleton.size())
                        .mapToObj(rank -> List.of(
                                several
                                        ? String.valueOf(rank + 1)
                                        : arm.orderings().get(0).doses().get(rank),
                                Words.decimals(skeleton.get(rank), 4)))
                        .toList()));
        if (several) {
            file.table(new ReportTable(
                    "The orderings of arm " + arm.id() + ", each of which gives the doses their ranks",
                    2,
                    List.of("Ordering", "Doses, least toxic first", "Prior probability"),
                    IntStream.range(0, arm.orderings().size())
                            .mapToObj(i -> List.of(
                                    String.valueOf(i + 1),
                                    String.join(" < ", arm.orderings().get(i).doses()),
                                    Words.decimals(arm.orderings().get(i).prior(), 4)))
                            .toList()));
        }
    }

    private static String prior(Model model) {
        if (model.estimation() == Model.Estimation.LIKELIHOOD) {
            return "There is no prior, and so no estimate before the first DLT.";
        } else if (model.prior() == Model.Prior.EXPONENTIAL) {
            return "Before any patient, a is exponential with mean 1, and its estimate is its posterior mean.";
        }
        Double sd = model.priorSd();
        return "Before any patient, β is normal with mean " + Words.exact(model.priorMean()) + " and "
                + (sd == null
                        ? "variance " + Words.exact(requireNonNull(model.priorVariance()))
                        : "standard deviation " + Words.exact(sd))
                + ", and its estimate is its posterior mean.";
    }
}
