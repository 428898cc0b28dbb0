package org.doseledger.system.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.doseledger.system.api.Designs.ARM;
import static org.doseledger.system.api.Designs.START;
import static org.doseledger.system.api.Designs.assertProblem;
import static org.doseledger.system.api.Designs.enrolment;
import static org.doseledger.system.api.Designs.report;
import static org.doseledger.system.api.Designs.types;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.Reply;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedStack.class)
class SubmissionIT {
    private final Stack stack;
    private final Trial trial;
    private final Client site;

    SubmissionIT(Stack stack) {
        this.stack = stack;
        trial = stack.openDesign(Designs.automatic());
        site = stack.as("site");
    }

    @Test
    void eachRefusalNamesItsCauseAndChangesNothing() {
        Stream.of("P1", "P2").forEach(patient -> trial.enrol(patient, START));
        List<String> before = types(trial);
        assertProblem(trial.submit("site", enrolment("P1")), 409, "duplicate-patient");
        assertProblem(
                trial.submit("site", report("follow-up-recorded", "P1", START.minusDays(1))), 409, "before-treatment");
        assertProblem(
                trial.submit(
                        "site",
                        report(
                                "follow-up-recorded",
                                "P1",
                                LocalDate.now(ZoneOffset.UTC).plusDays(3))),
                422,
                "future-date");
        assertProblem(trial.submit("site", report("follow-up-recorded", "P9", START)), 409, "unknown-patient");
        assertProblem(
                trial.submit("site", Map.of("type", "follow-up-recorded", "patient", "P1")), 422, "missing-field");
        assertProblem(trial.submit("site", Map.of("type", "visit")), 422, "unknown-type");
        assertProblem(trial.submit("site", "{\"type\": "), 400, "unreadable");
        assertProblem(site.post("/api/trials/NOWHERE/events", enrolment("P1")), 404, "unknown-trial");
        assertThat(types(trial)).isEqualTo(before);

        trial.enrol("P3", START);
        before = types(trial);
        assertProblem(trial.submit("site", enrolment("P4")), 409, "cohort-full");
        assertThat(types(trial)).isEqualTo(before);
    }

    @Test
    void aRefusedDltReportIsNotedAndAlertedEvenWhenMalformed() {
        trial.enrol("P1", START);
        JsonNode before = trial.recommendation(ARM);
        assertProblem(trial.submit("site", report("dlt-reported", "P01", START)), 409, "unknown-patient");
        assertProblem(
                trial.submit("site", Map.of("type", "dlt-reported", "patient", "P1", "date", "3 May")),
                422,
                "invalid-field");
        assertThat(trial.alerts())
                .extracting(alert -> alert.path("kind").asText())
                .containsExactly("dlt-report-refused", "dlt-report-refused");
        JsonNode after = trial.recommendation(ARM);
        assertThat(after.path("doses")).isEqualTo(before.path("doses"));
        assertThat(after.path("concerns").findValuesAsText("kind"))
                .containsExactly("dlt-report-refused", "dlt-report-refused");
    }

    @Test
    void aRepeatGetsTheFirstAnswerAndAnotherBodyIsRefused() {
        Client keyed = site.with("Idempotency-Key", "first");
        JsonNode first = post(keyed, enrolment("P1")).ok();
        assertThat(first.path("dose").asText()).isEqualTo("0");
        assertThat(post(keyed, "{ \"date\": \"2000-01-01\", \"patient\": \"P1\", \"type\": \"patient-enrolled\" }")
                        .expect(201)
                        .json())
                .isEqualTo(first);
        assertProblem(post(keyed, enrolment("P2")), 422, "id-reused");
        assertThat(site.get(trial.path(
                                "/submissions/" + first.path("submission").asText()))
                        .ok())
                .isEqualTo(first);
        assertThat(trial.events("patient-enrolled")).hasSize(1);

        Client another = stack.token(Map.of("name", "another", "roles", List.of("site")));
        post(another.with("Idempotency-Key", "first"), enrolment("P2")).ok();
        assertProblem(
                another.get(
                        trial.path("/submissions/" + first.path("submission").asText())),
                403,
                "forbidden");
    }

    @Test
    void aRefusalStandsUnderItsKeyOnceItsCauseIsGone() {
        Client keyed = site.with("Idempotency-Key", "early");
        JsonNode first = assertProblem(post(keyed, report("follow-up-recorded", "P1", START)), 409, "unknown-patient");
        trial.enrol("P1", START);
        assertThat(post(keyed, report("follow-up-recorded", "P1", START)).json())
                .isEqualTo(first);
    }

    @Test
    void tenCopiesAtOnceAreRecordedOnce() throws Exception {
        Client keyed = site.with("Idempotency-Key", "double click");
        List<Reply> replies = race(10, number -> post(keyed, enrolment("P1")));
        assertThat(replies.stream().map(Reply::ok).distinct()).hasSize(1);
        assertThat(trial.events("patient-enrolled")).hasSize(1);
    }

    @Test
    void twentySitesRacingForThreePlacesFillExactlyThree() throws Exception {
        List<Client> sites = IntStream.range(0, 20)
                .mapToObj(number ->
                        stack.token(Map.of("name", "Site " + number, "roles", List.of("site"), "site", "S" + number)))
                .toList();
        List<Reply> replies = race(20, number -> post(sites.get(number), enrolment("P" + number)));
        assertThat(replies).filteredOn(reply -> reply.status() < 300).hasSize(3);
        assertThat(replies)
                .filteredOn(reply -> reply.status() >= 300)
                .allSatisfy(reply -> assertProblem(reply, 409, "cohort-full"));
        assertThat(trial.events("patient-enrolled")).hasSize(3);
    }

    @Test
    void theDatabaseRefusesToChangeOrDropWhatIsRecorded() throws SQLException {
        try (Connection database = stack.database();
                Statement sql = database.createStatement()) {
            Map.of("ledger_event", "line", "verdict", "json", "access_log", "detail")
                    .forEach((table, column) -> Stream.of(
                                    "update decision.%s set " + column + " = ''",
                                    "delete from decision.%s",
                                    "truncate decision.%s")
                            .forEach(change -> assertThatThrownBy(() -> sql.execute(change.formatted(table)))
                                    .hasMessageContaining("only grows")));
        }
        assertThat(types(trial)).startsWith("trial-opened");
    }

    @Test
    void aRequestPastALimitIsRefusedByName() {
        assertThat(assertProblem(post(site, " ".repeat(2 << 20)), 413, "too-large")
                        .path("detail")
                        .asText())
                .contains("1048576");
        assertProblem(post(site, new byte[11 << 20]), 413, "too-large");
        assertProblem(post(site, "{\"a\":" + "[".repeat(100_000)), 422, "too-deep");
        assertThat(assertProblem(post(site, enrolment("P".repeat(5000))), 422, "invalid-field")
                        .path("detail")
                        .asText())
                .contains("limit is 64");
        assertProblem(
                post(site.with("Idempotency-Key", "k".repeat(300)), enrolment("P1")), 422, "invalid-idempotency-key");
        trial.enrol("P1", START);
    }

    @Test
    void everyOtherErrorIsAProblemDetailToo() {
        Client statistician = stack.as("statistician");
        assertProblem(statistician.get("/api/nothing"), 404, "not-found");
        assertProblem(statistician.delete(trial.path("/events")), 405, "method-not-allowed");
        assertProblem(statistician.get(trial.path("/events?after=x")), 400, "invalid-parameter");
        assertProblem(statistician.get(trial.path("/arms/Z/recommendation")), 404, "unknown-arm");
        assertProblem(statistician.get("/api/trials/%00/events"), 404, "unknown-trial");
        assertProblem(statistician.settle(statistician.post("/api/trials", trial.design())), 409, "trial-exists");
        JsonNode bad = assertProblem(
                statistician.post(
                        "/api/trials",
                        trial.design().replace("target: 0.25", "target: 2").replace("startDose", "startDoes")),
                422,
                "invalid-design");
        assertThat(bad.path("mistakes")).hasSizeGreaterThan(1);
        Client admin = stack.admin();
        assertProblem(
                admin.settle(admin.put(
                        trial.path("/contacts"),
                        Map.of("webhooks", List.of(Map.of("url", "https://unlisted.invalid/hook"))))),
                422,
                "webhook-host-not-listed");
    }

    private Reply post(Client client, Object body) {
        return client.settle(client.post(trial.path("/events"), body));
    }

    private static List<Reply> race(int runners, Function<Integer, Reply> call) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(runners);
        try {
            CyclicBarrier start = new CyclicBarrier(runners);
            List<Callable<Reply>> calls = IntStream.range(0, runners)
                    .<Callable<Reply>>mapToObj(number -> () -> {
                        start.await();
                        return call.apply(number);
                    })
                    .toList();
            List<Reply> replies = new ArrayList<>();
            for (Future<Reply> reply : threads.invokeAll(calls)) {
                replies.add(reply.get());
            }
            return replies;
        } finally {
            threads.shutdown();
        }
    }
}
