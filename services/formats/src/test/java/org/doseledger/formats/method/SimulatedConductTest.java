package org.doseledger.formats.method;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.Seeds;
import org.doseledger.engine.simulation.Accrual;
import org.doseledger.engine.simulation.Onset;
import org.doseledger.engine.simulation.Reporting;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.SimulatedConduct;
import org.doseledger.engine.simulation.SimulatedTrial;
import org.doseledger.engine.simulation.Simulator;
import org.doseledger.engine.simulation.Toxicity;
import org.doseledger.formats.ExampleFiles;
import org.doseledger.formats.design.DesignFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Plays trials simulated under live conduct to the service's own rules, which must give every patient the same place
 * and end the arm alike. {@code -Ddoseledger.trials=300} plays that many of each.
 */
class SimulatedConductTest {
    private static final int TRIALS = Integer.getInteger("doseledger.trials", 4);
    private static final Reporting UNTIDY = new Reporting(20, 0.25);

    static Stream<String> examples() throws IOException {
        try (Stream<Path> files = Files.list(ExampleFiles.DOCS.resolve("examples"))) {
            return files
                    .map(file -> file.getFileName().toString())
                    .filter(name ->
                            name.endsWith(".yaml") && ExampleFiles.text(name).contains("\narms:"))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    /** The simulator knows nothing of the safeguards, so this also shows that on tidy data they change no dose. */
    @ParameterizedTest
    @MethodSource("examples")
    void tidyTrialsOfEveryExampleGetTheSameDosesAndOpenNoConcern(String example) {
        play(example, ExampleFiles.text(example), Reporting.TIDY, Edition.CURRENT);
    }

    @ParameterizedTest
    @CsvSource({
        "adept-ddr.yaml",
        "breast-49.yaml",
        "concorde.yaml",
        "boin-backfill.yaml",
        "tite-boin.yaml",
        "three-plus-three.yaml",
        "blrm.yaml"
    })
    void soDoTrialsWithLateReportsAndLostPatients(String example) {
        play(example + " untidy", ExampleFiles.text(example), UNTIDY, Edition.CURRENT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            adept-ddr.yaml         | size: 3,          | size: 3, sentinelDays: 45, gapDays: 12,
            concorde.yaml          | size: 1,          | size: 1, sentinelDays: 30, gapDays: 5,
            adept-ddr.yaml         | size: 3,          | size: 3, sizeUntilFirstDlt: 1,
            adept-ddr.yaml         | Days: 105}        | Days: 0}
            adept-ddr.yaml         | maxPatients: 60   | maxPatients: 30;backfill: {patientsAtDose: 6}
            tite-boin.yaml         | startDose: 1      | startDose: 1;backfill: {patientsAtDose: 9}
            three-plus-three.yaml  | startDose: 1      | startDose: 1;backfill: {patientsAtDose: 9}
            breast-49.yaml         | weights: complete | weights: linear, basis: calendar
            breast-49-shifted.yaml | maxPatients: 55   | maxPatients: 55;populationOrder: concurrent
            """)
    void soDoOtherDesigns(String example, String old, String replacement) {
        String design = ExampleFiles.edited(example, old, replacement.replace(";", "\n    "))
                .replace("size: 1, minFollowUpDays: 21", "size: 2, minFollowUpDays: 14");
        play(example + " " + replacement, design, Reporting.TIDY, Edition.CURRENT);
        play(example + " untidy " + replacement, design, UNTIDY, Edition.CURRENT);
    }

    @Test
    void soDoTrialsUnderTheFirstEngine() {
        play("1.0.0", ExampleFiles.text("adept-ddr.yaml"), Reporting.TIDY, Edition.V1_0);
    }

    private static void play(String name, String text, Reporting reporting, Edition edition) {
        TrialDesign design = DesignFiles.read(
                ExampleFiles.bytes(text.replaceAll("(?m)^(approval|control):.*\n", "") + "approval: automatic\n"));
        int patients = 0;
        int endedEarly = 0;
        int held = 0;
        List<Integer> risen = new ArrayList<>();
        for (int number = 0; number < TRIALS; number++) {
            ArmDesign arm = design.arms().get(number % design.arms().size());
            SimulatedTrial trial = Simulator.wholeDayTrial(
                    ArmEngine.of(design, arm.id(), edition),
                    scenario(arm, reporting, number),
                    1,
                    number,
                    SimulatedConduct.LIVE);
            PlayedTrial played = new PlayedTrial(design, trial, edition, name + ", trial " + number);
            played.assertAgrees();
            patients += trial.patients().size();
            endedEarly += played.cohortsEndedEarly;
            held += played.held() ? 1 : 0;
            if (played.risesApproved > 0) {
                risen.add(number);
            }
        }
        System.out.printf(
                "%s: %d trials, %d patients, %d cohorts ended early, %d safety holds; a rise was held in %s%n",
                name, TRIALS, patients, endedEarly, held, risen);
    }

    /** From harmless to all too toxic, with arrivals from far quicker than the window to slower. */
    private static Scenario scenario(ArmDesign arm, Reporting reporting, int number) {
        Random random = new Random(Seeds.mix(2, number));
        double least = number % 4 == 3 ? 0.35 : 0;
        List<Double> truth = random.doubles(arm.doses().size(), least, least + 0.6)
                .sorted()
                .boxed()
                .toList();
        double everyDays =
                Math.min(60, arm.followUp().windowDays() * (0.02 + random.nextDouble() * random.nextDouble()));
        return new Scenario(
                "",
                new Toxicity.ByDose(truth),
                new Accrual(Accrual.Pattern.POISSON, everyDays),
                new Onset.Uniform(),
                Map.of(),
                reporting);
    }
}
