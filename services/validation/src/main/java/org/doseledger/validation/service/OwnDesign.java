package org.doseledger.validation.service;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.TrialOpened;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.pathways.Pathway;
import org.doseledger.engine.pathways.PathwayTree;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.simulation.Accrual;
import org.doseledger.engine.simulation.Onset;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.SimulatedConduct;
import org.doseledger.engine.simulation.SimulatedTrial;
import org.doseledger.engine.simulation.Simulator;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.event.LedgerEvent;
import org.doseledger.formats.pathways.PathwayJson;
import org.doseledger.validation.check.Findings;
import org.jspecify.annotations.Nullable;

/** The unit's own design, on the throw-away service and under made-up trial ids. */
public record OwnDesign(TrialDesign design, ThrowAwayService service) {

    /** The design is opened as it was written. */
    public void pathways(JsonNode given, Findings found) throws IOException, InterruptedException {
        ObjectNode written = DesignFiles.toJson(design).put("trial", "OWN-DESIGN");
        LiveTrial trial = LiveTrial.open(service, written);
        boolean kept = DesignFiles.fromJson(written)
                .equals(((TrialOpened) LedgerEvent.parse(trial.events(0).get(0).toString())
                                .entry()
                                .event())
                        .design());
        found.observe("stored", kept ? "the same" : "different");
        for (ArmDesign arm : design.arms()) {
            int cohorts = 1;
            while (Math.pow(arm.cohort().size() + 1.0, cohorts + 1.0)
                    <= given.required("mostPathways").asInt()) {
                cohorts++;
            }
            ArmEngine engine = ArmEngine.of(design, arm.id());
            Map<String, String> expected =
                    endings(PathwayJson.tree(PathwayTree.grow(engine, engine.historyOf(List.of()), cohorts)));
            String population = arm.populations().isEmpty()
                    ? null
                    : arm.populations().get(0).id();
            Map<String, String> observed =
                    endings(trial.statistician().get(route(trial, arm, "pathways", population) + "cohorts=" + cohorts));
            Set<String> all = new LinkedHashSet<>(expected.keySet());
            all.addAll(observed.keySet());
            all.forEach(pathway ->
                    found.same("Arm " + arm.id() + ": " + pathway, expected.get(pathway), observed.get(pathway)));
        }
    }

    public void trials(JsonNode given, Findings found) throws IOException, InterruptedException {
        int number = 0;
        for (ArmDesign arm : design.arms()) {
            for (JsonNode scenario : given.required("scenarios")) {
                ObjectNode played = playable().put("trial", "OWN-" + ++number);
                SimulatedTrial simulated = Simulator.wholeDayTrial(
                        ArmEngine.of(DesignFiles.fromJson(played), arm.id()),
                        scenario(arm, scenario),
                        1,
                        number,
                        SimulatedConduct.LIVE);
                new Play(LiveTrial.open(service, played), simulated, design.signatures())
                        .compare(
                                "Arm " + arm.id() + ", "
                                        + scenario.required("name").asText() + ": ",
                                found);
            }
        }
    }

    /** The simulator of one arm draws no controls, and the service's calendar cannot be turned back. */
    private ObjectNode playable() {
        ObjectNode keys = DesignFiles.toJson(design);
        keys.remove("control");
        keys.required("arms").forEach(arm -> arm.withObjectProperty("followUp").remove("basis"));
        return keys;
    }

    /** The log-odds of a DLT rise evenly along the first ordering, between multiples of the target's odds. */
    private static Scenario scenario(ArmDesign arm, JsonNode given) {
        List<String> order = arm.orderings().get(0).doses();
        double lowest = given.required("odds").required(0).asDouble();
        double highest = given.required("odds").required(1).asDouble();
        List<Double> truth = arm.doseIds().stream()
                .map(dose -> arm.target()
                        / (1 - arm.target())
                        * lowest
                        * Math.pow(highest / lowest, order.indexOf(dose) / Math.max(1.0, order.size() - 1.0)))
                .map(odds -> odds / (1 + odds))
                .toList();
        return Scenario.of(
                given.required("name").asText(),
                truth,
                new Accrual(Accrual.Pattern.POISSON, arm.followUp().windowDays() / 4.0),
                new Onset.Uniform());
    }

    private static Map<String, String> endings(JsonNode tree) {
        Map<String, String> endings = new LinkedHashMap<>();
        for (JsonNode pathway : tree.required("pathways")) {
            String steps = pathway.required("steps")
                    .valueStream()
                    .map(step -> step.path("dose").asText() + " "
                            + new Pathway.Step(
                                            "",
                                            step.path("patients").asInt(),
                                            step.path("dlts").asInt())
                                    .outcomes())
                    .collect(Collectors.joining(", "));
            JsonNode rules = pathway.required("stoppedBy");
            endings.put(
                    steps,
                    "dose " + Findings.words(pathway.path("next"))
                            + (rules.isEmpty() ? "" : "; stops by " + Findings.words(rules)));
        }
        return endings;
    }

    /** Open for further parameters. */
    private static String route(LiveTrial trial, ArmDesign arm, String what, @Nullable String population) {
        return trial.path("/arms/" + encoded(arm.id()) + "/" + what + "?"
                + (population == null ? "" : "population=" + encoded(population) + "&"));
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    /** One simulated trial, submitted by a site. Its committee approves whatever it is asked to. */
    private static final class Play {
        private final LiveTrial trial;
        private final SimulatedTrial simulated;
        private final Caller site;
        private final List<Caller> committee = new ArrayList<>();

        Play(LiveTrial trial, SimulatedTrial simulated, int signatures) throws IOException, InterruptedException {
            this.trial = trial;
            this.simulated = simulated;
            site = trial.hire("site", "site");
            while (committee.size() < signatures) {
                committee.add(trial.hire("member " + (committee.size() + 1), "committee"));
            }
        }

        void compare(String what, Findings found) throws IOException, InterruptedException {
            int days = simulated.reports().stream()
                    .mapToInt(SimulatedTrial.Report::day)
                    .max()
                    .orElse(0);
            List<String> doses = new ArrayList<>();
            // It ends two days ago, which is past in every time zone.
            for (Request request :
                    simulated.submissions(LocalDate.now(ZoneOffset.UTC).minusDays(days + 2L))) {
                Caller.Answer answer = site.call("POST", trial.path("/events"), EventJson.write(request));
                if (request instanceof PatientEnrolled.Submission enrolment) {
                    if (answer.json().path("code").asText().equals("awaiting-committee")) {
                        approve(enrolment.population());
                        answer = site.call("POST", trial.path("/events"), EventJson.write(request));
                    }
                    doses.add(answer.accepted().path("dose").asText());
                }
                approveHeldCohorts(answer.accepted());
            }
            found.same(
                    what + "each patient's dose",
                    simulated.patients().stream()
                            .map(SimulatedTrial.Patient::dose)
                            .toList(),
                    doses);

            List<Population> populations = simulated.design().populations();
            JsonNode last = recommendation(
                    populations.isEmpty()
                            ? null
                            : populations.get(populations.size() - 1).id());
            String action = last.path("action").asText();
            found.same(
                    what + "the end",
                    "final dose " + Findings.words(simulated.finalDose()) + "; concerns none",
                    switch (action) {
                                case "finished" -> "final dose " + Findings.words(last.at("/finalDose/dose"));
                                case "hold-for-safety" -> "final dose none";
                                default -> "still at " + action;
                            }
                            + "; concerns "
                            + Findings.words(last.path("concerns").findValuesAsText("kind")));
            found.same(
                    what + "the ledger",
                    "verified",
                    trial.statistician().get(trial.path("/verification")).path("result"));
        }

        /** At once, as the simulator's arm goes on at once. */
        private void approveHeldCohorts(JsonNode verdict) throws IOException, InterruptedException {
            for (JsonNode event : trial.events(verdict.required("seq").asLong())) {
                if (event.path("type").asText().equals("cohort-interrupted")
                        && event.at("/data/held").asBoolean()) {
                    int cohort = event.at("/data/cohort").asInt();
                    String population = event.at("/data/population").textValue();
                    approve(
                            population != null
                                    ? population
                                    : simulated.patients().stream()
                                            .filter(patient -> patient.cohort() == cohort)
                                            .findFirst()
                                            .map(SimulatedTrial.Patient::population)
                                            .orElse(null));
                }
            }
        }

        private void approve(@Nullable String population) throws IOException, InterruptedException {
            Map<String, Object> approval = Map.of(
                    "type",
                    "committee-decided",
                    "arm",
                    simulated.design().id(),
                    "decision",
                    "approve",
                    "recommendation",
                    recommendation(population).required("seq"));
            for (Caller member : committee) {
                member.post(trial.path("/events"), approval);
            }
        }

        private JsonNode recommendation(@Nullable String population) throws IOException, InterruptedException {
            boolean sideBySide = simulated.design().populationOrder() == ArmDesign.PopulationOrder.CONCURRENT;
            return trial.statistician()
                    .get(route(trial, simulated.design(), "recommendation", sideBySide ? population : null));
        }
    }
}
