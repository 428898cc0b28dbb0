package org.doseledger.formats.design;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Rule;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.pathways.PathwayTree;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.rules.DefaultValue;
import org.doseledger.engine.rules.Meaning;
import org.doseledger.engine.rules.Rules;
import org.doseledger.engine.rules.StoppingRule;
import org.doseledger.engine.rules.Words;
import org.doseledger.engine.simulation.Accrual;
import org.doseledger.engine.simulation.Onset;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.SimulatedTrial;
import org.doseledger.engine.simulation.Simulator;
import org.doseledger.formats.ArmText;
import org.doseledger.formats.ExampleFiles;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold of every rule in {@link Rules}, on its case in {@code rules/catalogue.yaml}. */
class RuleCatalogueTest {
    private static final String HEADER = "| Rule | Kind | Keys | Meaning |\n|---|---|---|---|\n";

    static Stream<Named<Rules.Entry>> rules() {
        return Stream.concat(Rules.RESTRICTIONS.stream(), Rules.STOPPING.stream())
                .map(entry -> Named.of(entry.name(), entry));
    }

    private static JsonNode caseOf(Rules.Entry entry) throws IOException {
        JsonNode found = ArmText.YAML
                .readTree(RuleCatalogueTest.class.getResourceAsStream("/rules/catalogue.yaml"))
                .get(entry.name());
        assertThat(found)
                .as("a case for %s in rules/catalogue.yaml", entry.name())
                .isNotNull();
        return found;
    }

    private static ArmText arm(Rules.Entry entry) throws IOException {
        ObjectNode rule = ((ObjectNode) caseOf(entry).get("keys")).put("rule", entry.name());
        return ArmText.crm()
                .with(caseOf(entry).path("arm"))
                .with((Rules.STOPPING.contains(entry) ? "stopping" : "restrictions") + ": [" + rule + "]");
    }

    private static Rule rule(Rules.Entry entry) throws IOException {
        ArmDesign arm = arm(entry).engine().design();
        return (arm.stopping().isEmpty() ? arm.restrictions() : arm.stopping()).get(0);
    }

    /** The doses that it bars, or "fires". */
    private static String effect(Rules.Entry entry, Recommendation said) {
        if (said.stopping().stream()
                .anyMatch(check -> check.triggered() && check.rule().equals(entry.name()))) {
            return "fires";
        }
        return said.doses().stream()
                .filter(dose -> dose.excludedBy().contains(entry.name()))
                .map(Recommendation.DoseEstimate::id)
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @MethodSource("rules")
    void doesWhatItsCaseSaysAndExplainsIt(Rules.Entry entry) throws IOException {
        List<String> said = new ArrayList<>();
        for (Map.Entry<String, JsonNode> outcomes : caseOf(entry).get("after").properties()) {
            Recommendation next = arm(entry).after(outcomes.getKey());
            assertThat(effect(entry, next))
                    .as(outcomes.getKey())
                    .isEqualTo(outcomes.getValue().asText());
            said.addAll(next.reasons());
        }
        assertThat(Set.copyOf(caseOf(entry).get("after").valueStream().toList()))
                .hasSizeGreaterThan(1);
        assertThat(String.join(" ", said)).contains(caseOf(entry).get("says").asText());
    }

    @ParameterizedTest
    @MethodSource("rules")
    void isWrittenAsItWasReadAndDescribedWithItsFigures(Rules.Entry entry) throws IOException {
        TrialDesign design = arm(entry).design();
        assertThat(DesignFiles.fromJson(DesignFiles.toJson(design))).isEqualTo(design);
        assertThat(rule(entry).name()).isEqualTo(entry.name());
        assertThat(Rules.describe(rule(entry)))
                .matches("[A-Z][^{}\\[\\]|]*\\.")
                .doesNotContain("null")
                .contains(caseOf(entry).get("described").asText());
    }

    @ParameterizedTest
    @MethodSource("rules")
    void answersAnyDataInSentencesAndNeverGivesADoseThatItBars(Rules.Entry entry) throws IOException {
        ArmText arm = arm(entry);
        Random random = new Random(1);
        for (int size = 0; size < 30; size++) {
            String outcomes = Stream.generate(() ->
                            (1 + random.nextInt(5)) + (random.nextInt(4) == 0 ? "T(" : "N(") + random.nextInt(60) + ")")
                    .limit(size)
                    .collect(Collectors.joining(" "));
            Recommendation next = arm.after(outcomes);
            assertThat(next.toString()).as(outcomes).doesNotContain("NaN");
            assertThat(next.stopping()).allMatch(check -> check.explanation().matches("[A-Z].*[^ ,]\\."));
            assertThat(next.doses())
                    .as(outcomes)
                    .noneMatch(dose ->
                            dose.id().equals(next.dose()) && !dose.excludedBy().isEmpty());
        }
    }

    @ParameterizedTest
    @MethodSource("rules")
    void worksInPathwaysAndTheSimulator(Rules.Entry entry) throws IOException {
        ArmEngine engine = arm(entry).engine();
        assertThat(PathwayTree.grow(engine, engine.historyOf(List.of()), 1).pathways())
                .hasSize(4);
        Scenario scenario = Scenario.of(
                "any", List.of(0.1, 0.2, 0.3, 0.4, 0.5), new Accrual(Accrual.Pattern.FIXED, 7), new Onset.Uniform());
        SimulatedTrial trial = Simulator.wholeDayTrial(engine, scenario, 1, 0);
        ArmHistory history =
                new ArmHistory(trial.observed(trial.patients().size(), 100_000), null, Map.of(), false, Set.of(), true);
        assertThat(engine.recommend(history).finalDose().dose()).isEqualTo(trial.finalDose());
    }

    /** With each key's name where a protocol has its value. */
    static String meaning(Rules.Entry entry) {
        return entry.type()
                .getAnnotation(Meaning.class)
                .value()
                .replaceAll("\\[([^]|]*)\\|([^]]*)]", "$1 (without it, $2)")
                .replaceAll("[\\[\\]]", "")
                .replaceAll("\\{(\\w+)(:number)?}", "`$1`");
    }

    private static String key(RecordComponent component) {
        DefaultValue fallback = component.getAnnotation(DefaultValue.class);
        String choices = component.getType().isEnum()
                ? Stream.of(component.getType().getEnumConstants())
                        .map(each -> "`" + Words.kebab((Enum<?>) each) + "`")
                        .collect(Collectors.joining(" or ", ": ", ""))
                : "";
        return "`" + component.getName() + "`" + choices
                + (fallback == null ? "" : fallback.value().isEmpty() ? " (optional)" : " (" + fallback.value() + ")");
    }

    @Test
    void theManualHasItsRow() throws IOException {
        StringBuilder table = new StringBuilder(HEADER);
        for (Rules.Entry entry : rules().map(Named::getPayload).toList()) {
            String kind = rule(entry) instanceof StoppingRule rule
                    ? (rule.safety() ? "safety" : "completion")
                    : "restriction";
            String keys = Stream.of(entry.type().getRecordComponents())
                    .map(RuleCatalogueTest::key)
                    .collect(Collectors.joining(", "));
            table.append("| `" + entry.name() + "` | " + kind + " | " + keys + " | " + meaning(entry) + " |\n");
        }
        String page = Files.readString(ExampleFiles.DOCS.resolve("method.md"));
        assertThat(page).contains(HEADER);
        String expected =
                page.replaceFirst(Pattern.quote(HEADER) + "(\\|.*\n)*", Matcher.quoteReplacement(table.toString()));
        Path renewed = Files.writeString(Path.of("target", "method.md"), expected);

        assertThat(page)
                .withFailMessage("The rules have changed. Copy %s to docs.", renewed.toAbsolutePath())
                .isEqualTo(expected);
    }
}
