package org.doseledger.validation.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.recommendation.PatientRow;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.formats.design.DesignFiles;

/** A design file with some keys replaced, as cases state their designs. It is about its first arm. */
public record CaseDesign(ObjectNode keys) {
    private static final Pattern COHORT = Pattern.compile("(\\S+?)([NT]\\S*)");
    private static final Pattern OUTCOME = Pattern.compile("([NT])(?:\\((\\d+)\\))?");

    /** The file that a check names as its {@code design}, changed by its {@code trial} and its {@code arm}. */
    public static CaseDesign of(CaseFiles files, JsonNode given) throws IOException {
        return new CaseDesign((ObjectNode) files.tree(given.required("design").asText()))
                .withTrial(given.path("trial"))
                .withArm(given.path("arm"));
    }

    /** A trial of this one arm, in which cohorts need no approval. */
    public static CaseDesign ofArm(JsonNode arm) {
        ObjectNode trial = CaseFiles.YAML.createObjectNode().put("format", 1).put("trial", "CASE");
        trial.put("approval", "automatic").putArray("arms").add(arm);
        return new CaseDesign(trial);
    }

    /** With these keys of the trial in place of its own. A key without a value is left out. */
    public CaseDesign withTrial(JsonNode replacements) {
        ObjectNode changed = keys.deepCopy();
        replace(changed, replacements);
        return new CaseDesign(changed);
    }

    /** The same for keys of the arm. */
    public CaseDesign withArm(JsonNode replacements) {
        ObjectNode changed = keys.deepCopy();
        replace((ObjectNode) changed.at("/arms/0"), replacements);
        return new CaseDesign(changed);
    }

    public CaseDesign withArm(String key, Object value) {
        return withArm(CaseFiles.YAML.<JsonNode>valueToTree(Map.of(key, value)));
    }

    /** With doses 1, 2 and so on. */
    public CaseDesign withDoses(int count) {
        return withArm("doses", IntStream.rangeClosed(1, count).boxed().toList());
    }

    public TrialDesign design() {
        return DesignFiles.read(keys.toString().getBytes(StandardCharsets.UTF_8));
    }

    public ArmEngine engine() {
        TrialDesign design = design();
        return ArmEngine.of(design, design.arms().get(0).id());
    }

    /**
     * Reads outcomes such as {@code 1NNN 2NT(9)N(4)}: a dose, and then a letter a patient, for no DLT (N) or a DLT (T),
     * with the days if short of the window.
     */
    public static ArmHistory history(ArmEngine engine, String outcomes) {
        int window = engine.design().followUp().windowDays();
        List<PatientRow> rows = new ArrayList<>();
        for (Matcher cohort = COHORT.matcher(outcomes); cohort.find(); ) {
            for (Matcher patient = OUTCOME.matcher(cohort.group(2)); patient.find(); ) {
                int days = patient.group(2) == null ? window : Integer.parseInt(patient.group(2));
                rows.add(new PatientRow(
                        "P" + (rows.size() + 1),
                        cohort.group(1),
                        null,
                        patient.group(1).equals("T"),
                        days,
                        true));
            }
        }
        return engine.historyOf(rows);
    }

    public static Recommendation after(ArmEngine engine, String outcomes) {
        return engine.recommend(history(engine, outcomes));
    }

    /** So many fully followed patients at a dose, in that notation. */
    public static String outcomes(Object dose, int patients, int dlts) {
        return patients == 0 ? "" : dose + "T".repeat(dlts) + "N".repeat(patients - dlts) + " ";
    }

    private static void replace(ObjectNode node, JsonNode replacements) {
        replacements
                .properties()
                .forEach(key -> node.set(key.getKey(), key.getValue().deepCopy()));
        node.removeNulls();
    }
}
