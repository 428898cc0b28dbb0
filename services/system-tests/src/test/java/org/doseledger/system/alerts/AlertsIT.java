package org.doseledger.system.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.Mailbox;
import org.doseledger.system.harness.NotificationBackup;
import org.doseledger.system.harness.Reply;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Toxic;
import org.doseledger.system.harness.Trial;
import org.doseledger.system.harness.Wait;
import org.doseledger.system.harness.Webhooks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedStack.class)
class AlertsIT {
    private final Stack stack;
    private final Trial trial;
    private final Webhooks.Hook hook;
    private final String chair = Mailbox.newAddress();

    AlertsIT(Stack stack) {
        this.stack = stack;
        this.trial = stack.open(Toxic.DESIGN);
        this.hook = stack.webhooks().newHook();
    }

    @Test
    void breast49sFirstTwoDltsComeOutAsOneMailAndOneSignedWebhook() {
        String secret = trial.setContacts(Map.of("emails", List.of(chair), "webhooks", List.of(hook.contact())))
                .at("/webhooks/0/secret")
                .asText();

        String alert = Toxic.fireSafetyRule(trial);

        Webhooks.Call call = hook.await(received -> received.kind().equals("safety-rule"));
        assertThat(call.signedWith(secret)).isTrue();
        assertThat(call.signedWith("whsec_" + Base64.getEncoder().encodeToString(new byte[32])))
                .isFalse();
        assertThat(call.json().path("type").asText()).isEqualTo("alert.raised");
        assertThat(call.alert()).isEqualTo(alert);
        JsonNode rule = call.json().at("/data/rules/0");
        assertThat(rule.path("rule").asText()).isEqualTo("interval-above");
        assertThat(rule.path("value").asDouble()).isCloseTo(0.26, within(0.005));
        Mailbox.Mail mail = stack.mail().await(chair, about(alert));
        String link = stack.url() + "/trials/" + trial.id() + "/arms/ENT-CAP?alert=" + alert;
        assertThat(mail.subject()).contains(trial.id(), "Safety alert", "interval-above");
        assertThat(mail.text()).contains(rule.path("explanation").asText(), link);
        assertThat(mail.html()).contains("href=\"" + link + "\"");
        assertThat(trial.recommendation("ENT-CAP").path("action").asText()).isEqualTo("hold-for-safety");

        trial.followUp("P01", Toxic.START.plusDays(21));
        Toxic.awaitAllSent(trial, chair, hook.url());
        assertThat(hook.calls())
                .filteredOn(received -> received.kind().equals("safety-rule"))
                .hasSize(1);
        assertThat(hook.calls()).hasSameSizeAs(trial.alerts());
        assertThat(stack.mail().to(chair)).hasSameSizeAs(trial.alerts());
    }

    @Test
    void deadRecipientsAreRetriedAndReportedAndDelayNobodyElse() {
        Webhooks.Hook silent = stack.webhooks().newHook().answer(Webhooks.HANG);
        Webhooks.Hook broken = stack.webhooks().newHook().answer(500);
        Webhooks.Hook elsewhere = stack.webhooks().newHook();
        Webhooks.Hook moved = stack.webhooks().newHook().redirectTo(elsewhere);
        trial.setContacts(
                Map.of("webhooks", List.of(silent.contact(), broken.contact(), moved.contact(), hook.contact())));

        String alert = Toxic.fireSafetyRule(trial);

        Wait.untilAsserted(() -> assertThat(Toxic.receipts(trial, alert))
                .contains(
                        "sent " + hook.nameIn(trial),
                        "failing " + broken.nameIn(trial),
                        "failing " + moved.nameIn(trial)));
        // The silent one's first attempt has not even timed out by the time that the living one has its alert.
        assertThat(Toxic.receipts(trial, alert)).first().isNotEqualTo("failing " + silent.nameIn(trial));
        Wait.until(
                "health shows the oldest",
                () -> stack.notificationService()
                                .get("/q/health")
                                .json()
                                .findPath("oldestUndeliveredSeconds")
                                .asLong()
                        > 0);
        Wait.until("a retry", () -> callsAbout(alert, broken).size() > 1);
        broken.answer(200);
        Wait.untilAsserted(() -> assertThat(Toxic.receipts(trial, alert))
                .containsOnlyOnce("failing " + broken.nameIn(trial), "sent " + broken.nameIn(trial)));
        assertThat(callsAbout(alert, broken).stream().map(Webhooks.Call::id).distinct())
                .hasSize(1);
        assertThat(elsewhere.calls()).isEmpty();

        trial.setContacts(Map.of("webhooks", List.of(hook.contact())));
        Wait.until("nothing is owed to former contacts", () -> owed() == 0);
        assertThat(callsAbout(alert, hook)).hasSize(1);
    }

    @Test
    void aSafetyAlertIsRepeatedThenEscalatedUntilItIsAcknowledged() throws Exception {
        String director = Mailbox.newAddress();
        trial.setContacts(Map.of(
                "webhooks",
                List.of(hook.contact()),
                "escalation",
                Map.of("emails", List.of(director), "webhooks", List.of(hook.contact())),
                "remindAfterSeconds",
                1,
                "escalateAfterSeconds",
                3));

        String alert = Toxic.fireSafetyRule(trial);

        hook.await(call -> call.json().path("type").asText().equals("alert.repeated"));
        Webhooks.Call escalation =
                hook.await(call -> call.json().path("type").asText().equals("alert.escalated"));
        assertThat(callsAbout(alert, hook))
                .filteredOn(call -> call.id().equals(escalation.id()))
                .hasSize(1);
        assertThat(stack.mail()
                        .await(director, mail -> mail.subject().contains("Escalated"))
                        .header("DoseLedger-Alert"))
                .isEqualTo(alert);
        Wait.untilAsserted(() -> assertThat(Toxic.receipts(trial, alert))
                .contains("reminded")
                .containsOnlyOnce("escalated", "sent " + director)
                .filteredOn(("sent " + hook.nameIn(trial))::equals)
                .hasSize(2));
        assertThat(stack.mail().to(director)).allMatch(about(alert));
        assertThat(hook.calls())
                .filteredOn(call -> !call.kind().equals("safety-rule"))
                .extracting(Webhooks.Call::alert)
                .doesNotHaveDuplicates();

        trial.submit("committee", Map.of("type", "alert-acknowledged", "alert", alert))
                .ok();
        Wait.until("three intervals pass with no reminder", () -> {
            int before = hook.calls().size();
            Thread.sleep(3_000);
            return hook.calls().size() == before;
        });
    }

    @Test
    void aSafetyAlertOfATrialWithoutContactsIsWarnedAboutAndSentOnceThereAreSome() {
        String alert = Toxic.fireSafetyRule(trial);
        Wait.untilAsserted(() -> assertThat(Toxic.receipts(trial, alert)).containsExactly("no-contacts"));
        Wait.untilAsserted(
                () -> assertThat(stack.notificationService().get("/q/metrics").text())
                        .containsPattern("doseledger_notification_unaddressed_safety_alerts [1-9]")
                        .containsPattern("doseledger_notification_trials_without_contacts [1-9]"));

        trial.setContacts(Map.of("emails", List.of(chair)));

        Wait.untilAsserted(
                () -> assertThat(Toxic.receipts(trial, alert)).containsExactly("no-contacts", "sent " + chair));
        assertThat(stack.mail().to(chair)).singleElement().matches(about(alert));
    }

    @Test
    void aSiteIsToldOfItsOwnRefusedDltReportAndOtherSitesAreNot() {
        String leeds = Mailbox.newAddress();
        String york = Mailbox.newAddress();
        trial.setContacts(Map.of(
                "emails",
                List.of(chair),
                "sites",
                List.of(
                        Map.of("site", " LEEDS", "emails", List.of(leeds)),
                        Map.of("site", "york", "emails", List.of(york)))));
        Client nurse =
                stack.token(Map.of("name", "Leeds", "roles", List.of("site"), "trial", trial.id(), "site", "leeds"));

        Reply refusal = nurse.settle(nurse.post(
                trial.path("/events"),
                Map.of("type", "dlt-reported", "patient", "P99", "date", Toxic.START.toString())));

        assertThat(refusal.status()).isBetween(400, 499);
        Toxic.awaitAllSent(trial, chair, leeds);
        assertThat(stack.mail().to(leeds))
                .singleElement()
                .matches(mail -> mail.header("DoseLedger-Kind").equals("dlt-report-refused"));
        assertThat(stack.mail().to(york)).isEmpty();
    }

    @Test
    void aStalledConsumerShowsInHealthAndMetricsAndLosesNothing() throws SQLException {
        try (Connection database = stack.database()) {
            database.setAutoCommit(false);
            database.createStatement().execute("lock table notification.bookmark in exclusive mode");
            trial.setContacts(Map.of("emails", List.of(chair)));
            Toxic.fireSafetyRule(trial);

            Wait.untilAsserted(() -> {
                JsonNode health = stack.notificationService().get("/q/health").json();
                assertThat(health.findPath("lagRecords").asLong()).isPositive();
                assertThat(health.findPath("stalledSeconds").asLong()).isGreaterThan(4);
            });
            assertThat(stack.notificationService().get("/q/metrics").text())
                    .containsPattern("doseledger_notification_consumer_lag_records [1-9]");
        }

        Toxic.awaitAllSent(trial, chair);
    }

    @Test
    void everyMetricThatThePrometheusRulesReadIsPublished() {
        String published = stack.notificationService().get("/q/metrics").text()
                + stack.admin().get("/q/metrics").text();
        List<String> read = Pattern.compile("doseledger_\\w+")
                .matcher(Checkout.read(Checkout.ROOT.resolve("deploy/prometheus/rules.yaml")))
                .results()
                .map(MatchResult::group)
                .toList();

        assertThat(read)
                .hasSizeGreaterThan(10)
                .allSatisfy(name -> assertThat(published).containsPattern("(?m)^" + name + "[ {]"));
    }

    @Test
    void aDatabaseThatIsPutBackUnderTheServiceRepeatsNothingAndMissesNothing() throws SQLException {
        hook.answer(503);
        trial.setContacts(Map.of("webhooks", List.of(hook.contact())));
        String alert = Toxic.fireSafetyRule(trial);
        Wait.untilAsserted(() -> assertThat(Toxic.receipts(trial, alert)).contains("failing " + hook.nameIn(trial)));
        try (Connection database = stack.database()) {
            NotificationBackup backup = NotificationBackup.take(database);
            hook.answer(204);
            Toxic.awaitAllSent(trial, hook.url());
            trial.submit("site", Map.of("type", "dlt-reported", "patient", "P99", "date", Toxic.START.toString()));
            Toxic.awaitAllSent(trial, hook.url());

            backup.putBack();
        }
        stack.admin().post(trial.path("/contacts/test"), null).ok();
        Toxic.awaitAllSent(trial, hook.url());

        Wait.until("nothing is owed", () -> owed() == 0);
        assertThat(hook.taken()).hasSameSizeAs(trial.alerts());
    }

    private long owed() throws SQLException {
        try (Connection database = stack.database();
                PreparedStatement query = database.prepareStatement(
                        "select count(*) from notification.delivery where due_at is not null and alert like ?")) {
            query.setString(1, trial.id() + "-%");
            ResultSet count = query.executeQuery();
            count.next();
            return count.getLong(1);
        }
    }

    private static List<Webhooks.Call> callsAbout(String alert, Webhooks.Hook receiver) {
        return receiver.calls().stream()
                .filter(call -> call.alert().equals(alert))
                .toList();
    }

    private static Predicate<Mailbox.Mail> about(String alert) {
        return mail -> alert.equals(mail.header("DoseLedger-Alert"));
    }
}
