package org.doseledger.validation.method;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.validation.check.CaseDesign;
import org.doseledger.validation.check.CaseFiles;
import org.doseledger.validation.check.Findings;

/** The two-parameter logistic model, against integrals that were computed apart from it. */
public record LogisticCases(CaseFiles files) {
    public void play(JsonNode given, Findings found) throws IOException {
        Map<String, List<CaseFiles.Row>> cases = files.rows(given).stream()
                .collect(Collectors.groupingBy(row -> row.text("case"), LinkedHashMap::new, Collectors.toList()));
        for (Map.Entry<String, List<CaseFiles.Row>> each : cases.entrySet()) {
            JsonNode data = given.required("cases").required(each.getKey());
            List<CaseFiles.Row> rows = each.getValue();
            ArmEngine engine = CaseDesign.of(files, given)
                    .withArm(
                            "method",
                            given.required("priors")
                                    .required(data.required("prior").asText()))
                    .withArm(
                            "doses",
                            rows.stream()
                                    .map(row -> Map.of("id", row.text("dose"), "amount", row.figure("dose")))
                                    .toList())
                    .engine();
            String outcomes = data.required("after").asText();
            List<Recommendation.DoseEstimate> doses =
                    CaseDesign.after(engine, outcomes).doses();
            for (int i = 0; i < rows.size(); i++) {
                Recommendation.DoseEstimate dose = doses.get(i);
                found.close(
                        each.getKey() + " (" + outcomes + "), dose " + dose.id(),
                        rows.get(i).figures("mean", "p_under", "p_target", "p_over"),
                        Stream.of(dose.toxicity(), dose.under(), dose.within(), dose.over())
                                .map(Objects::requireNonNull)
                                .toList(),
                        given.required("within").asDouble());
            }
        }
    }
}
