package org.doseledger.system.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.Mailbox;
import org.doseledger.system.harness.Reply;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Toxic;
import org.doseledger.system.harness.Trial;
import org.doseledger.system.harness.Wait;
import org.doseledger.system.harness.Webhooks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Setting contacts, testing them, and what their receivers may answer. */
@ExtendWith(SharedStack.class)
class ContactsIT {
    private final Stack stack;
    private final Trial trial;
    private final Webhooks.Hook hook;

    ContactsIT(Stack stack) {
        this.stack = stack;
        this.trial = stack.open(Toxic.DESIGN);
        this.hook = stack.webhooks().newHook();
    }

    @Test
    void aTestAlertGoesToEveryContactAndSaysWhatBecameOfIt() {
        stack.admin().get(trial.path("/contacts/test")).expect(404);
        assertThat(stack.admin()
                        .post(trial.path("/contacts/test"), null)
                        .expect(409)
                        .text())
                .contains("no-contacts");
        String nurse = Mailbox.newAddress();
        String director = Mailbox.newAddress();
        Webhooks.Hook gone = stack.webhooks().newHook().answer(410);
        trial.setContacts(Map.of(
                "webhooks",
                List.of(hook.contact(), gone.contact()),
                "sites",
                List.of(Map.of("site", "Leeds", "emails", List.of(nurse))),
                "escalation",
                Map.of("emails", List.of(director))));

        JsonNode answer = stack.admin().post(trial.path("/contacts/test"), null).ok();

        assertThat(answer.path("deliveries")).hasSize(4);
        Wait.untilAsserted(() -> assertThat(
                        stack.admin().get(trial.path("/contacts/test")).ok().path("deliveries"))
                .extracting(delivery -> delivery.path("status").asText() + " "
                        + delivery.path("recipient").asText())
                .containsExactly(
                        "sent " + nurse,
                        "sent " + director,
                        "sent " + hook.nameIn(trial),
                        "gone " + gone.nameIn(trial)));
        assertThat(hook.calls())
                .singleElement()
                .matches(call -> call.kind().equals("test")
                        && call.alert().equals(answer.path("alert").asText()));
        assertThat(stack.mail().to(nurse))
                .singleElement()
                .matches(mail -> mail.subject().endsWith("Test alert"));
    }

    @Test
    void aWebhookThatHasGoneIsNeitherRetriedNorRemindedAndItsAlertIsEscalatedAtOnce() {
        Webhooks.Hook gone = stack.webhooks().newHook().answer(410);
        trial.setContacts(Map.of(
                "webhooks",
                List.of(gone.contact()),
                "escalation",
                Map.of("webhooks", List.of(hook.contact())),
                "remindAfterSeconds",
                1));

        String alert = Toxic.fireSafetyRule(trial);

        Wait.until("an escalation and two reminders", () -> hook.calls().size() >= 3);
        assertThat(hook.calls().get(0).json().path("type").asText()).isEqualTo("alert.escalated");
        assertThat(gone.calls())
                .extracting(Webhooks.Call::alert)
                .contains(alert)
                .doesNotHaveDuplicates();
        assertThat(Toxic.receipts(trial, alert)).containsOnlyOnce("gone " + gone.nameIn(trial));
        trial.setContacts(Map.of());
    }

    @Test
    void aReceiverThatAsksForAPauseGetsIt() {
        hook.busyFor(4);
        trial.setContacts(Map.of("webhooks", List.of(hook.contact())));
        trial.enrol("P01", Toxic.START);
        trial.dlt("P01", Toxic.START.plusDays(5));
        Wait.until("the first attempt", () -> !hook.calls().isEmpty());
        Webhooks.Call refused = hook.calls().get(0);
        hook.answer(204);

        Webhooks.Call taken = hook.await(call -> call.id().equals(refused.id()));

        assertThat(Duration.ofNanos(taken.nanos() - refused.nanos())).isGreaterThanOrEqualTo(Duration.ofSeconds(4));
    }

    @Test
    void aChatGetsItsOwnPayloadAndItsAddressIsKeptNowhere() throws SQLException {
        Webhooks.Hook teams = stack.webhooks().newHook();
        trial.setContacts(Map.of(
                "webhooks",
                List.of(
                        Map.of("url", hook.url(), "payload", "slack"),
                        Map.of("url", teams.url(), "payload", "teams"))));
        trial.enrol("P01", Toxic.START);
        trial.submit(
                        "site",
                        Map.of(
                                "type",
                                "dlt-reported",
                                "patient",
                                "P01",
                                "date",
                                Toxic.START.toString(),
                                "term",
                                "<!channel>"))
                .ok();

        assertThat(hook.await(call -> call.body().contains("&lt;!channel&gt;")).body())
                .doesNotContain("<!");
        assertThat(teams.await(call -> call.body().contains("<!channel>"))
                        .json()
                        .at("/attachments/0/content/type")
                        .asText())
                .isEqualTo("AdaptiveCard");
        Toxic.awaitAllSent(trial, hook.url());
        String path = URI.create(hook.url()).getPath().substring(1);
        assertThat(stack.admin()
                        .get(trial.path("/contacts"))
                        .ok()
                        .at("/webhooks/0/url")
                        .asText())
                .isEqualTo(hook.url());
        assertThat(trial.events().toString()).contains(hook.nameIn(trial)).doesNotContain(path);
        assertThat(Checkout.read(stack.data().resolve("logs/notification.log"))).doesNotContain(path);
        try (Connection database = stack.database();
                ResultSet kept = database.createStatement()
                        .executeQuery("select contacts from notification.trial where id = '" + trial.id() + "'")) {
            assertThat(kept.next()).isTrue();
            assertThat(kept.getString(1)).doesNotContain(path);
        }
    }

    @Test
    void anAddressThatCanNeverBeDeliveredIsRefused() {
        Reply refusal = stack.admin()
                .put(trial.path("/contacts"), Map.of("escalation", Map.of("emails", List.of("chair@example.org."))));

        assertThat(refusal.status()).isBetween(400, 422);
        assertThat(refusal.text()).contains("chair@example.org.", "can never reach");
        assertThat(trial.events("contacts-set")).isEmpty();
    }

    @Test
    void aDecisionIsSentAndEndsTheRemindersOfTheAlertThatItAnswers() throws Exception {
        String leeds = Mailbox.newAddress();
        trial.setContacts(Map.of(
                "webhooks",
                List.of(hook.contact()),
                "sites",
                List.of(Map.of("site", "LEEDS", "emails", List.of(leeds))),
                "remindAfterSeconds",
                1));
        trial.submit(
                        "site",
                        Map.of(
                                "type",
                                "patient-enrolled",
                                "patient",
                                "P01",
                                "date",
                                Toxic.START.toString(),
                                "site",
                                "Leeds"))
                .ok();
        trial.submit(
                        "site",
                        Map.of(
                                "type",
                                "adverse-event-reported",
                                "patient",
                                "P01",
                                "date",
                                Toxic.START.plusDays(2).toString(),
                                "term",
                                "Rash",
                                "grade",
                                3,
                                "suspectedDlt",
                                true))
                .ok();
        hook.await(call -> call.kind().equals("dlt-suspected")
                && call.json().path("type").asText().equals("alert.repeated"));

        trial.submit(
                        "committee",
                        Map.of(
                                "type",
                                "committee-decided",
                                "arm",
                                "ENT-CAP",
                                "decision",
                                "stop",
                                "reason",
                                "Too toxic",
                                "recommendation",
                                trial.recommendation("ENT-CAP").path("seq").asLong()))
                .ok();

        hook.await(call -> call.kind().equals("committee-decision"));
        stack.mail().await(leeds, mail -> mail.header("DoseLedger-Kind").equals("committee-decision"));
        Wait.until("three intervals pass with no reminder", () -> {
            int before = hook.calls().size();
            Thread.sleep(3_000);
            return hook.calls().size() == before;
        });
    }
}
