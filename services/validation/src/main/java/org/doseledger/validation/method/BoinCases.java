package org.doseledger.validation.method;

import static java.util.Objects.requireNonNull;
import static org.doseledger.validation.check.CaseDesign.after;
import static org.doseledger.validation.check.CaseDesign.outcomes;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.engine.method.DecisionTable;
import org.doseledger.engine.method.Methods;
import org.doseledger.engine.method.Move;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.rules.Words;
import org.doseledger.engine.simulation.ArmResult;
import org.doseledger.validation.check.CaseDesign;
import org.doseledger.validation.check.CaseFiles;
import org.doseledger.validation.check.Findings;

/** The cases of BOIN and TITE-BOIN. Decisions are asked for at dose 3 of 5, from where the dose can go either way. */
public record BoinCases(CaseFiles files) {
    private static final double BESIDE_THE_THRESHOLD = 0.001;

    public void boundaries(JsonNode given, Findings found) throws IOException {
        CaseDesign design = CaseDesign.of(files, given);
        Set<String> targets = new HashSet<>();
        for (CaseFiles.Row row : files.rows(given)) {
            ArmEngine engine = design.withArm("target", row.figure("target")).engine();
            int patients = row.whole("n");
            String what = "Target " + row.text("target") + ", n = " + patients + ": ";
            if (targets.add(row.text("target"))) {
                List<String> limits = row.figures("lambda_e", "lambda_d").stream()
                        .map(limit -> Words.decimals(limit, 3))
                        .toList();
                String said = Methods.describe(engine.design()).get(1);
                found.judge(
                        "Target " + row.text("target") + ": the limits in the protocol's text",
                        String.join(" and ", limits),
                        said,
                        limits.stream().allMatch(said::contains));
            }
            found.same(
                    what + "DLTs to go up, go down, eliminate, stop",
                    Stream.of("escalate_max", "deescalate_min", "eliminate_min", "extrasafe_stop_min")
                            .map(column -> row.text(column).isEmpty() ? "-" : row.text(column))
                            .toList(),
                    DecisionTable.of(engine.design()).orElseThrow().rows().stream()
                            .filter(cells -> cells.get(0).equals(row.text("n")))
                            .flatMap(cells -> cells.stream().skip(1))
                            .toList());
            found.same(
                    what + "from dose 3, after " + row.text("escalate_max") + " and after " + row.text("deescalate_min")
                            + " DLTs",
                    given.required("movesTo"),
                    Stream.of("escalate_max", "deescalate_min")
                            .map(column -> after(engine, outcomes(3, patients, row.whole(column)))
                                    .dose())
                            .toList());
        }
    }

    public void finalDoses(JsonNode given, Findings found) throws IOException {
        CaseDesign design = CaseDesign.of(files, given);
        for (CaseFiles.Row row : files.rows(given)) {
            List<Double> patients = row.figures("n");
            List<Double> dlts = row.figures("dlts");
            String all = IntStream.range(0, patients.size())
                    .mapToObj(i -> outcomes(
                            i + 1, patients.get(i).intValue(), dlts.get(i).intValue()))
                    .collect(Collectors.joining());
            List<String> expected = new ArrayList<>();
            List<String> observed = new ArrayList<>();
            for (Map.Entry<String, JsonNode> variant :
                    given.required("variants").properties()) {
                ArmEngine engine = design.withArm(variant.getValue())
                        .withDoses(patients.size())
                        .withArm("target", row.figure("target"))
                        .engine();
                ArmHistory ended = new ArmHistory(
                        CaseDesign.history(engine, all).patients(), null, Map.of(), false, Set.of(), true);
                expected.add(row.text(variant.getKey()));
                observed.add(Objects.toString(
                        requireNonNull(engine.recommend(ended).finalDose()).dose(), "0"));
            }
            found.same(
                    "Target " + row.text("target") + "; patients " + row.text("n") + "; DLTs " + row.text("dlts"),
                    expected,
                    observed);
        }
    }

    public void characteristics(JsonNode given, Findings found) throws IOException {
        for (CaseFiles.Row row : files.rows(given)) {
            List<Double> truth = row.figures("true_p");
            ArmResult result = Simulated.arm(
                    CaseDesign.of(files, given)
                            .withDoses(truth.size())
                            .withArm(given.required("options").required(row.text("option")))
                            .engine(),
                    truth,
                    given.required("trials").asInt());
            String what = ("Toxicity " + row.text("true_p") + " " + row.text("option")).strip() + ": ";
            double within = given.required("patientsWithin").asDouble();
            found.close(
                    what + "shares",
                    row.figures("select_pct", "no_dose_pct").stream()
                            .map(percent -> percent / 100)
                            .toList(),
                    Simulated.shares(result),
                    given.required("sharesWithin").asDouble());
            found.close(what + "patients", row.figures("patients"), Simulated.means(result.patients()), within);
            found.close(what + "DLTs", row.figures("dlts"), Simulated.means(result.dlts()), within);
        }
    }

    /** Each state is looked up in the decision table, and then decided with the follow-up on either side of its threshold. */
    public void pendingStates(JsonNode given, Findings found) throws IOException {
        CaseDesign design = CaseDesign.of(files, given);
        Map<Double, DecisionTable> tables = new HashMap<>();
        for (CaseFiles.Row row : files.rows(given)) {
            ArmEngine engine = design.withArm("target", row.figure("target")).engine();
            DecisionTable.Cell cell = tables.computeIfAbsent(
                            row.figure("target"),
                            target -> DecisionTable.of(engine.design()).orElseThrow())
                    .at(row.whole("n"), row.whole("dlts"), row.whole("pending"));
            String what = "Target " + row.text("target") + ", " + row.text("dlts") + " DLTs in " + row.text("n") + ", "
                    + row.text("pending") + " pending: ";
            String decided;
            if (row.text("stft").isEmpty()) {
                decided = Stream.of(move(engine, row, 0), move(engine, row, 1))
                        .distinct()
                        .collect(Collectors.joining(" or "));
            } else {
                found.close(
                        what + "threshold",
                        row.figures("stft"),
                        List.of(cell.threshold()),
                        given.required("within").asDouble());
                double each = row.figure("stft") / row.whole("pending");
                decided =
                        move(engine, row, each + BESIDE_THE_THRESHOLD) + move(engine, row, each - BESIDE_THE_THRESHOLD);
            }
            found.same(
                    what + "in the table, and as decided",
                    Collections.nCopies(2, row.text("decision")),
                    List.of(letters(cell.move()), decided));
        }
    }

    /** As the table of cases spells a move. */
    private static String letters(Move move) {
        return switch (move) {
            case UP -> "E";
            case UP_OR_STAY -> "ES";
            case STAY -> "S";
            case STAY_OR_DOWN -> "SD";
            case DOWN -> "D";
            case ELIMINATE -> "DE";
            case WAIT -> "SUS";
        };
    }

    /** With each pending patient at one weight. */
    private static String move(ArmEngine engine, CaseFiles.Row row, double weight) {
        int window = engine.design().followUp().windowDays();
        int pending = row.whole("pending");
        long days = Math.max(0, Math.min(window - 1, Math.round(window * weight)));
        Recommendation next = after(
                engine,
                "3" + "T".repeat(row.whole("dlts")) + "N".repeat(row.whole("n") - row.whole("dlts") - pending)
                        + ("N(" + days + ")").repeat(pending));
        if (next.action() == Recommendation.Action.WAIT && "3".equals(next.dose())) {
            return "SUS";
        }
        String dose = String.valueOf(next.dose());
        return next.doses().get(2).excludedBy().isEmpty()
                ? Map.of("2", "D", "3", "S", "4", "E").getOrDefault(dose, "dose " + dose)
                : "DE";
    }
}
