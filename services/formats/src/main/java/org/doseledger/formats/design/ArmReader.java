package org.doseledger.formats.design;

import java.util.List;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Backfill;
import org.doseledger.engine.design.CohortRule;
import org.doseledger.engine.design.Dose;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.design.Limits;
import org.doseledger.engine.design.Method;
import org.doseledger.engine.design.Model;
import org.doseledger.engine.design.Ordering;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.design.Skeleton;
import org.doseledger.engine.design.ToleranceTest;
import org.doseledger.formats.document.Field;
import org.doseledger.formats.document.Keys;

/**
 * Reads one arm. A value that cannot be read is replaced by the one least likely to make some other value look wrong:
 * the longest window, the largest arm.
 */
final class ArmReader {
    static final double USUAL_INTERCEPT = 3;

    private static final Skeleton ANY_SKELETON = new Skeleton.Listed(List.of());
    private static final Model ANY_MODEL = new Model(
            Model.Curve.POWER,
            USUAL_INTERCEPT,
            Model.Estimation.BAYES,
            1.0,
            null,
            Model.Summary.PLUG_IN,
            Model.Combine.BEST);

    private ArmReader() {}

    static ArmDesign read(Field field) {
        Keys keys = field.keys(
                "id",
                "label",
                "target",
                "doses",
                "orderings",
                "skeleton",
                "model",
                "followUp",
                "cohort",
                "startDose",
                "initialEscalation",
                "maxPatients",
                "populations",
                "populationOrder",
                "restrictions",
                "stopping",
                "finalDose",
                "tolerance",
                "method",
                "unit",
                "backfill");
        List<Dose> doses = keys.get("doses").list(ArmReader::dose);
        Ordering listed = new Ordering(doses.stream().map(Dose::id).toList(), 1);
        Method method = MethodBinding.read(keys.get("method"));
        // Under another method the CRM's keys are not read, so that each is one mistake, whatever it holds.
        return new ArmDesign(
                keys.get("id").text(),
                keys.get("label").textOr(""),
                keys.get("target").number(Double.NaN),
                doses,
                keys.get("orderings")
                        .optional(list -> list.list(ArmReader::ordering))
                        .orElse(List.of(listed)),
                method == null
                        ? skeleton(keys.get("skeleton"))
                        : keys.get("skeleton").isPresent() ? ANY_SKELETON : null,
                method == null ? model(keys.get("model")) : keys.get("model").isPresent() ? ANY_MODEL : null,
                followUp(keys.get("followUp")),
                cohort(keys.get("cohort")),
                keys.get("startDose").text(),
                keys.get("initialEscalation").listOrEmpty(Field::text),
                keys.get("maxPatients").integer(Limits.PATIENTS),
                keys.get("populations").listOrEmpty(ArmReader::population),
                keys.get("populationOrder").choiceOr(ArmDesign.PopulationOrder.SEQUENTIAL),
                keys.get("restrictions").listOrEmpty(rule -> RuleBinding.read(rule, false)),
                keys.get("stopping").listOrEmpty(rule -> RuleBinding.read(rule, true)),
                keys.get("finalDose").choiceOr(ArmDesign.FinalDoseRule.MODEL),
                keys.get("tolerance").optional(ArmReader::tolerance).orElse(null),
                method,
                keys.get("unit").optional(Field::text).orElse(null),
                keys.get("backfill").optional(ArmReader::backfill).orElse(null));
    }

    private static Dose dose(Field field) {
        if (!field.hasKeys()) {
            return new Dose(field.text(), "", false);
        }
        Keys keys = field.keys("id", "label", "optional", "amount");
        return new Dose(
                keys.get("id").text(),
                keys.get("label").textOr(""),
                keys.get("optional").orElse("false").flag(),
                keys.get("amount").optional(value -> value.number(1)).orElse(null));
    }

    private static Ordering ordering(Field field) {
        Keys keys = field.keys("doses", "prior");
        return new Ordering(
                keys.get("doses").list(Field::text), keys.get("prior").number(Double.NaN));
    }

    private static Skeleton skeleton(Field field) {
        if (!field.hasKeys()) {
            if (!field.isList()) {
                field.refuse("Expected a list of probabilities, or halfWidth and targetRank.");
            }
            return new Skeleton.Listed(field.list(value -> value.number(Double.NaN)));
        }
        Keys keys = field.keys("halfWidth", "targetRank");
        return new Skeleton.Spaced(
                keys.get("halfWidth").number(Double.NaN), keys.get("targetRank").integer(1));
    }

    private static Model model(Field field) {
        Keys keys = field.keys(
                "curve",
                "intercept",
                "estimation",
                "priorSd",
                "priorVariance",
                "summary",
                "combine",
                "priorMean",
                "prior");
        return new Model(
                keys.get("curve").choiceOr(Model.Curve.POWER),
                keys.get("intercept")
                        .optional(value -> value.number(USUAL_INTERCEPT))
                        .orElse(USUAL_INTERCEPT),
                keys.get("estimation").choice(Model.Estimation.BAYES),
                keys.get("priorSd").optional(value -> value.number(1)).orElse(null),
                keys.get("priorVariance").optional(value -> value.number(1)).orElse(null),
                keys.get("summary").choiceOr(Model.Summary.PLUG_IN),
                keys.get("combine").choiceOr(Model.Combine.BEST),
                keys.get("priorMean").orElse("0").number(0),
                keys.get("prior").choiceOr(Model.Prior.NORMAL));
    }

    private static FollowUp followUp(Field field) {
        Keys keys = field.keys("windowDays", "weights", "basis", "visitEveryDays", "graceDays");
        Field weights = keys.get("weights");
        return new FollowUp(
                keys.get("windowDays").integer(Limits.DAYS),
                weights.isList() ? FollowUp.Weighting.LINEAR : weights.choice(FollowUp.Weighting.LINEAR),
                weights.isList() ? weights.list(ArmReader::point) : List.of(),
                keys.get("basis").choiceOr(FollowUp.Basis.CONFIRMED),
                keys.get("visitEveryDays").integerOr(FollowUp.DEFAULT_VISIT_EVERY_DAYS),
                keys.get("graceDays").integerOr(FollowUp.DEFAULT_GRACE_DAYS));
    }

    private static FollowUp.Point point(Field field) {
        Keys keys = field.keys("day", "weight");
        return new FollowUp.Point(keys.get("day").integer(0), keys.get("weight").number(Double.NaN));
    }

    private static CohortRule cohort(Field field) {
        Keys keys = field.keys("size", "minFollowUpDays", "sentinelDays", "gapDays", "sizeUntilFirstDlt");
        return new CohortRule(
                keys.get("size").integer(1),
                keys.get("minFollowUpDays").integer(0),
                keys.get("sentinelDays").integerOr(0),
                keys.get("gapDays").integerOr(0),
                keys.get("sizeUntilFirstDlt")
                        .optional(value -> value.integer(1))
                        .orElse(null));
    }

    private static Backfill backfill(Field field) {
        return new Backfill(field.keys("patientsAtDose").get("patientsAtDose").integer(1));
    }

    private static Population population(Field field) {
        Keys keys = field.keys("id", "label", "patientsAtDose", "earlierData", "shifts");
        return new Population(
                keys.get("id").text(),
                keys.get("label").textOr(""),
                keys.get("patientsAtDose").integer(1),
                keys.get("earlierData").choiceOr(Population.EarlierData.POOLED),
                keys.get("shifts").listOrEmpty(ArmReader::shift));
    }

    private static Population.Shift shift(Field field) {
        Keys keys = field.keys("ranks", "prior");
        return new Population.Shift(
                keys.get("ranks").integer(-1), keys.get("prior").number(Double.NaN));
    }

    private static ToleranceTest tolerance(Field field) {
        Keys keys = field.keys("population", "unacceptable", "acceptable", "alpha");
        return new ToleranceTest(
                keys.get("population").optional(Field::text).orElse(null),
                keys.get("unacceptable").number(Double.NaN),
                keys.get("acceptable").number(Double.NaN),
                keys.get("alpha").number(Double.NaN));
    }
}
