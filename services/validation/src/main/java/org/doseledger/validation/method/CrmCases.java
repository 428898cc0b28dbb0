package org.doseledger.validation.method;

import static java.util.Objects.requireNonNull;
import static org.doseledger.validation.check.CaseDesign.after;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.doseledger.engine.calibration.LeastInformativePrior;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.PatientRow;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.recommendation.ToleranceResult;
import org.doseledger.formats.document.Field;
import org.doseledger.formats.event.EventJson;
import org.doseledger.validation.check.CaseDesign;
import org.doseledger.validation.check.CaseFiles;
import org.doseledger.validation.check.Findings;

/** The cases of the continual reassessment method. */
public record CrmCases(CaseFiles files) {
    /** Enough for each of two tied orderings to be drawn. */
    private static final int SEEDS = 20;
    /** A rule that never fires, added to have the engine report a tail probability. */
    private static final double NEVER = 0.999999;

    /** Outcomes, and some figures of the recommendation that follows them. */
    public void outcomes(JsonNode given, Findings found) throws IOException {
        for (JsonNode each : given.required("cases")) {
            String outcomes = each.required("after").asText();
            JsonNode next = EventJson.MAPPER.valueToTree(
                    after(CaseDesign.of(files, given).withArm(each.path("arm")).engine(), outcomes));
            for (Map.Entry<String, JsonNode> figure : each.required("is").properties()) {
                found.close(
                        outcomes + ": " + figure.getKey(),
                        figure.getValue(),
                        next.requiredAt(given.required("figures")
                                .required(figure.getKey())
                                .asText()),
                        each.path("within").asDouble(given.path("within").asDouble()));
            }
            for (Map.Entry<String, JsonNode> figure : each.path("isNot").properties()) {
                JsonNode seen = next.requiredAt(
                        given.required("figures").required(figure.getKey()).asText());
                found.judge(
                        outcomes + ": " + figure.getKey(),
                        "another than " + Findings.words(figure.getValue()),
                        Findings.words(seen),
                        !seen.isNull() && !seen.equals(figure.getValue()));
            }
        }
    }

    /** Every figure of fits made by another implementation. */
    public void fits(JsonNode given, Findings found) throws IOException {
        double within = given.required("within").asDouble();
        for (JsonNode fit : files.tree(given.required("file").asText())) {
            String name = fit.required("name").asText();
            JsonNode doses = fit.required("doseByChosenOrdering");
            boolean estimated = !fit.required("orderings").isEmpty();
            // A recommendation shows only the chosen ordering's figures, so seeds are tried until each tied one is
            // drawn.
            Map<String, Integer> seeds = new TreeMap<>();
            for (int seed = 0; seed < SEEDS; seed++) {
                seeds.putIfAbsent(
                        estimated ? String.valueOf(recommend(fit, seed, false).ordering()) : "1", seed);
            }
            found.same(
                    name + ": orderings chosen",
                    doses.propertyStream().map(Map.Entry::getKey).toList(),
                    seeds.keySet());
            for (Map.Entry<String, Integer> drawn : seeds.entrySet()) {
                String what = name + (seeds.size() > 1 ? ", under ordering " + drawn.getKey() : "") + ": ";
                Recommendation next = recommend(fit, drawn.getValue(), false);
                found.same(what + "dose", doses.path(drawn.getKey()), next.dose());
                found.same(
                        what + "rules that fire",
                        fit.required("triggered"),
                        next.stopping().stream()
                                .filter(Recommendation.RuleCheck::triggered)
                                .map(Recommendation.RuleCheck::rule)
                                .toList());
                found.close(what + "weights", fit.required("weights"), column(next.patients(), "weight"), within);
                if (estimated) {
                    model(what, fit, next, within, found);
                    found.close(
                            what + "P(lowest dose above 0.35)",
                            fit.required("orderings")
                                    .required(next.ordering() - 1)
                                    .required("lowestDoseAbove035"),
                            recommend(fit, drawn.getValue(), true).stopping().stream()
                                    .filter(rule -> rule.threshold() == NEVER)
                                    .findFirst()
                                    .orElseThrow()
                                    .value(),
                            within);
                } else {
                    found.same(
                            what + "estimates",
                            null,
                            next.doses().stream()
                                    .map(Recommendation.DoseEstimate::toxicity)
                                    .filter(Objects::nonNull)
                                    .toList());
                }
            }
        }
    }

    /** A published trial, a patient at a time. */
    public void trial(JsonNode given, Findings found) throws IOException {
        ArmEngine engine = CaseDesign.of(files, given).engine();
        double within = given.required("within").asDouble();
        List<CaseFiles.Row> table = files.rows(given);
        List<PatientRow> rows = new ArrayList<>();
        List<String> closings = new ArrayList<>();
        for (CaseFiles.Row row : table) {
            String what = "After " + row.text("patient") + ": ";
            rows.add(new PatientRow(
                    row.text("patient"),
                    row.text("dose"),
                    row.text("population"),
                    row.text("dlt").equals("yes"),
                    engine.design().followUp().windowDays(),
                    true));
            Recommendation next = engine.recommend(engine.historyOf(rows));
            found.close(
                    what + "probability of ordering 1",
                    row.figures("published_ordering_1"),
                    List.of(next.orderings().get(0).probability()),
                    within);
            if (next.closes() != null) {
                closings.add(next.closes().population() + " after " + row.text("patient") + " on dose "
                        + next.closes().dose());
            }
            if (rows.size() < table.size()) {
                CaseFiles.Row following = table.get(rows.size());
                List<String> doses = next.orderings().stream()
                        .map(Recommendation.OrderingFit::dose)
                        .filter(Objects::nonNull)
                        .distinct()
                        .toList();
                found.judge(
                        what + "the next patient",
                        "enrol in " + following.text("population") + " on dose " + following.text("dose"),
                        Field.spelling(next.action()) + " in " + next.population() + " on dose "
                                + String.join(" or ", doses),
                        next.action() == Recommendation.Action.ENROL
                                && following.text("population").equals(next.population())
                                && doses.contains(following.text("dose")));
            } else {
                found.observe("patients", rows.size());
                found.observe("closings", closings);
                found.observe("action", Field.spelling(next.action()));
                found.observe(
                        "finalDose",
                        requireNonNull(next.finalDose(), "There is no final dose")
                                .dose());
                found.close(
                        "Toxicity by dose at the end",
                        given.required("toxicity"),
                        column(next.doses(), "toxicity"),
                        within);
            }
        }
    }

    /** A published trial, a cohort at a time, as printed and as computed to more digits. */
    public void cohorts(JsonNode given, Findings found) throws IOException {
        ArmEngine engine = CaseDesign.of(files, given).engine();
        double within = given.required("within").asDouble();
        StringBuilder all = new StringBuilder();
        for (CaseFiles.Row row : files.rows(given)) {
            String what = "After cohort " + row.text("cohort") + ": ";
            all.append(CaseDesign.outcomes(row.text("level"), row.whole("patients"), row.whole("dlts")));
            Recommendation next = after(engine, all.toString());
            List<Double> toxicity = next.doses().stream()
                    .map(dose -> requireNonNull(dose.toxicity()))
                    .toList();
            found.close(
                    what + "toxicity, as printed",
                    row.figures("printed"),
                    toxicity,
                    given.required("printedWithin").asDouble());
            found.close(what + "toxicity, as computed", row.figures("computed"), toxicity, within);
            found.close(
                    what + "slope, as computed",
                    row.figures("computed_slope"),
                    List.of(requireNonNull(next.orderings().get(0).estimate())),
                    within);
        }
    }

    /** What a statistician works out for a design: its skeleton, its prior and its test of tolerance. */
    public void calibration(JsonNode given, Findings found) throws IOException {
        for (JsonNode each : given.required("cases")) {
            ArmDesign arm = CaseDesign.of(files, given)
                    .withArm(each.required("arm"))
                    .engine()
                    .design();
            List<Double> skeleton = arm.crmSkeleton()
                    .values(arm.target(), arm.crmModel(), arm.doses().size());
            Object observed = switch (each.required("of").asText()) {
                case "skeleton" -> skeleton;
                case "prior" ->
                    LeastInformativePrior.sd(skeleton, arm.target(), arm.crmModel())
                            .orElseThrow();
                case "tolerance" -> {
                    ToleranceResult test = ToleranceResult.of(
                            requireNonNull(arm.tolerance()),
                            each.required("patients").asInt(),
                            0);
                    yield List.of(test.critical(), test.alpha(), test.power());
                }
                default -> throw new IllegalArgumentException("Nothing works out " + each.path("of"));
            };
            found.close(
                    each.required("what").asText(),
                    each.required("is"),
                    observed,
                    each.required("within").asDouble());
        }
    }

    private static void model(String what, JsonNode fit, Recommendation next, double within, Findings found) {
        JsonNode orderings = fit.required("orderings");
        JsonNode doses = fit.required("doseByChosenOrdering");
        for (String figure : List.of("probability", "estimate", "variance")) {
            found.close(
                    what + figure + " by ordering",
                    column(orderings, figure),
                    column(next.orderings(), figure),
                    within);
        }
        found.same(
                what + "dose by ordering",
                IntStream.rangeClosed(1, orderings.size())
                        .mapToObj(number -> doses.path(String.valueOf(number)))
                        .toList(),
                column(next.orderings(), "dose"));
        found.same(
                what + "tied, by ordering",
                Collections.nCopies(orderings.size(), doses.size() > 1),
                column(next.orderings(), "tied"));
        for (String figure : List.of("toxicity", "lower", "upper")) {
            found.close(
                    what + figure + " by dose",
                    orderings.required(next.ordering() - 1).required(figure),
                    column(next.doses(), figure),
                    within);
        }
    }

    private static JsonNode column(Object rows, String name) {
        JsonNode table = EventJson.MAPPER.valueToTree(rows);
        return CaseFiles.YAML
                .createArrayNode()
                .addAll(table.valueStream().map(row -> row.get(name)).toList());
    }

    private Recommendation recommend(JsonNode fit, int seed, boolean withTail) throws IOException {
        ObjectNode keys =
                (ObjectNode) files.tree("examples/" + fit.required("design").asText());
        for (JsonNode arm : keys.put("seed", seed).required("arms")) {
            if (withTail) {
                arm.withArrayProperty("stopping")
                        .insertObject(0)
                        .put("rule", "too-toxic")
                        .put("above", 0.35)
                        .put("probability", NEVER);
            }
        }
        ArmEngine engine =
                ArmEngine.of(new CaseDesign(keys).design(), fit.required("arm").asText());
        List<PatientRow> rows = new ArrayList<>();
        for (JsonNode patient : fit.required("patients")) {
            rows.add(new PatientRow(
                    "P" + rows.size(),
                    patient.required("dose").asText(),
                    null,
                    patient.required("dlt").asBoolean(),
                    patient.required("days").asInt(),
                    true));
        }
        return engine.recommend(engine.historyOf(rows));
    }
}
