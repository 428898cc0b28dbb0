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
import org.doseledger.formats.wire.Envelope;
import org.doseledger.formats.wire.KafkaSettings;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.Reply;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Trials simulated under live conduct, written out as submissions, get the simulator's doses from the running service.
 * They go through Kafka, as a registered source's. {@code -Ddoseledger.trials=200} plays that many of every example, or of those that the pattern {@code -Ddoseledger.examples} matches.
 */
@ExtendWith(SharedStack.class)
class SimulatedTrialIT {
    private static final LocalDate FIRST_DAY = LocalDate.of(1980, 1, 3);
    private static final int TRIALS = Integer.getInteger("doseledger.trials", 1);
    private static final int TRIALS_AT_ONCE = 20;
    private static final String AWAITING = "awaiting-committee";

    static Stream<String> examples() throws IOException {

        try (Stream<Path> files = Files.list(Path.of(System.getProperty("doseledger.root"), "docs", "examples"))) {
            return files
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.matches(System.getProperty("doseledger.examples", ".*")))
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
        String yaml = automatic(example);
        TrialDesign design = DesignFiles.read(yaml.getBytes(StandardCharsets.UTF_8));
        JsonNode source = stack.admin()
                .post("/api/sources", Map.of("name", "Simulator", "roles", List.of("site")))
                .ok();
        KafkaSettings kafka = KafkaSettings.fromEnvironment(stack.settings());
        Queue<Sent> underWay = new ArrayDeque<>();
        int patients = 0;
        int approved = 0;
        try (KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(kafka.producer());
                Connection database = stack.database()) {
            for (int number = 0; number < TRIALS || !underWay.isEmpty(); number++) {
                if (number < TRIALS) {
                    underWay.add(send(simulate(design, number), stack.openDesign(yaml), source, kafka, producer));
                }
                if (number >= Math.min(TRIALS, TRIALS_AT_ONCE) - 1) {
                    Sent sent = underWay.remove();
                    Optional<List<String>> doses = doses(sent, database);
                    Trial live = doses.isPresent() ? sent.live() : stack.openDesign(yaml);
                    assertAgrees(
                            sent.simulated(), live, doses.orElseGet(() -> dosesWithApprovals(sent.simulated(), live)));
                    patients += sent.simulated().patients().size();
                    approved += doses.isPresent() ? 0 : 1;
                }
            }
        }
        System.out.printf(
                "%s: %d trials, %d patients, %d trials with an approval%n", example, TRIALS, patients, approved);
    }

    @Test
    void goesOnAlikeOnceTheCommitteeHasApprovedARise(Stack stack) {
        String yaml = automatic("adept-ddr.yaml");
        SimulatedTrial simulated = simulate(DesignFiles.read(yaml.getBytes(StandardCharsets.UTF_8)), 189);
        Trial live = stack.openDesign(yaml);

        assertAgrees(simulated, live, dosesWithApprovals(simulated, live));
        assertThat(live.events("committee-decided")).isNotEmpty();
    }

    private static String automatic(String example) {
        return Checkout.example(example).replaceAll("(?m)^(approval|control):.*\n", "") + "approval: automatic\n";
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

    /** Each patient's dose; empty when the service stopped to wait for the committee, as Kafka's producer cannot. */
    private static Optional<List<String>> doses(Sent sent, Connection database) throws SQLException {
        Client auditor = sent.live().api().as("auditor");
        auditor.settle(auditor.get(sent.live().path("/submissions/" + sent.last())));
        List<String> doses = new ArrayList<>();
        try (PreparedStatement verdicts = database.prepareStatement("""
                select json::json #>> '{rejection,code}', json::json #>> '{allocation,dose}', json from generate_series(1, ?) place
                cross join lateral (select * from decision.verdict where submission = ? || place offset 0) v order by place""")) {
            verdicts.setInt(1, sent.submissions());
            verdicts.setString(2, sent.last().replaceFirst("\\d+$", ""));
            ResultSet rows = verdicts.executeQuery();
            for (int place = 0; place < sent.submissions(); place++) {
                assertThat(rows.next()).isTrue();
                if (AWAITING.equals(rows.getString(1))) {
                    return Optional.empty();
                }
                assertThat(rows.getString(1)).as(rows.getString(3)).isNull();
                Optional.ofNullable(rows.getString(2)).ifPresent(doses::add);
            }
        }
        return Optional.of(doses);
    }

    /** A DLT can change the ordering, and so raise the dose on offer. The committee then approves, as the manual says. */
    private static List<String> dosesWithApprovals(SimulatedTrial simulated, Trial live) {
        String arm = simulated.design().id();
        List<String> doses = new ArrayList<>();
        for (Request request : simulated.submissions(FIRST_DAY)) {
            Reply answer = live.submit("site", EventJson.write(request));
            if (answer.json().path("code").asText().equals(AWAITING)) {
                assertThat(live.alerts().toString()).contains("The dose on offer would have risen");
                JsonNode seen = live.recommendation(arm).path("seq");
                live.submit(
                                "committee",
                                Map.of(
                                        "type",
                                        "committee-decided",
                                        "arm",
                                        arm,
                                        "decision",
                                        "approve",
                                        "recommendation",
                                        seen))
                        .ok();
                answer = live.submit("site", EventJson.write(request));
            }
            JsonNode accepted = answer.ok();
            if (request instanceof PatientEnrolled.Submission) {
                doses.add(accepted.path("dose").asText());
            }
        }
        return doses;
    }

    private static void assertAgrees(SimulatedTrial simulated, Trial live, List<String> doses) {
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
