package org.doseledger.formats.design;

import static org.doseledger.formats.document.Field.spelling;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.BiConsumer;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Backfill;
import org.doseledger.engine.design.CohortRule;
import org.doseledger.engine.design.Control;
import org.doseledger.engine.design.Dose;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.design.Method;
import org.doseledger.engine.design.Model;
import org.doseledger.engine.design.Ordering;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.design.Skeleton;
import org.doseledger.engine.design.ToleranceTest;
import org.doseledger.engine.design.TrialDesign;

/** Writes a design under the keys that {@link DesignReader} reads. A key that came after the first release is left out while it has its default, so that a stored design keeps its bytes. */
final class DesignWriter {
    private DesignWriter() {}

    static ObjectNode write(TrialDesign design) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("format", DesignFiles.FORMAT)
                .put("trial", design.trial())
                .put("title", design.title())
                .put("seed", design.seed())
                .put("approval", spelling(design.approval()))
                .put("timeZone", design.timeZone().getId());
        if (design.committee() != null) {
            json.putObject("committee").put("signatures", design.signatures());
        }
        Control control = design.control();
        if (control != null) {
            control(control, json.putObject("control"));
        }
        list(json, "arms", design.arms(), DesignWriter::arm);
        return json;
    }

    static ObjectNode write(ArmDesign arm) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        arm(arm, json);
        return json;
    }

    private static void control(Control control, ObjectNode json) {
        named(json, control.id(), control.label()).put("maxPatients", control.maxPatients());
        Control.Ratio ratio = control.ratio();
        if (ratio != null) {
            json.putObject("ratio").put("treated", ratio.treated()).put("control", ratio.control());
        }
    }

    private static void arm(ArmDesign arm, ObjectNode json) {
        named(json, arm.id(), arm.label()).put("target", arm.target());
        if (arm.unit() != null) {
            json.put("unit", arm.unit());
        }
        list(json, "doses", arm.doses(), DesignWriter::dose);
        // Left out when it is the listed order, so that adding a dose to the written file takes one edit.
        if (!arm.orderings().equals(List.of(new Ordering(arm.doseIds(), 1)))) {
            list(json, "orderings", arm.orderings(), (ordering, item) -> {
                ordering.doses().forEach(item.putArray("doses")::add);
                item.put("prior", ordering.prior());
            });
        }
        Method method = arm.method();
        if (method != null) {
            MethodBinding.write(method, json.putObject("method"));
        }
        if (arm.skeleton() instanceof Skeleton.Spaced spaced) {
            json.putObject("skeleton").put("halfWidth", spaced.halfWidth()).put("targetRank", spaced.targetRank());
        } else if (arm.skeleton() instanceof Skeleton.Listed listed) {
            listed.probabilities().forEach(json.putArray("skeleton")::add);
        }
        Model model = arm.model();
        if (model != null) {
            model(model, json.putObject("model"));
        }
        followUp(arm.followUp(), json.putObject("followUp"));
        cohort(arm.cohort(), json.putObject("cohort"));
        json.put("startDose", arm.startDose());
        if (!arm.initialEscalation().isEmpty()) {
            arm.initialEscalation().forEach(json.putArray("initialEscalation")::add);
        }
        json.put("maxPatients", arm.maxPatients());
        Backfill backfill = arm.backfill();
        if (backfill != null) {
            json.putObject("backfill").put("patientsAtDose", backfill.patientsAtDose());
        }
        list(json, "populations", arm.populations(), DesignWriter::population);
        if (!arm.populations().isEmpty()) {
            json.put("populationOrder", spelling(arm.populationOrder()));
        }
        list(json, "restrictions", arm.restrictions(), RuleBinding::write);
        list(json, "stopping", arm.stopping(), RuleBinding::write);
        if (method == null) {
            json.put("finalDose", spelling(arm.finalDose()));
        }
        ToleranceTest tolerance = arm.tolerance();
        if (tolerance != null) {
            tolerance(tolerance, json.putObject("tolerance"));
        }
    }

    private static void cohort(CohortRule cohort, ObjectNode json) {
        json.put("size", cohort.size()).put("minFollowUpDays", cohort.minFollowUpDays());
        if (cohort.sentinelDays() != 0) {
            json.put("sentinelDays", cohort.sentinelDays());
        }
        if (cohort.gapDays() != 0) {
            json.put("gapDays", cohort.gapDays());
        }
        if (cohort.sizeUntilFirstDlt() != null) {
            json.put("sizeUntilFirstDlt", cohort.sizeUntilFirstDlt());
        }
    }

    private static void dose(Dose dose, ObjectNode json) {
        named(json, dose.id(), dose.label());
        if (dose.optional()) {
            json.put("optional", true);
        }
        if (dose.amount() != null) {
            json.put("amount", dose.amount());
        }
    }

    private static void model(Model model, ObjectNode json) {
        json.put("curve", spelling(model.curve()));
        if (model.curve() == Model.Curve.LOGISTIC || model.intercept() != ArmReader.USUAL_INTERCEPT) {
            json.put("intercept", model.intercept());
        }
        json.put("estimation", spelling(model.estimation()));
        if (model.priorSd() != null) {
            json.put("priorSd", model.priorSd());
        }
        if (model.priorVariance() != null) {
            json.put("priorVariance", model.priorVariance());
        }
        if (model.priorMean() != 0) {
            json.put("priorMean", model.priorMean());
        }
        Model.Prior prior = model.prior();
        if (prior != null) {
            json.put("prior", spelling(prior));
        }
        json.put("summary", spelling(model.summary())).put("combine", spelling(model.combine()));
    }

    private static void followUp(FollowUp followUp, ObjectNode json) {
        json.put("windowDays", followUp.windowDays());
        if (followUp.points().isEmpty()) {
            json.put("weights", spelling(followUp.weighting()));
        }
        list(
                json,
                "weights",
                followUp.points(),
                (point, item) -> item.put("day", point.day()).put("weight", point.weight()));
        json.put("basis", spelling(followUp.basis()))
                .put("visitEveryDays", followUp.visitEveryDays())
                .put("graceDays", followUp.graceDays());
    }

    private static void population(Population population, ObjectNode json) {
        named(json, population.id(), population.label())
                .put("patientsAtDose", population.patientsAtDose())
                .put("earlierData", spelling(population.earlierData()));
        list(
                json,
                "shifts",
                population.shifts(),
                (shift, item) -> item.put("ranks", shift.ranks()).put("prior", shift.prior()));
    }

    private static void tolerance(ToleranceTest test, ObjectNode json) {
        if (test.population() != null) {
            json.put("population", test.population());
        }
        json.put("unacceptable", test.unacceptable())
                .put("acceptable", test.acceptable())
                .put("alpha", test.alpha());
    }

    private static ObjectNode named(ObjectNode json, String id, String label) {
        json.put("id", id);
        return label.isEmpty() ? json : json.put("label", label);
    }

    /** An empty list is left out. */
    private static <T> void list(ObjectNode json, String key, List<T> items, BiConsumer<T, ObjectNode> writer) {
        if (!items.isEmpty()) {
            ArrayNode array = json.putArray(key);
            items.forEach(item -> writer.accept(item, array.addObject()));
        }
    }
}
