package org.doseledger.formats.conduct;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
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
 * approvals. Each trunk is a history of its own, and so is each branch, which leaves it after some submission and goes on
 * for one to three more. {@code doseledger.trunks}, {@code doseledger.branches} (for each submission of a trunk) and
 * {@code doseledger.firstSeed} are system properties, for a longer campaign.
 */
class SafetyPropertiesTest {
    private static final int TRUNKS = Integer.getInteger("doseledger.trunks", 250);
    private static final int BRANCHES = Integer.getInteger("doseledger.branches", 0);
    private static final long FIRST_SEED = Long.getLong("doseledger.firstSeed", 0);
    private static final int MOST_STEPS = 60;

    private final Map<String, Long> counts = new TreeMap<>();
    private final List<String> broken = new ArrayList<>();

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
        for (long seed = FIRST_SEED; seed < FIRST_SEED + TRUNKS && broken.size() < 10; seed++) {
            TrialDesign design = designs.get((int) (seed % designs.size()));
            String name = "Seed " + seed + ", " + design.trial() + ", " + design.approval() + ": ";
            try {
                grow(design, seed, name);
            } catch (RuntimeException e) {
                throw new AssertionError(name + e, e);
            }
        }
        System.out.println(designs.size() + " designs: " + counts);
        assertThat(broken).isEmpty();
        assertThat(counts)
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

    private void grow(TrialDesign design, long seed, String name) {
        Random random = new Random(Seeds.mix(seed, 0));
        UntidyTrial trunk = new UntidyTrial(design, Edition.CURRENT, random.nextLong());
        for (int left = 1 + random.nextInt(MOST_STEPS); left > 0; left--) {
            step(trunk);
            for (int i = 0; i < BRANCHES; i++) {
                UntidyTrial branch = trunk.branch(random.nextLong());
                IntStream.rangeClosed(0, random.nextInt(3)).forEach(step -> step(branch));
                end(branch, random.nextInt(20) == 0, name);
            }
        }
        end(trunk, true, name);
    }

    private void step(UntidyTrial trial) {
        count("(submissions)");
        trial.step()
                .forEach(entry -> count(
                        entry.event() instanceof ConcernOpened concern ? Words.kebab(concern.kind()) : entry.type()));
    }

    private void end(UntidyTrial trial, boolean findAWayOn, String name) {
        count("(histories)");
        if (findAWayOn) {
            count("(ways on)");
            trial.findAWayOn();
        }
        trial.broken().stream().findFirst().ifPresent(rule -> broken.add(name + rule));
    }

    private void count(String what) {
        counts.merge(what, 1L, Long::sum);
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
