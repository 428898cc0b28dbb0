package org.doseledger.system.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import no.nav.security.mock.oauth2.MockOAuth2Server;
import no.nav.security.mock.oauth2.OAuth2Config;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.wire.Authorities;
import org.doseledger.formats.wire.MasterKey;
import org.doseledger.formats.wire.Topics;
import org.doseledger.formats.wire.WebhookSeals;
import org.doseledger.standalone.part.Broker;
import org.doseledger.standalone.part.Part;
import org.doseledger.standalone.part.Ports;
import org.doseledger.standalone.part.Postgres;
import org.doseledger.standalone.part.Service;
import org.doseledger.system.harness.Api;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.Deployment;
import org.doseledger.system.harness.Toxic;
import org.doseledger.system.harness.Trial;
import org.doseledger.system.harness.Wait;
import org.doseledger.system.harness.Webhooks;
import org.doseledger.system.pages.Person;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The two services, by settings alone, against a broker and a database that demand TLS and a login. */
class ProductionIT {
    private static final String STORE_PASSWORD = "changeit";

    private static Deployment deployment;
    private static Webhooks webhooks;
    private static MockOAuth2Server provider;
    private static Path certificate;
    private static Part decision;
    private static Api api;

    @BeforeAll
    static void deploy() throws Exception {
        deployment = new Deployment("production");
        webhooks = new Webhooks();
        Path store = deployment.folder.resolve("server.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-alias",
                        "server",
                        "-dname",
                        "CN=127.0.0.1",
                        "-ext",
                        "SAN=ip:127.0.0.1",
                        "-keystore",
                        store.toString(),
                        "-storepass",
                        STORE_PASSWORD)
                .start();
        assertThat(keytool.waitFor()).isZero();
        KeyStore keys = KeyStore.getInstance(store.toFile(), STORE_PASSWORD.toCharArray());
        certificate = deployment.pem(
                "ca.pem", "CERTIFICATE", keys.getCertificate("server").getEncoded());
        Path key = deployment.pem(
                "server.key",
                "PRIVATE KEY",
                keys.getKey("server", STORE_PASSWORD.toCharArray()).getEncoded());

        Part broker = secureBroker(store, certificate);
        broker.start();
        Deployment.start(List.of(secureDatabase(certificate, key)));
        broker.awaitReady();
        deployment.settings.put(
                "DOSELEDGER_MAIL_DIR", deployment.folder.resolve("mail").toString());
        deployment.settings.putAll(secureProvider(store));
        Service service = deployment.service("decision", "1", Map.of());
        decision = deployment.part(service);
        Deployment.start(List.of(decision));
        api = new Api(service.address(), deployment.adminToken);
    }

    @AfterAll
    static void end() {
        deployment.close();
        webhooks.close();
        provider.shutdown();
    }

    @Test
    void theBrokerAndTheDatabaseDemandTlsAndALogin() {
        Map<String, Object> wrongPassword = deployment.kafka().connection();
        wrongPassword.put(
                "sasl.jaas.config", Broker.login(Broker.SERVICE_USER, "wrong").get("sasl.jaas.config"));
        Map<String, Object> untrusting = deployment.kafka().connection();
        untrusting.keySet().removeIf(name -> name.startsWith("ssl."));

        Map.of(wrongPassword, SaslAuthenticationException.class, untrusting, SslAuthenticationException.class)
                .forEach((client, refusal) -> {
                    try (Admin admin = Admin.create(client)) {
                        assertThatThrownBy(() -> admin.listTopics().names().get())
                                .hasCauseInstanceOf(refusal);
                    }
                });
        assertThatThrownBy(() -> DriverManager.getConnection(
                        deployment.postgres.url() + "?sslmode=disable", Postgres.USER, deployment.postgres.password()))
                .hasMessageContaining("no encryption");
    }

    @Test
    void peopleSignInAtAProviderWhoseCertificateIsFromAPrivateAuthority() throws Exception {
        api.admin()
                .post(
                        "/api/users",
                        Map.of(
                                "username",
                                "chair@example.org",
                                "name",
                                "Chair",
                                "grants",
                                List.of(Map.of("roles", List.of("committee")))))
                .expect(201);
        Person chair = new Person(api, "chair@example.org");
        URI signIn =
                URI.create(chair.get("/oidc/login?next=/account").expect(303).header("Location"));
        assertThat(signIn).hasScheme("https");

        URI back = URI.create(HttpClient.newBuilder()
                .sslContext(Authorities.only("the authority", certificate.toString()))
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .send(HttpRequest.newBuilder(signIn).build(), HttpResponse.BodyHandlers.discarding())
                .headers()
                .firstValue("Location")
                .orElseThrow());
        chair.get(chair.get(back.getPath() + "?" + back.getRawQuery())
                        .expect(303)
                        .header("Location"))
                .expect(303);

        assertThat(chair.page("/account").text()).contains("chair@example.org");
    }

    @Test
    void neitherServiceStartsWithoutItsKeys() throws IOException {
        assertRefuses("decision", "DOSELEDGER_MASTER_KEY", "", "DOSELEDGER_MASTER_KEY is not set");
        assertRefuses("decision", "DOSELEDGER_CHECKPOINT_KEY_FILE", "", "DOSELEDGER_CHECKPOINT_KEY_FILE is not set");
        assertRefuses("notification", "DOSELEDGER_MASTER_KEY", "c2hvcnQ=", "DOSELEDGER_MASTER_KEY has 5 bytes");
        assertRefuses("notification", "DOSELEDGER_MAIL_DIR", "", "Mail has nowhere to go");
    }

    @Test
    void neitherServiceStartsOnATopicThatWouldExpireEvents() throws Exception {
        deployment.createTopic(
                "weekly.events", deployment.kafka().topics().partitions(), Map.of("retention.ms", "604800000"));
        for (String module : List.of("decision", "notification")) {
            assertRefuses(module, "DOSELEDGER_KAFKA_PREFIX", "weekly", "Topic weekly.events would expire records");
        }
    }

    @Test
    void aTopicThatAllowsAnUncleanElectionIsRefused() throws Exception {
        Topics topics = new Topics("unclean", 1);
        deployment.createTopic(topics.submissions(), 1, Map.of("unclean.leader.election.enable", "true"));

        try (Admin admin = Admin.create(deployment.kafka().connection())) {
            assertThatThrownBy(() -> topics.prepare(admin))
                    .hasMessageContaining("unclean.leader.election.enable must be false");
        }
    }

    @Test
    void anAlertOutlastsAWrongKeyAKillAndTheLossOfTheSchemaAndArrivesOnce() throws Exception {
        Webhooks.Hook hook = webhooks.newHook();
        Webhooks.Hook late = webhooks.newHook().answer(503);
        Trial trial = api.open(Toxic.DESIGN);
        String secret = trial.setContacts(Map.of("webhooks", List.of(hook.contact(), late.contact())))
                .at("/webhooks/0/secret")
                .asText();
        String alert = Toxic.fireSafetyRule(trial);

        Service mistaken =
                deployment.service("notification", "1", Map.of("DOSELEDGER_MASTER_KEY", Deployment.newMasterKey()));
        Part notification = started(mistaken);
        Wait.until(
                "it has read past every event",
                () -> !deployment
                        .sql("select 1 from notification.bookmark where skipped_under is not null")
                        .isEmpty());
        assertThat(new Client(mistaken.address(), null).get("/q/metrics").text())
                .containsPattern("doseledger_notification_unsigned_records_total [1-9]");
        assertThat(hook.calls()).isEmpty();
        notification.stop();

        // As in the middle of a rotation: a new key first, and the old one after it.
        String both = Deployment.newMasterKey() + "," + deployment.settings.get("DOSELEDGER_MASTER_KEY");
        decision.stop();
        deployment.settings.put("DOSELEDGER_MASTER_KEY", both);
        Service rotated = deployment.service("decision", "1", Map.of());
        decision = deployment.part(rotated);
        decision.start();
        notification = started(deployment.service("notification", "1", Map.of()));
        decision.awaitReady();
        api = new Api(rotated.address(), deployment.adminToken);
        Trial same = new Trial(api, trial.id(), trial.design());
        assertThat(hook.await(call -> call.alert().equals(alert)).signedWith(secret))
                .isTrue();
        Toxic.awaitAllSent(same, hook.url());
        Wait.until(
                "the addresses are sealed under the new key",
                () -> same.events("contacts-set").size() == 2);
        Wait.untilAsserted(() -> assertThat(Toxic.receipts(same, alert)).contains("failing " + late.nameIn(trial)));

        notification.signal("KILL");
        notification.stop();
        deployment.sql("drop schema notification cascade");
        late.answer(204);
        Deployment.start(List.of(notification));

        Toxic.awaitAllSent(same, late.url());
        assertThat(late.taken()).hasSameSizeAs(same.alerts());
        assertThat(hook.calls()).as("nothing old is sent again").hasSameSizeAs(same.alerts());
        ContactsSet resealed = EventJson.bind(same.events("contacts-set").get(1).path("data"), ContactsSet.class);
        assertThat(new WebhookSeals(MasterKey.parse(both.split(",", 2)[0]), trial.id())
                        .address(resealed.webhooks().get(0)))
                .contains(hook.url());
        notification.stop();
    }

    private static Part started(Service service) {
        Part part = deployment.part(service);
        Deployment.start(List.of(part));
        return part;
    }

    private static void assertRefuses(String module, String setting, String value, String sentence) throws IOException {
        List<String> said = new ArrayList<>();
        Part part = deployment.part(deployment.service(module, "refusing", Map.of(setting, value)));

        assertThat(Assertions.assertTimeoutPreemptively(Duration.ofMinutes(3), () -> part.run(said::add)))
                .as("%s", said)
                .isEqualTo(2);
        assertThat(said).anyMatch(line -> line.contains(sentence));
    }

    /** The services are told of the TLS listener alone, and Kafka tells a client of no other. */
    /** Gives the settings that name it. */
    private static Map<String, String> secureProvider(Path store) {
        provider = new MockOAuth2Server(OAuth2Config.Companion.fromJson("""
                {"httpServer": {"type": "MockWebServerWrapper",
                   "ssl": {"keystoreFile": "%s", "keystorePassword": "%2$s", "keyPassword": "%2$s"}},
                 "tokenCallbacks": [{"issuerId": "unit", "requestMappings": [{"requestParam": "grant_type", "match": "*",
                   "claims": {"sub": "1", "aud": ["doseledger"], "email": "chair@example.org", "email_verified": true}}]}]}
                """.formatted(store, STORE_PASSWORD)));
        int port = Ports.free();
        provider.start(InetAddress.getLoopbackAddress(), port);
        return Map.of(
                "DOSELEDGER_OIDC_ISSUER",
                "https://127.0.0.1:" + port + "/unit",
                "DOSELEDGER_OIDC_CLIENT_ID",
                "doseledger",
                "DOSELEDGER_OIDC_CLIENT_SECRET",
                "a-test-secret",
                "DOSELEDGER_OIDC_CA_FILE",
                certificate.toString());
    }

    private static Part secureBroker(Path store, Path certificate) throws IOException {
        Broker.Node node = new Broker.Node(1, Ports.free(), Ports.free());
        Map<String, String> plain = Broker.settings(
                node, List.of(node), deployment.kafkaPassword, UUID.randomUUID().toString());
        String address = Ports.LOOPBACK + ":" + Ports.free();
        Map<String, String> client = new HashMap<>(Broker.login(Broker.SERVICE_USER, deployment.kafkaPassword));
        client.putAll(Map.of(
                "security.protocol",
                "SASL_SSL",
                "ssl.truststore.type",
                "PEM",
                "ssl.truststore.location",
                certificate.toString()));
        deployment.connectKafka(address, client);
        return deployment.broker(
                node,
                List.of(node),
                Map.of(
                        "listeners",
                        plain.get("listeners") + ",SECURE://" + address,
                        "listener.security.protocol.map",
                        plain.get("listener.security.protocol.map") + ",SECURE:SASL_SSL",
                        "listener.name.secure.plain.sasl.jaas.config",
                        plain.get("listener.name.client.plain.sasl.jaas.config"),
                        "ssl.keystore.type",
                        "PKCS12",
                        "ssl.keystore.location",
                        store.toString(),
                        "ssl.keystore.password",
                        STORE_PASSWORD));
    }

    private static Part secureDatabase(Path certificate, Path key) throws IOException {
        Postgres postgres = deployment.postgres;
        postgres.prepare();
        Files.writeString(
                postgres.folder().resolve("postgresql.auto.conf"),
                "ssl=on\nssl_cert_file='" + certificate + "'\nssl_key_file='" + key + "'\n");
        Files.writeString(postgres.folder().resolve("pg_hba.conf"), "hostssl all all 127.0.0.1/32 scram-sha-256\n");
        deployment.settings.put(
                "DOSELEDGER_DB_URL", postgres.url() + "?sslmode=verify-full&sslrootcert=" + certificate);
        return deployment.part(postgres);
    }
}
