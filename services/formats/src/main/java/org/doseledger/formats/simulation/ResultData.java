package org.doseledger.formats.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.IntStream;
import org.doseledger.engine.rules.Words;
import org.doseledger.engine.simulation.ArmResult;
import org.doseledger.engine.simulation.Estimate;
import org.doseledger.engine.simulation.ScenarioResult;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.sheet.CsvText;

/** Results for programs, unrounded. */
final class ResultData {
    private ResultData() {}

    /** A scenario holds the first subject's figures itself, and with several subjects lists them all under "arms". */
    static ObjectNode json(SimulationReport report) {
        ObjectNode json = EventJson.MAPPER
                .createObjectNode()
                .put("seconds", report.seconds())
                .put("trials", report.trials())
                .put("seed", report.seed())
                .put("engine", report.engine())
                .put("conduct", Words.kebab(report.conduct()));
        ArrayNode scenarios = json.putArray("scenarios");
        for (ScenarioResult result : report.results()) {
            ObjectNode scenario = scenarios.addObject().put("name", result.name());
            scenario.setAll(arm(result.arms().get(0), report.target(0)));
            if (result.arms().size() > 1) {
                ArrayNode arms = scenario.putArray("arms");
                for (int i = 0; i < result.arms().size(); i++) {
                    arms.addObject()
                            .put("name", report.subjects().get(i).name())
                            .setAll(arm(result.arms().get(i), report.target(i)));
                }
            }
            ScenarioResult.Platform platform = result.platform();
            if (platform != null) {
                scenario.set("platform", split(EventJson.MAPPER.valueToTree(platform)));
            }
        }
        return json;
    }

    private static ObjectNode arm(ArmResult arm, double target) {
        ObjectNode tree = EventJson.MAPPER.createObjectNode();
        tree.set("right", EventJson.MAPPER.valueToTree(arm.right(target)));
        tree.setAll(EventJson.MAPPER.<ObjectNode>valueToTree(arm));
        for (int i = 0; i < arm.populations().size(); i++) {
            ((ObjectNode) tree.path("populations").path(i))
                    .set(
                            "right",
                            EventJson.MAPPER.valueToTree(
                                    arm.populations().get(i).right(target)));
        }
        return split(tree);
    }

    private static ObjectNode split(JsonNode tree) {
        ObjectNode means = (ObjectNode) part(tree, "mean");
        return means.set("errors", part(tree, "error"));
    }

    /** The tree with one part of each estimate in its place. What is no estimate has no error, and stays with the means. */
    private static JsonNode part(JsonNode node, String part) {
        if (node.path("mean").isNumber() && node.has("error")) {
            return node.path(part);
        }
        if (node.isArray()) {
            ArrayNode items = EventJson.MAPPER.createArrayNode();
            node.forEach(item -> items.add(part(item, part)));
            return items;
        }
        if (node.isObject()) {
            ObjectNode fields = EventJson.MAPPER.createObjectNode();
            node.properties().stream()
                    .filter(field -> part.equals("mean") || field.getValue().findValue("error") != null)
                    .forEach(field -> fields.set(field.getKey(), part(field.getValue(), part)));
            return fields;
        }
        return node;
    }

    static String csv(SimulationReport report) {
        CsvText csv = new CsvText().row(List.of("scenario", "design", "population", "measure", "of", "value", "error"));
        for (ScenarioResult result : report.results()) {
            for (int i = 0; i < result.arms().size(); i++) {
                Rows rows =
                        new Rows(csv, result.name(), report.subjects().get(i).name(), "");
                arm(rows, result.arms().get(i), report.target(i));
                // Every value is a number, so these two say that all trials were run under what they name.
                rows.add("engine", report.engine(), 1);
                rows.add("conduct", Words.kebab(report.conduct()), 1);
            }
            ScenarioResult.Platform platform = result.platform();
            if (platform != null) {
                Rows rows = new Rows(csv, result.name(), "platform", "");
                rows.add("controls", "", platform.controls());
                rows.add("durationDays", "", platform.durationDays());
            }
        }

        return csv.toString();
    }

    private static void arm(Rows rows, ArmResult arm, double target) {
        rows.add("right", "", arm.right(target));
        rows.add("rightOverFirst", "", arm.rightOverFirst());
        rows.byDose("toxicity", arm.doses(), arm.toxicity());
        rows.byDose("selected", arm.doses(), arm.selected());
        rows.byDose("benchmark", arm.doses(), arm.benchmark());
        rows.byDose("patients", arm.doses(), arm.patients());
        rows.byDose("dlts", arm.doses(), arm.dlts());
        rows.add("noDose", "", arm.noDose());
        rows.add("correct", "", arm.correct());
        rows.add("correctOverFirst", "", arm.correctOverFirst());
        rows.add("benchmarkCorrect", "", arm.benchmarkCorrect());
        rows.add("patientsAboveTarget", "", arm.patientsAboveTarget());
        arm.stoppedBy().forEach((rule, share) -> rows.add("stoppedBy", rule, share));
        rows.add("sampleSize", "mean", arm.sampleSize().mean());
        rows.add("sampleSize", "lowerQuartile", arm.sampleSize().lowerQuartile());
        rows.add("sampleSize", "median", arm.sampleSize().median());
        rows.add("sampleSize", "upperQuartile", arm.sampleSize().upperQuartile());
        rows.add("sampleSize", "atMaximum", arm.sampleSize().atMaximum());
        if (arm.backfillPatients() != null) {
            rows.add("backfillPatients", "", arm.backfillPatients());
        }
        rows.add("recruitmentDays", "", arm.recruitmentDays());
        rows.add("durationDays", "", arm.durationDays());
        for (ArmResult.PopulationResult population : arm.populations()) {
            Rows own = new Rows(rows.csv(), rows.scenario(), rows.design(), population.id());
            own.add("right", "", population.right(target));
            own.byDose("toxicity", arm.doses(), population.toxicity());
            own.byDose("selected", arm.doses(), population.selected());
            own.add("noDose", "", population.noDose());
            own.add("correct", "", population.correct());
            own.add("sampleSize", "mean", population.patients());
        }
    }

    private record Rows(CsvText csv, String scenario, String design, String population) {
        /** The figure is an estimate, or a plain number. */
        void add(String measure, String of, Object figure) {
            csv.row(
                    figure instanceof Estimate estimate
                            ? List.of(scenario, design, population, measure, of, estimate.mean(), estimate.error())
                            : List.of(scenario, design, population, measure, of, figure, ""));
        }

        void byDose(String measure, List<String> doses, List<?> figures) {
            IntStream.range(0, doses.size()).forEach(i -> add(measure, doses.get(i), figures.get(i)));
        }
    }
}
