package org.doseledger.notification.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.wire.Authorities;
import org.doseledger.formats.wire.MasterKey;
import org.doseledger.formats.wire.WebhookHosts;
import org.doseledger.notification.alerts.Purpose;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MailChannelTest {
    private static final String TO = "chair@example.org";

    @TempDir
    static Path keys;

    private static GreenMail server;

    @BeforeAll
    static void startServer() throws Exception {
        Path store = keys.resolve("server.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-alias",
                        "server",
                        "-dname",
                        "CN=test",
                        "-ext",
                        "SAN=ip:127.0.0.1",
                        "-keystore",
                        store.toString(),
                        "-storepass",
                        "changeit")
                .start();
        assertThat(keytool.waitFor()).isZero();
        byte[] certificate = KeyStore.getInstance(store.toFile(), "changeit".toCharArray())
                .getCertificate("server")
                .getEncoded();
        Files.writeString(
                keys.resolve("ca.pem"),
                "-----BEGIN CERTIFICATE-----\n" + Base64.getMimeEncoder().encodeToString(certificate)
                        + "\n-----END CERTIFICATE-----\n");
        System.setProperty("greenmail.tls.keystore.file", store.toString());
        System.setProperty("greenmail.tls.keystore.password", "changeit");
        server = new GreenMail(Stream.of("smtp", "smtps")
                .map(protocol -> new ServerSetup(0, "127.0.0.1", protocol))
                .peek(setup -> setup.setServerStartupTimeout(60_000))
                .toArray(ServerSetup[]::new));
        server.start();
        server.setUser("alerts@example.org", "alerts", "right");
    }

    @AfterAll
    static void stopServer() {
        server.stop();
    }

    @BeforeEach
    void emptyMailboxes() throws Exception {
        server.purgeEmailFromAllMailboxes();
    }

    @Test
    void mailGoesOverTlsWithALoginInTextAndHtmlAndLinksToTheArm() throws Exception {
        assertThat(channel(Map.of()).send(Notices.to(TO))).isEqualTo(Channel.Result.SENT);

        MimeMessage mail = server.getReceivedMessages()[0];
        assertThat(mail.getSubject()).isEqualTo("[T] Safety alert: Arm A: enrolment is held");
        assertThat(body(mail, 0)).contains("Dose 1 is too toxic.", "https://doses.example.org/trials/T/arms/A%201");
        assertThat(body(mail, 1)).contains("<a href=\"https://doses.example.org/trials/T/arms/A%201?alert=T-7\">");
    }

    @Test
    void startTlsIsTheDefault() throws Exception {
        try (StartTlsFront front = new StartTlsFront(server.getSmtp().getPort())) {
            channel(Map.of("SMTP_SECURITY", "", "SMTP_PORT", Integer.toString(front.port())))
                    .send(Notices.to(TO));
        }

        assertThat(server.getReceivedMessages()).hasSize(1);
    }

    @Test
    void nothingIsSentWithAWrongPasswordAnUnknownCertificateAnotherNameOrNoTls() {
        Map<Map<String, String>, String> causes = Map.of(
                Map.of("SMTP_PASSWORD", "wrong"), "535",
                Map.of("SMTP_CA_FILE", ""), "certification path",
                Map.of("SMTP_HOST", "localhost"), "localhost",
                Map.of(
                                "SMTP_SECURITY",
                                "",
                                "SMTP_PORT",
                                Integer.toString(server.getSmtp().getPort())),
                        "STARTTLS");

        causes.forEach((settings, cause) ->
                assertThatThrownBy(() -> channel(settings).send(Notices.to(TO))).hasMessageContaining(cause));
        assertThat(server.getReceivedMessages()).isEmpty();
    }

    @Test
    void usersTextStaysTextInHeadersAndInHtml() throws Exception {
        String title = "Müller ≥ 3\r\nBcc: other@example.org =?utf-8?q?x?=";
        channel(Map.of())
                .send(Notices.of(TO, title, "<script>alert(1)</script> & \"more\"", Purpose.RAISED, Notices.RAISED));

        assertThat(server.getReceivedMessages()).hasSize(1);
        MimeMessage mail = server.getReceivedMessages()[0];
        assertThat(mail.getHeader("Bcc")).isNull();
        assertThat(mail.getSubject()).isEqualTo("[T] Safety alert: Müller ≥ 3 Bcc: other@example.org = ?utf-8?q?x?=");
        assertThat(body(mail, 0)).contains("<script>alert(1)</script> & \"more\"");
        assertThat(body(mail, 1))
                .contains("&lt;script&gt;", "&amp; &quot;more&quot;", "&lt;b&gt;trial")
                .doesNotContain("<script", "<b>");
    }

    @Test
    void withNoServerMailIsOneFileHoweverOftenItIsTried(@TempDir Path folder) throws Exception {
        MailChannel channel = channel(Map.of("SMTP_HOST", "", "MAIL_DIR", folder.toString()));

        channel.send(Notices.to(TO));
        assertThat(channel.send(Notices.to(TO)).status()).isEqualTo(DeliveryReported.Status.NOT_EMAILED);

        assertThat(folder.toFile().list())
                .singleElement()
                .asString()
                .startsWith("T-7-")
                .endsWith(".eml");
        MimeMessage mail = new MimeMessage(
                null,
                new ByteArrayInputStream(
                        Files.readAllBytes(folder.toFile().listFiles()[0].toPath())));
        assertThat(mail.getHeader("To")).containsExactly(TO);
        assertThat(body(mail, 0)).contains("Dose 1 is too toxic.");
    }

    @Test
    void aWebhookUnderAPrivateAuthorityIsReachedOnlyOnceThatIsTrusted() throws Exception {
        KeyManagerFactory own = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        own.init(
                KeyStore.getInstance(keys.resolve("server.p12").toFile(), "changeit".toCharArray()),
                "changeit".toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(own.getKeyManagers(), null, null);
        HttpsServer receiver = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.setHttpsConfigurator(new HttpsConfigurator(tls));
        receiver.createContext("/", exchange -> {
            exchange.getRequestBody().readAllBytes();
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        receiver.start();
        try {
            Notice notice =
                    Notices.to("https://127.0.0.1:" + receiver.getAddress().getPort() + "/hook");
            SSLContext trust = Authorities.besideJavas(
                    "DOSELEDGER_WEBHOOK_CA_FILE", keys.resolve("ca.pem").toString());

            assertThatThrownBy(() -> webhooks(Optional.empty()).send(notice))
                    .hasMessageContaining("certification path");
            assertThat(webhooks(Optional.of(trust)).send(notice)).isEqualTo(Channel.Result.SENT);
        } finally {
            receiver.stop(0);
        }
    }

    @Test
    void aBadSettingIsNamed() {
        Map.of(
                        "SMTP_HOST",
                        "",
                        "SMTP_FROM",
                        "nobody",
                        "SMTP_PORT",
                        "99999",
                        "SMTP_CONNECTIONS",
                        "0",
                        "SMTP_OAUTH_TOKEN_URL",
                        "http://login.example.org/token",
                        "SMTP_SECURITY",
                        "ssl",
                        "SMTP_USER",
                        "",
                        "SMTP_CA_FILE",
                        "absent.pem")
                .forEach((name, value) -> assertThatThrownBy(() -> channel(Map.of(name, value)))
                        .isInstanceOf(InvalidInput.class)
                        .hasMessageContaining("DOSELEDGER_" + name));
    }

    private static MailChannel channel(Map<String, String> changes) {
        Map<String, String> settings = new HashMap<>(Map.of(
                "SMTP_HOST", "127.0.0.1",
                "SMTP_PORT", Integer.toString(server.getSmtps().getPort()),
                "SMTP_SECURITY", "tls",
                "SMTP_CA_FILE", keys.resolve("ca.pem").toString(),
                "SMTP_FROM", "DoseLedger <alerts@example.org>",
                "SMTP_USER", "alerts",
                "SMTP_PASSWORD", "right"));
        settings.putAll(changes);
        return new MailChannel(
                MailSettings.of(name -> Optional.ofNullable(settings.get(name)).filter(value -> !value.isEmpty())),
                "https://doses.example.org");
    }

    private static String body(MimeMessage mail, int part) throws Exception {
        return (String) ((Multipart) mail.getContent()).getBodyPart(part).getContent();
    }

    private static WebhookChannel webhooks(Optional<SSLContext> trust) {
        return new WebhookChannel(
                WebhookHosts.parse("127.0.0.1"),
                trust,
                MasterKey.parse(Base64.getEncoder().encodeToString(new byte[32])),
                "https://doses.example.org");
    }
}
