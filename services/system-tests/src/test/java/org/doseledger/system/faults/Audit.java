package org.doseledger.system.faults;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.awaitility.Awaitility;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.formats.bundle.Verification;
import org.doseledger.formats.bundle.Verifier;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.wire.CloudEvents;
import org.doseledger.formats.wire.KafkaSettings;
import org.doseledger.formats.wire.MasterKey;
import org.doseledger.formats.wire.Relayed;
import org.doseledger.formats.wire.Verdict;
import org.doseledger.formats.wire.WebhookSeals;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.Deployment;
import org.doseledger.system.harness.Webhooks;

/** Holds what the clients were told, the ledger, the topic and the recipients against each other, once all is still. */
final class Audit {
    // As in small-trial.yaml.
    private static final int COHORT_SIZE = 2;
    private static final int MAX_PATIENTS = 7;

    /** Empty when every promise was kept. */
    final List<String> violations = new ArrayList<>();

    final Map<String, Long> figures = new LinkedHashMap<>();

    private final Cluster cluster;
    private final Writers writers;
    private final Map<String, List<String>> relayed = new HashMap<>();
    private final Set<String> refusedRecords = new HashSet<>();
    private final Map<String, List<String>> webhookIds;
    private final Map<String, List<String>> mailIds;

    Audit(Cluster cluster, Writers writers, Outsider outsider) throws Exception {
        this.cluster = cluster;
        this.writers = writers;
        KafkaSettings kafka = cluster.deployment.kafka();
        try (Topic submissions = new Topic(kafka, kafka.topics().submissions());
                Topic events = new Topic(kafka, kafka.topics().events())) {
            Awaitility.await("all is decided, relayed and delivered")
                    .dontCatchUncaughtExceptions()
                    .pollInSameThread()
                    .pollInterval(Duration.ofMillis(500))
                    .atMost(Duration.ofMinutes(8))
                    .until(() -> unfinished(submissions, events), List::isEmpty);
            read(
                    events.all(),
                    new CloudEvents(
                            kafka.topics(), MasterKey.parse(cluster.deployment.settings.get("DOSELEDGER_MASTER_KEY"))));
        }
        webhookIds = writers.hook.taken().stream()
                .collect(Collectors.groupingBy(
                        Webhooks.Call::alert, Collectors.mapping(Webhooks.Call::id, Collectors.toList())));
        mailIds = cluster.mail.to(writers.address).stream()
                .collect(Collectors.groupingBy(
                        mail -> mail.header("DoseLedger-Alert"),
                        Collectors.mapping(mail -> mail.header("Message-ID"), Collectors.toList())));
        count("trials", writers.trials.size());
        count("calls repeated for want of an answer", writers.repeatedCalls.get());
        for (String trial : writers.trials) {
            check(trial);
        }
        count("bad records", outsider.badRecords.size());
        outsider.badRecords.forEach(
                place -> require(refusedRecords.contains(place), "the bad record at " + place + " has no refusal"));
    }

    /** Follows the flow downstream, and then sees that nothing new has come in upstream. */
    private List<String> unfinished(Topic submissions, Topic events) throws SQLException {
        Deployment deployment = cluster.deployment;
        Set<String> submitted = submissions.ends();
        List<String> left = new ArrayList<>(submitted);
        left.removeAll(deployment.sql("select partition || ':' || next_offset from decision.intake_position"));
        left.addAll(
                deployment.sql(
                        "select 'unrelayed' from decision.intake_position join decision.relay_position using (partition) where relayed < verdicts"));
        Set<String> unread = events.ends();
        unread.removeAll(deployment.sql("select partition || ':' || last_offset + 1 from notification.bookmark"));
        unread.forEach(end -> left.add("unread " + end));
        left.addAll(
                deployment.sql(
                        "select 'owed ' || alert from notification.delivery where due_at is not null union all select 'receipt' from notification.receipt"));
        if (!submitted.equals(submissions.ends())) {
            left.add("new submissions");
        }
        return left;
    }

    private void read(List<ConsumerRecord<byte[], byte[]>> records, CloudEvents cloudEvents) {
        for (ConsumerRecord<byte[], byte[]> record : records) {
            Relayed message = cloudEvents.read(record).orElseThrow();
            if (message instanceof Relayed.Recorded event) {
                List<String> lines = relayed.computeIfAbsent(event.trial(), trial -> new ArrayList<>());
                if (event.seq() > lines.size()) {
                    lines.add(event.line());
                } else {
                    count("events relayed a second time", 1);
                    require(
                            lines.get((int) event.seq() - 1).equals(event.line()),
                            "the topic has two versions of " + event.trial() + "/" + event.seq());
                }
            } else if (message instanceof Relayed.Decided decided) {
                Verdict.Origin origin = decided.verdict().origin();
                if (!decided.verdict().accepted()) {
                    refusedRecords.add(origin.partition() + ":" + origin.offset());
                }
                count(
                        "verdicts relayed from behind an open transaction",
                        decided.verdict().resumeAt() == null ? 0 : 1);
            }
        }
    }

    private void check(String trial) throws Exception {
        int before = violations.size();
        List<String> lines = cluster.deployment.sql(
                "select line from decision.ledger_event where trial = '" + trial + "' order by seq");
        List<JsonNode> events = new ArrayList<>();
        for (String line : lines) {
            events.add(Client.JSON.readTree(line));
        }
        count("events in the ledger", events.size());
        require(lines.equals(relayed.get(trial)), "the topic and the ledger differ on " + trial);
        checkAnswers(trial, events);
        checkPlaces(trial, ofType(events, "patient-enrolled"));
        checkAlerts(trial, events);
        for (String type : List.of(
                "adverse-event-reported",
                "dose-modified",
                "patient-died",
                "concern-opened",
                "committee-decided",
                "intake-stalled")) {
            count(type + " events", ofType(events, type).size());
        }
        Path bundle = Files.write(
                cluster.deployment.folder.resolve("bundle.zip"),
                cluster.api
                        .as("auditor")
                        .get("/api/trials/" + trial + "/export")
                        .expect(200)
                        .bytes());
        Verification verification = new Verifier().verify(bundle, cluster.deployment.checkpointKey);
        require(
                verification.passed() && verification.events() == lines.size(),
                trial + " does not verify: " + verification.finding());
        if (violations.size() > before) {
            Files.write(cluster.deployment.folder.resolve(trial + ".jsonl"), lines);
        }
    }

    private void checkAnswers(String trial, List<JsonNode> events) {
        List<Writers.Answer> answers = writers.answers.stream()
                .filter(answer -> answer.trial().equals(trial))
                .toList();
        for (Writers.Answer answer : answers) {
            List<JsonNode> found = ofType(events, answer.type()).stream()
                    .filter(event -> event.at("/data/patient").asText().equals(answer.patient()))
                    .toList();
            count(answer.accepted() ? "submissions acknowledged" : "submissions refused", 1);
            require(
                    found.size() == (answer.accepted() ? 1 : 0),
                    answer + " is in the ledger " + found.size() + " times");
            found.forEach(event -> require(
                    answer.seq() == 0
                            || (event.path("seq").asLong() == answer.seq()
                                    && event.at("/data/dose").asText("").equals(answer.dose())),
                    answer + " differs from the ledger's " + event.path("data")));
        }
        List<JsonNode> submitted = events.stream()
                .filter(event -> event.path("seq").equals(event.path("cause")))
                .toList();
        require(
                submitted.stream()
                                .map(event -> event.path("submission"))
                                .distinct()
                                .count()
                        == submitted.size(),
                trial + " took a submission twice");
        long fromClients = submitted.stream()
                .filter(event -> !event.path("author").path("roles").toString().contains("system"))
                .count();
        require(
                fromClients == answers.stream().filter(Writers.Answer::accepted).count(),
                trial + " holds a submission that nobody was told of");
    }

    private void checkPlaces(String trial, List<JsonNode> enrolments) {
        require(enrolments.size() <= MAX_PATIENTS, trial + " is over its cap");
        count("trials filled to their cap", enrolments.size() == MAX_PATIENTS ? 1 : 0);
        enrolments.stream()
                .collect(Collectors.groupingBy(event -> event.at("/data/cohort").asInt(), Collectors.counting()))
                .forEach((cohort, size) ->
                        require(size <= COHORT_SIZE, "cohort " + cohort + " of " + trial + " is overfilled"));
    }

    private void checkAlerts(String trial, List<JsonNode> events) {
        for (JsonNode raised : ofType(events, "alert-raised")) {
            String alert = raised.at("/data/id").asText();
            count("alerts", 1);
            count(
                    "safety alerts",
                    EventJson.bind(raised.path("data"), AlertRaised.class)
                                    .kind()
                                    .safety()
                            ? 1
                            : 0);
            Map.of(writers.hook.url(), webhookIds, writers.address, mailIds).forEach((recipient, arrived) -> {
                List<String> ids = arrived.getOrDefault(alert, List.of());
                require(!ids.isEmpty(), "alert " + alert + " never arrived at " + recipient);
                require(Set.copyOf(ids).size() <= 1, "alert " + alert + " arrived at " + recipient + " under two ids");
                count("deliveries that arrived a second time", Math.max(0, ids.size() - 1));
                require(
                        ofType(events, "delivery-reported").stream()
                                .map(event -> event.path("data"))
                                .anyMatch(receipt -> receipt.path("alert")
                                                .asText()
                                                .equals(alert)
                                        && receipt.path("status").asText().equals("sent")
                                        && receipt.path("recipient")
                                                .asText()
                                                .equals(WebhookSeals.nameOf(trial, recipient))),
                        "the ledger lacks the receipt of " + alert + " for " + recipient);
            });
        }
    }

    private static List<JsonNode> ofType(List<JsonNode> events, String type) {
        return events.stream()
                .filter(event -> event.path("type").asText().equals(type))
                .toList();
    }

    private void require(boolean kept, String violation) {
        if (!kept) {
            violations.add(violation);
        }
    }

    private void count(String figure, long more) {
        figures.merge(figure, more, Long::sum);
    }
}
