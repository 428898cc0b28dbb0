package org.doseledger.formats;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.recommendation.PatientRow;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.formats.design.DesignFiles;

/** A one-arm design for tests: five doses under a Bayesian CRM in cohorts of three, with some keys replaced. */
public record ArmText(ObjectNode keys) {
    public static final ObjectMapper YAML = new YAMLMapper();

    private static final Pattern OUTCOME = Pattern.compile("([NT])(?:\\((\\d+)\\))?");

    public static ArmText crm() {
        return new ArmText(YAML.createObjectNode()).with("""
                id: A
                target: 0.3
                doses: [{id: 1, amount: 10}, {id: 2, amount: 20}, {id: 3, amount: 30}, {id: 4, amount: 45}, {id: 5, amount: 60}]
                skeleton: [0.05, 0.12, 0.25, 0.40, 0.55]
                model: {estimation: bayes, priorVariance: 1.34}
                followUp: {windowDays: 28, weights: complete}
                cohort: {size: 3, minFollowUpDays: 28}
                startDose: 1
                maxPatients: 30
                """);
    }

    /** With these keys in place of its own. A key without a value is left out. */
    public ArmText with(String yaml) {
        try {
            return with(YAML.readTree(yaml));
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
    }

    public ArmText with(JsonNode replacements) {
        ObjectNode arm = keys.deepCopy();
        replacements.properties().forEach(key -> arm.set(key.getKey(), key.getValue()));
        return new ArmText(arm.removeNulls());
    }

    public String trial() {
        return "format: 1\ntrial: T\napproval: automatic\narms:\n  - " + keys + "\n";
    }

    public TrialDesign design() {
        return DesignFiles.read(ExampleFiles.bytes(trial()));
    }

    public ArmEngine engine() {
        return ArmEngine.of(design(), keys.get("id").asText());
    }

    public Recommendation after(String outcomes) {
        return engine().recommend(history(outcomes));
    }

    /** The same once recruitment is over. */
    public Recommendation ended(String outcomes) {
        return engine().recommend(new ArmHistory(history(outcomes).patients(), null, Map.of(), false, Set.of(), true));
    }

    /**
     * Reads outcomes such as {@code 1NNN 2NT(9)N(4) +1NN}: a dose and then a letter a patient, for no DLT (N) or a DLT
     * (T), with the days if short of the window. A plus marks backfill.
     */
    public ArmHistory history(String outcomes) {
        List<PatientRow> rows = new ArrayList<>();
        int window = keys.at("/followUp/windowDays").asInt();
        Pattern.compile("(\\+?)(\\S+?)([NT]\\S*)")
                .matcher(outcomes)
                .results()
                .forEach(group -> OUTCOME.matcher(group.group(3))
                        .results()
                        .forEach(outcome -> rows.add(new PatientRow(
                                "P" + (rows.size() + 1),
                                group.group(2),
                                null,
                                outcome.group(1).equals("T"),
                                outcome.group(2) == null ? window : Integer.parseInt(outcome.group(2)),
                                true,
                                !group.group(1).isEmpty()))));
        return engine().historyOf(rows);
    }

    /** The same arm under another method, given as a design file would. */
    public static ArmText under(String method) {
        return crm().with("{skeleton: null, model: null, method: " + method + "}");
    }

    /** With doses 1, 2 and so on. */
    public ArmText doses(int count) {
        return with("doses: " + IntStream.rangeClosed(1, count).boxed().toList());
    }
}
