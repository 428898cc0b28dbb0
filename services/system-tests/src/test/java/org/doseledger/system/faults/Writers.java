package org.doseledger.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.Mailbox;
import org.doseledger.system.harness.Reply;
import org.doseledger.system.harness.Webhooks;

/**
 * Clients that run small trials, several to a trial so that they race for its places, and write down what they are told.
 * Like any careful client, each repeats a call under one idempotency key until a replica answers for certain.
 */
final class Writers {
    static final int COUNT = 6;

    private static final int TRIALS_AT_ONCE = 2;

    /** The one refusal that passes: a cohort is full, and is being followed. */
    private static final String WAITING = "cohort-full";

    private static final LocalDate START = LocalDate.of(2020, 1, 6);
    private static final Duration PAUSE = Duration.ofMillis(300);
    private static final Duration GIVE_UP = Duration.ofMinutes(10);

    final String address = Mailbox.newAddress();
    final Webhooks.Hook hook;
    final List<String> trials = new CopyOnWriteArrayList<>();
    final Queue<Answer> answers = new ConcurrentLinkedQueue<>();
    final AtomicInteger repeatedCalls = new AtomicInteger();

    private final Cluster cluster;
    private final Outsider outsider;
    private final String design =
            Checkout.read(Checkout.ROOT.resolve("services/system-tests/src/test/resources/small-trial.yaml"));
    private final AtomicReferenceArray<Running> running = new AtomicReferenceArray<>(TRIALS_AT_ONCE);
    private final AtomicInteger patients = new AtomicInteger();
    private volatile boolean stopping;

    /**
     * What a client was told of one submission.
     *
     * @param seq as the answer gave it; 0 for a refusal, or when Kafka was what acknowledged it
     * @param dose as the answer gave it, or ""
     */
    record Answer(String trial, String type, String patient, boolean accepted, long seq, String dose) {}

    private record Running(String id, AtomicInteger enrolled, AtomicBoolean ended) {}

    Writers(Cluster cluster, Outsider outsider) {
        this.cluster = cluster;
        this.outsider = outsider;
        this.hook = cluster.webhooks.newHook();
        cluster.api.as("site");
        cluster.api.as("committee");
        for (int slot = 0; slot < TRIALS_AT_ONCE; slot++) {
            running.set(slot, open());
        }
    }

    /** One client's work, until {@link #stop}. */
    void write(int client, long seed) {
        Random random = new Random(seed + client);
        int slot = client % TRIALS_AT_ONCE;
        while (!stopping) {
            Running trial = running.get(slot);
            boolean throughKafka = random.nextInt(3) == 0;
            Reply enrolment = treat(trial.id(), trial.enrolled().get(), random.nextInt(4) == 0, throughKafka);
            if (enrolment.status() == 201) {
                trial.enrolled().incrementAndGet();
                reportMore(trial.id(), enrolment, random.nextInt(8), !throughKafka);
            } else if (!enrolment.json().path("code").asText().equals(WAITING)
                    && trial.ended().compareAndSet(false, true)) {
                running.set(slot, open());
                stopArm(trial.id());
            }
            LockSupport.parkNanos(PAUSE.toNanos());
        }
    }

    void stop() {
        stopping = true;
    }

    /** Enrols a patient, and if there was a place reports how it went. Gives the answer to the enrolment. */
    Reply treat(String trial, int number, boolean dlt, boolean throughKafka) {
        String patient = "P" + patients.incrementAndGet();
        LocalDate start = START.plusDays(30L * number);
        Reply enrolment = submit(trial, body("patient-enrolled", patient, start));
        if (enrolment.status() != 201) {
            return enrolment;
        }
        JsonNode outcome = dlt
                ? body("dlt-reported", patient, start.plusDays(7))
                : body("follow-up-recorded", patient, start.plusDays(21));
        if (throughKafka) {
            outsider.submit(trial, outcome);
            answers.add(new Answer(trial, outcome.path("type").asText(), patient, true, 0, ""));
        } else {
            submit(trial, outcome).expect(201);
        }
        return enrolment;
    }

    /**
     * Now and then a dose is modified, or an adverse event or a death raises an alert or opens a concern.
     *
     * @param outcomeRecorded a death that overtakes the patient's outcome frees their place, and the audit allows for none
     */
    private void reportMore(String trial, Reply enrolment, int choice, boolean outcomeRecorded) {
        JsonNode enrolled = insist(
                        cluster.api.as("committee"),
                        "GET",
                        "/api/trials/" + trial + "/events?limit=1&after="
                                + (enrolment.json().path("seq").asLong() - 1),
                        null)
                .ok()
                .at("/events/0/data");
        String patient = enrolled.path("patient").asText();
        LocalDate date = LocalDate.parse(enrolled.path("date").asText()).plusDays(2);
        if (choice == 0) {
            submit(
                    trial,
                    body("dose-modified", patient, date)
                            .put("change", "interrupted")
                            .put("reason", "Rash"));
        } else if (choice <= 2) {
            submit(
                    trial,
                    body("adverse-event-reported", patient, date)
                            .put("term", "Fever")
                            .put("grade", 3)
                            .put("serious", true)
                            .put("suspectedDlt", choice == 2));
        } else if (choice == 3 && outcomeRecorded) {
            submit(trial, body("patient-died", patient, date.plusDays(20)));
        }
    }

    /** It is refused when the arm has ended by itself, or a report comes between. */
    private void stopArm(String trial) {
        long seen = insist(cluster.api.as("committee"), "GET", "/api/trials/" + trial + "/arms/A/recommendation", null)
                .ok()
                .path("seq")
                .asLong();
        submit(
                "committee",
                trial,
                Client.JSON.valueToTree(Map.of(
                        "type",
                        "committee-decided",
                        "arm",
                        "A",
                        "decision",
                        "stop",
                        "recommendation",
                        seen,
                        "reason",
                        "Enough")));
    }

    private Running open() {
        String id = "F-" + UUID.randomUUID().toString().substring(0, 8);
        Client statistician = cluster.api.as("statistician").with("Content-Type", "application/yaml");
        JsonNode opened = insist(statistician, "POST", "/api/trials", design.replace("trial: SMALL", "trial: " + id))
                .ok();
        answers.add(new Answer(id, "trial-opened", "", true, opened.path("seq").asLong(), ""));
        Map<String, Object> contacts = Map.of("emails", List.of(address), "webhooks", List.of(hook.contact()));
        JsonNode set = insist(cluster.api.admin(), "PUT", "/api/trials/" + id + "/contacts", contacts)
                .ok();
        answers.add(new Answer(id, "contacts-set", "", true, set.path("seq").asLong(), ""));
        JsonNode tested = insist(
                        cluster.api.admin(), "POST", "/api/trials/" + id + "/events", Map.of("type", "contacts-tested"))
                .ok();
        answers.add(
                new Answer(id, "contacts-tested", "", true, tested.path("seq").asLong(), ""));
        trials.add(id);
        return new Running(id, new AtomicInteger(), new AtomicBoolean());
    }

    private Reply submit(String trial, JsonNode body) {
        return submit("site", trial, body);
    }

    private Reply submit(String role, String trial, JsonNode body) {
        Reply reply = insist(cluster.api.as(role), "POST", "/api/trials/" + trial + "/events", body);
        assertThat(reply.status()).as("%s in %s: %s", body, trial, reply).isIn(201, 409);
        boolean accepted = reply.status() == 201;
        answers.add(new Answer(
                trial,
                body.path("type").asText(),
                body.path("patient").asText(),
                accepted,
                accepted ? reply.json().path("seq").asLong() : 0,
                accepted ? reply.json().path("dose").asText("") : ""));
        return reply;
    }

    private Reply insist(Client caller, String method, String path, Object body) {
        Client keyed =
                caller.with("Idempotency-Key", UUID.randomUUID().toString()).waitingAtMost(Duration.ofSeconds(6));
        long began = System.nanoTime();
        String last = "";
        for (int turn = ThreadLocalRandom.current().nextInt(2); System.nanoTime() - began < GIVE_UP.toNanos(); turn++) {
            try {
                Reply reply = keyed.at(cluster.replicas.get(turn % cluster.replicas.size()))
                        .send(method, path, body);
                if (reply.status() != 202 && reply.status() < 500) {
                    return reply;
                }
                last = reply.toString();
            } catch (UncheckedIOException noAnswer) {
                last = noAnswer.toString();
            }
            repeatedCalls.incrementAndGet();
            LockSupport.parkNanos(PAUSE.toNanos());
        }
        throw new AssertionError("No verdict on " + path + " within " + GIVE_UP + ": " + last);
    }

    private static ObjectNode body(String type, String patient, LocalDate date) {
        return Client.JSON.valueToTree(Map.of("type", type, "patient", patient, "date", date.toString()));
    }
}
