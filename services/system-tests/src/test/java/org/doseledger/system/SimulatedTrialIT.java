package org.doseledger.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.Seeds;
import org.doseledger.engine.simulation.Accrual;
import org.doseledger.engine.simulation.Onset;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.SimulatedConduct;
import org.doseledger.engine.simulation.SimulatedTrial;
import org.doseledger.engine.simulation.Simulator;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.formats.event.EventJson;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Trials simulated under live conduct, written out as submissions, get the simulator's doses from the running service.
 * {@code -Ddoseledger.trials=20} plays that many of every example, and not one each of a few.
 */
@ExtendWith(SharedStack.class)
class SimulatedTrialIT {
    private static final LocalDate FIRST_DAY = LocalDate.of(1980, 1, 3);
    private static final int TRIALS = Integer.getInteger("doseledger.trials", 0);

    static Stream<String> examples() throws IOException {
        if (TRIALS == 0) {
            return Stream.of("adept-ddr.yaml", "breast-49.yaml", "concorde-a-as-simulated.yaml");
        }
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("doseledger.root"), "docs", "examples"))) {
            return files
                    .map(file -> file.getFileName().toString())
                    .filter(name ->
                            name.endsWith(".yaml") && Checkout.example(name).contains("\narms:"))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void givesEveryPatientTheSameDose(String example, Stack stack) {
        String yaml =
                Checkout.example(example).replaceAll("(?m)^(approval|control):.*\n", "") + "approval: automatic\n";
        TrialDesign design = DesignFiles.read(yaml.getBytes(StandardCharsets.UTF_8));
        for (int number = 0; number < Math.max(1, TRIALS); number++) {
            ArmDesign arm = design.arms().get(number % design.arms().size());
            List<Double> truth = new Random(Seeds.mix(3, number))
                    .doubles(arm.doses().size(), 0, 0.7)
                    .sorted()
                    .boxed()
                    .toList();
            Accrual accrual =
                    new Accrual(Accrual.Pattern.POISSON, arm.followUp().windowDays() / 4.0);
            Scenario scenario = Scenario.of(example, truth, accrual, new Onset.Uniform());
            play(
                    Simulator.wholeDayTrial(ArmEngine.of(design, arm.id()), scenario, 1, number, SimulatedConduct.LIVE),
                    stack.openDesign(yaml));
        }
    }

    private static void play(SimulatedTrial simulated, Trial live) {
        List<String> doses = new ArrayList<>();
        for (Request request : simulated.submissions(FIRST_DAY)) {
            JsonNode answer = live.submit("site", EventJson.write(request)).ok();
            if (request instanceof PatientEnrolled.Submission) {
                doses.add(answer.path("dose").asText());
            }
        }
        assertThat(doses)
                .isEqualTo(simulated.patients().stream()
                        .map(SimulatedTrial.Patient::dose)
                        .toList());
        JsonNode last = live.recommendation(simulated.design().id());
        assertThat(last.path("concerns")).isEmpty();
        assertThat(last.path("action").asText()).isIn("finished", "hold-for-safety");
        boolean held = last.path("action").asText().equals("hold-for-safety");
        assertThat(held ? null : last.at("/finalDose/dose").textValue()).isEqualTo(simulated.finalDose());
    }
}
