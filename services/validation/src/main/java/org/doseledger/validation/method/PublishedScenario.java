package org.doseledger.validation.method;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.simulation.ArmResult;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.formats.scenario.ScenarioFiles;
import org.doseledger.validation.check.CaseDesign;
import org.doseledger.validation.check.CaseFiles;
import org.doseledger.validation.check.Findings;

/**
 * One scenario of a paper's simulations, with ours beside it.
 *
 * @param published the shares by dose, the share with no dose, and the patients by dose
 */
public record PublishedScenario(String name, ArmResult ours, List<Double> published) {

    /** Simulates the scenarios of a table, which has a row for each: its name, and then its figures. */
    public static List<PublishedScenario> simulate(
            ArmEngine engine, List<Scenario> scenarios, String table, int trials) {
        Map<String, List<Double>> published = table.lines()
                .skip(1)
                .map(line -> List.of(line.split(",")))
                .collect(Collectors.toMap(
                        cells -> cells.get(0),
                        cells -> cells.stream().skip(1).map(Double::valueOf).toList()));
        if (!published.keySet().equals(scenarios.stream().map(Scenario::name).collect(Collectors.toSet()))) {
            throw new IllegalArgumentException("The table and the scenario file name different scenarios");
        }
        return Simulated.scenarios(engine, scenarios, trials).stream()
                .map(result -> new PublishedScenario(
                        result.name(), result.arms().get(0), requireNonNull(published.get(result.name()))))
                .toList();
    }

    /** Holds each scenario of a paper to the check's tolerances, or to the deviation that the plan owns to for it. */
    public static void play(CaseFiles files, JsonNode given, Findings found) throws IOException {
        ArmEngine engine = CaseDesign.of(files, given).engine();
        List<Scenario> scenarios = ScenarioFiles.read(
                Files.readAllBytes(files.path(given.required("scenarios").asText())), List.of(engine.design()));
        String table = Files.readString(files.path(given.required("file").asText()));
        for (PublishedScenario each :
                simulate(engine, scenarios, table, given.required("trials").asInt())) {
            each.compare("shares", each.publishedShares(), each.shares(), given, found);
            each.compare("patients", each.publishedPatients(), each.patients(), given, found);
        }
    }

    public List<Double> shares() {
        return Simulated.shares(ours);
    }

    public List<Double> patients() {
        return Simulated.means(ours.patients());
    }

    public List<Double> publishedShares() {
        return published.subList(0, ours.doses().size() + 1);
    }

    public List<Double> publishedPatients() {
        return published.subList(ours.doses().size() + 1, published.size());
    }

    private void compare(String figure, List<Double> expected, List<Double> observed, JsonNode given, Findings found) {
        double within = given.required(figure + "Within").asDouble();
        JsonNode known = given.path("known").path(figure);
        found.close(
                "Scenario " + name + ": " + figure,
                expected,
                observed,
                within,
                (known.isObject() ? known.path(name) : known).asDouble(within));
    }
}
