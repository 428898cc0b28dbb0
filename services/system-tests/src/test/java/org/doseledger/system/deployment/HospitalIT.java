package org.doseledger.system.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.net.InetAddress;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import no.nav.security.mock.oauth2.MockOAuth2Server;
import org.doseledger.standalone.part.Part;
import org.doseledger.standalone.part.Ports;
import org.doseledger.standalone.part.Postgres;
import org.doseledger.standalone.part.Service;
import org.doseledger.system.harness.Api;
import org.doseledger.system.harness.Cable;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.Deployment;
import org.doseledger.system.harness.Mailbox;
import org.doseledger.system.harness.NotificationBackup;
import org.doseledger.system.harness.Toxic;
import org.doseledger.system.harness.Trial;
import org.doseledger.system.harness.Wait;
import org.doseledger.system.harness.Webhooks;
import org.doseledger.system.pages.Person;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Both services on {@link ManagedServices}, from their very first start. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class HospitalIT {
    private static Deployment deployment;
    private static MockOAuth2Server issuer;
    private static Mailbox mail;
    private static Cable toMail;
    private static Part decision;
    private static List<Part> notifications;
    private static Api api;

    @BeforeAll
    static void deploy() throws Exception {
        assumeTrue(
                Files.exists(ManagedServices.PGBOUNCER) || System.getenv("CI") != null, "PgBouncer is not installed");
        deployment = new Deployment("hospital");
        issuer = new MockOAuth2Server();
        issuer.start(InetAddress.getLoopbackAddress(), Ports.free());
        ManagedServices.kafka(deployment, issuer);
        ManagedServices.database(deployment);
        int smtpPort = Ports.free();
        mail = new Mailbox(smtpPort, "smtp");
        toMail = new Cable(smtpPort);
        Map<String, String> smtp = new HashMap<>(mail.settings());
        smtp.put("DOSELEDGER_SMTP_PORT", Integer.toString(toMail.port()));
        deployment.settings.put("DOSELEDGER_WARM_UP_SECONDS", "5");
        // Compose passes on what is not set as empty.
        Service deciding = deployment.service(
                "decision",
                "1",
                Map.of(
                        "DOSELEDGER_SESSION_IDLE",
                        "",
                        "DOSELEDGER_SESSION_LIFETIME",
                        "",
                        "DOSELEDGER_OIDC_CLAIM",
                        "",
                        "DOSELEDGER_OIDC_ISSUER",
                        ""));
        decision = deployment.part(deciding);
        notifications = Stream.of("1", "2")
                .map(replica -> deployment.part(deployment.service("notification", replica, smtp)))
                .toList();
        Deployment.start(
                Stream.concat(Stream.of(decision), notifications.stream()).toList());
        api = new Api(deciding.address(), deployment.adminToken);
    }

    @AfterAll
    static void end() {
        if (deployment != null) {
            deployment.close();
            issuer.shutdown();
            toMail.close();
            mail.close();
        }
    }

    @Test
    @Order(0)
    void theWarmUpLeavesNoTrace() throws Exception {
        Wait.untilAsserted(() -> assertThat(Checkout.read(decision.log()))
                .contains("Warmed up on")
                .doesNotContain("Warming up failed"));
        try (Connection database =
                        DriverManager.getConnection(deployment.postgres.url(), Postgres.USER, ManagedServices.AWKWARD);
                ResultSet kept = database.createStatement().executeQuery("""
                    select (select count(*) from decision.ledger_event) + (select count(*) from decision.verdict)
                        + (select count(*) from decision.trial) + (select sum(next_offset + verdicts) from decision.intake_position)
                        + (select count(*) from decision.access_log where action <> 'token-issued')""")) {
            assertThat(kept.next()).isTrue();
            assertThat(kept.getLong(1)).isZero();
        }
    }

    @Test
    @Order(1)
    void twoReplicasTogetherOpenNoMoreThanThreeMailConnections() {
        Trial trial = api.open(Toxic.DESIGN);
        String[] committee = Stream.generate(Mailbox::newAddress).limit(5).toArray(String[]::new);
        trial.setContacts(Map.of("emails", committee));
        toMail.delay(Duration.ofMillis(600));

        Toxic.fireSafetyRule(trial);

        Toxic.awaitAllSent(trial, committee);
        assertThat(toMail.mostAtOnce()).isBetween(2, 3);
        assertThat(mail.all()).hasSize(committee.length * trial.alerts().size());
    }

    @Test
    @Order(2)
    void aFirstStartLogsNoErrorAndWarnsOfATopicThatCanLoseRecords() {
        for (Part service : List.of(decision, notifications.get(0))) {
            assertThat(Checkout.read(service.log()))
                    .doesNotContain(" ERROR ", "UnknownTopic", "UNKNOWN_TOPIC", "Authorization")
                    .contains("a power cut can lose an acknowledged record");
        }
    }

    @Test
    @Order(3)
    void aRestoredDatabaseThatCannotReadTheTopicRepeatsOnlyOpenSafetyAlerts() throws Exception {
        Map<String, String> settings = deployment.settings;
        try (Webhooks webhooks = new Webhooks();
                Cable toKafka = new Cable(Integer.parseInt(
                        settings.get("DOSELEDGER_KAFKA_BOOTSTRAP").split(":", 2)[1]));
                Connection database = DriverManager.getConnection(
                        deployment.postgres.url(), Postgres.USER, ManagedServices.AWKWARD)) {
            Webhooks.Hook hook = webhooks.newHook().answer(503);
            Trial trial = api.open(Toxic.DESIGN);
            trial.setContacts(Map.of("webhooks", List.of(hook.contact())));
            String alert = Toxic.fireSafetyRule(trial);
            Wait.untilAsserted(
                    () -> assertThat(Toxic.receipts(trial, alert)).contains("failing " + hook.nameIn(trial)));
            NotificationBackup backup = NotificationBackup.take(database);
            hook.answer(204);
            Toxic.awaitAllSent(trial, hook.url());
            notifications.forEach(Part::stop);
            backup.putBack();
            int before = hook.calls().size();
            toKafka.cut();

            deployment
                    .part(deployment.service(
                            "notification",
                            "1",
                            Map.of(
                                    "DOSELEDGER_KAFKA_BOOTSTRAP",
                                    "127.0.0.1:" + toKafka.port(),
                                    "DOSELEDGER_MAIL_DIR",
                                    deployment.folder.resolve("mail").toString())))
                    .start();

            Wait.until(
                    "the safety alert is sent all the same", () -> hook.calls().size() > before);
            toKafka.mend();
            String nurse = Mailbox.newAddress();
            trial.setContacts(Map.of("emails", List.of(nurse)));
            Wait.untilAsserted(() -> assertThat(Toxic.receipts(trial, alert))
                    .contains("not-emailed " + nurse)
                    .doesNotContain("sent " + nurse));
            assertThat(hook.calls().stream().skip(before))
                    .allMatch(call -> call.json().at("/data/safety").asBoolean());
            assertThat(Person.hired(trial, "admin")
                            .signedIn()
                            .page("/trials/" + trial.id() + "/contacts")
                            .text())
                    .contains("Nobody is being told of this trial's alerts. No mail server is set");
        }
    }
}
