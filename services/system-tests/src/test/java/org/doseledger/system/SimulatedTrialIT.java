package org.doseledger.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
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
import org.doseledger.formats.wire.Envelope;
import org.doseledger.formats.wire.KafkaSettings;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Trials simulated under live conduct, written out as submissions, get the simulator's doses from the running service.
 * They go through Kafka, as a registered source's. {@code -Ddoseledger.trials=200} plays that many of every example.
 */
@ExtendWith(SharedStack.class)
class SimulatedTrialIT {
    private static final LocalDate FIRST_DAY = LocalDate.of(1980, 1, 3);
    private static final int TRIALS = Integer.getInteger("doseledger.trials", 1);
    private static final int TRIALS_AT_ONCE = 20;

    static Stream<String> examples() throws IOException {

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

    /** A trial on its way, and the id that its last submission will have in a verdict. */
    private record Sent(SimulatedTrial simulated, Trial live, int submissions, String last) {}

    @ParameterizedTest
    @MethodSource("examples")
    void givesEveryPatientTheSameDose(String example, Stack stack) throws SQLException {
        String yaml =
                Checkout.example(example).replaceAll("(?m)^(approval|control):.*\n", "") + "approval: automatic\n";
        TrialDesign design = DesignFiles.read(yaml.getBytes(StandardCharsets.UTF_8));
        JsonNode source = stack.admin()
                .post("/api/sources", Map.of("name", "Simulator", "roles", List.of("site")))
                .ok();
        KafkaSettings kafka = KafkaSettings.fromEnvironment(stack.settings());
        Queue<Sent> underWay = new ArrayDeque<>();
        int patients = 0;
        try (KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(kafka.producer());
                Connection database = stack.database()) {
            for (int number = 0; number < TRIALS || !underWay.isEmpty(); number++) {
                if (number < TRIALS) {
                    underWay.add(send(simulate(design, number), stack.openDesign(yaml), source, kafka, producer));
                }
                if (number >= Math.min(TRIALS, TRIALS_AT_ONCE) - 1) {
                    patients += check(underWay.remove(), database);
                }
            }
        }
        System.out.printf("%s: %d trials, %d patients%n", example, TRIALS, patients);
    }

    private static SimulatedTrial simulate(TrialDesign design, int number) {
        ArmDesign arm = design.arms().get(number % design.arms().size());
        List<Double> truth = new Random(Seeds.mix(3, number))
                .doubles(arm.doses().size(), 0, 0.7)
                .sorted()
                .boxed()
                .toList();
        Accrual accrual = new Accrual(Accrual.Pattern.POISSON, arm.followUp().windowDays() / 4.0);
        Scenario scenario = Scenario.of("", truth, accrual, new Onset.Uniform());
        return Simulator.wholeDayTrial(ArmEngine.of(design, arm.id()), scenario, 1, number, SimulatedConduct.LIVE);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Every submission's verdict is looked for.
    private static Sent send(
            SimulatedTrial simulated,
            Trial live,
            JsonNode source,
            KafkaSettings kafka,
            KafkaProducer<byte[], byte[]> producer) {
        int count = 0;
        String last = "";
        for (Request request : simulated.submissions(FIRST_DAY)) {
            Envelope envelope = new Envelope(
                    live.id() + "-" + ++count, live.id(), source.path("id").asText(), null, EventJson.write(request));
            producer.send(envelope.toRecord(kafka.topics(), source.path("key").asText()));
            last = envelope.submission();
        }
        return new Sent(simulated, live, count, last);
    }

    /** Gives the number of patients. */
    private static int check(Sent sent, Connection database) throws SQLException {
        Trial live = sent.live();
        Client auditor = live.api().as("auditor");
        auditor.settle(auditor.get(live.path("/submissions/" + sent.last()))).ok();
        List<String> doses = new ArrayList<>();
        try (PreparedStatement verdicts = database.prepareStatement("""
                select accepted, json::json #>> '{allocation,dose}', json from generate_series(1, ?) place
                cross join lateral (select * from decision.verdict where submission = ? || place offset 0) v order by place""")) {
            verdicts.setInt(1, sent.submissions());
            verdicts.setString(2, sent.last().replaceFirst("\\d+$", ""));
            ResultSet rows = verdicts.executeQuery();
            for (int place = 0; place < sent.submissions(); place++) {
                assertThat(rows.next()).isTrue();
                assertThat(rows.getBoolean(1)).as(rows.getString(3)).isTrue();
                Optional.ofNullable(rows.getString(2)).ifPresent(doses::add);
            }
        }
        SimulatedTrial simulated = sent.simulated();
        assertThat(doses)
                .isEqualTo(simulated.patients().stream()
                        .map(SimulatedTrial.Patient::dose)
                        .toList());
        JsonNode last = live.recommendation(simulated.design().id());
        assertThat(last.path("concerns")).isEmpty();
        assertThat(last.path("action").asText()).isIn("finished", "hold-for-safety");
        boolean held = last.path("action").asText().equals("hold-for-safety");
        assertThat(held ? null : last.at("/finalDose/dose").textValue()).isEqualTo(simulated.finalDose());
        return doses.size();
    }
}
