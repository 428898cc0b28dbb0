package org.doseledger.formats.conduct;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.ConcernOpened;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Vocabulary;
import org.doseledger.engine.recommendation.Seeds;
import org.doseledger.engine.rules.Words;
import org.doseledger.formats.ExampleFiles;
import org.doseledger.formats.design.DesignFiles;
import org.junit.jupiter.api.Test;

/**
 * The three rules, and that a committee is never stuck, over random histories of every example design under both
 * approvals. {@code -Ddoseledger.histories=N} and {@code -Ddoseledger.firstSeed=S} run a longer campaign.
 */
class SafetyPropertiesTest {
    private static final int HISTORIES = Integer.getInteger("doseledger.histories", 600);
    private static final long FIRST_SEED = Long.getLong("doseledger.firstSeed", 0);
    private static final int MOST_STEPS = Integer.getInteger("doseledger.steps", 60);

    private static List<TrialDesign> designs() throws IOException {
        List<String> texts = new ArrayList<>(RandomHistory.designs());
        try (Stream<Path> files = Files.list(ExampleFiles.DOCS.resolve("examples"))) {
            files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".yaml"))
                    .sorted()
                    .map(ExampleFiles::text)
                    .filter(text -> text.contains("\ntrial:"))
                    .forEach(texts::add);
        }
        texts.add(ExampleFiles.edited(
                "adept-ddr.yaml",
                "minFollowUpDays: 105",
                "minFollowUpDays: 105, sentinelDays: 4, gapDays: 1",
                "seed:",
                "committee: {signatures: 2}\nseed:"));
        return texts.stream()
                .flatMap(text -> Stream.of("automatic", "committee")
                        .map(approval -> DesignFiles.fromJson(
                                DesignFiles.toJson(TrialRun.design(text)).put("approval", approval))))
                .toList();
    }

    @Test
    void theyHoldOverRandomHistories() throws IOException {
        List<TrialDesign> designs = designs();
        Map<String, Long> recorded = new TreeMap<>();
        List<String> broken = new ArrayList<>();
        long submissions = 0;
        for (long seed = FIRST_SEED; seed < FIRST_SEED + HISTORIES && broken.size() < 10; seed++) {
            TrialDesign design = designs.get((int) (seed % designs.size()));
            UntidyTrial trial = new UntidyTrial(design, Edition.CURRENT, Seeds.mix(seed, 0));
            String history = "Seed " + seed + ", " + design.trial() + ", " + design.approval() + ": ";
            try {
                for (int left = 1 + Math.floorMod(Seeds.mix(seed, 1), MOST_STEPS); left > 0; left--, submissions++) {
                    trial.step()
                            .forEach(entry -> recorded.merge(
                                    entry.event() instanceof ConcernOpened concern
                                            ? Words.kebab(concern.kind())
                                            : entry.type(),
                                    1L,
                                    Long::sum));
                }
                trial.findAWayOn();
            } catch (RuntimeException e) {
                throw new AssertionError(history + e, e);
            }
            trial.broken().stream().findFirst().ifPresent(rule -> broken.add(history + rule));
        }
        System.out.println(HISTORIES + " histories of " + designs.size() + " designs, " + submissions + " submissions: "
                + recorded);
        assertThat(broken).isEmpty();
        assertThat(recorded)
                .containsKeys(
                        "death",
                        "dlt-suspected",
                        "dosing-deviation",
                        "dlt-removed",
                        "date-query",
                        "arm-held",
                        "population-closed",
                        "decision-signed",
                        "data-imported");
    }

    @Test
    void theReleasedEngineBreaksTheFirstTwo() throws IOException {
        List<TrialDesign> designs = designs().stream()
                .filter(design -> Vocabulary.unknownTo(Edition.V1_0, design).isEmpty())
                .toList();
        List<String> broken = new ArrayList<>();
        for (int seed = 0; seed < 100; seed++) {
            UntidyTrial trial = new UntidyTrial(designs.get(seed % designs.size()), Edition.V1_0, Seeds.mix(seed, 0));
            IntStream.range(0, 40).forEach(step -> trial.step());
            broken.addAll(trial.broken());
        }
        assertThat(String.join("\n", broken))
                .contains(
                        "rule 1: the dose on offer rose",
                        "rule 2: silent on a death",
                        "rule 2: silent on a DLT that no longer counts",
                        "rule 2: silent on a wrong dose");
    }
}
