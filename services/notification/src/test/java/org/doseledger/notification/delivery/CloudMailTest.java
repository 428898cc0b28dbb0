package org.doseledger.notification.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Against a stand-in for Exchange Online and its token endpoint, which take no password and may be slow. */
class CloudMailTest {
    private static final String MAILBOX = "alerts@example.org";
    private static final String SECRET = "a$$b&c=${d}";
    private static final int TIMEOUT_MILLIS = 1_000;

    private final ServerSocket smtp = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    private final HttpServer tokens = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final AtomicInteger issued = new AtomicInteger();
    private final AtomicInteger taken = new AtomicInteger();
    private volatile String goodToken = "token-1";
    private volatile String slowAfter = "nothing";

    CloudMailTest() throws IOException {
        tokens.createContext("/", this::issue);
        tokens.start();
        Thread server = new Thread(() -> {
            while (!smtp.isClosed()) {
                try (Socket client = smtp.accept()) {
                    converse(client);
                } catch (IOException | InterruptedException hungUp) {
                    continue;
                }
            }
        });
        server.setDaemon(true);
        server.start();
    }

    @AfterEach
    void stop() throws IOException {
        smtp.close();
        tokens.stop(0);
    }

    @Test
    void oneTokenServesManyMailsAndIsReplacedWhenItIsRefused() throws Exception {
        MailChannel channel = channel(SECRET);
        channel.send(Notices.to("a@example.org"));
        channel.send(Notices.to("b@example.org"));
        assertThat(issued).hasValue(1);

        goodToken = "token-2";
        assertThatThrownBy(() -> channel.send(Notices.to("c@example.org"))).hasMessageContaining("535");
        channel.send(Notices.to("c@example.org"));

        assertThat(taken).hasValue(3);
    }

    @Test
    void aWrongClientSecretIsNamedAndNotQuoted() {
        assertThatThrownBy(() -> channel("mistaken").send(Notices.to("a@example.org")))
                .hasMessageContaining("401 invalid_client")
                .hasMessageNotContaining("mistaken");
    }

    @Test
    void aServerThatIsSlowOnceItHasTheMessageIsWaitedFor() throws Exception {
        slowAfter = ".";

        assertThat(channel(SECRET).send(Notices.to("a@example.org"))).isEqualTo(Channel.Result.SENT);
        assertThat(taken).hasValue(1);
    }

    @Test
    void aServerThatIsSlowBeforeThatIsNot() {
        slowAfter = "RCPT";

        assertThatThrownBy(() -> channel(SECRET).send(Notices.to("a@example.org")))
                .hasMessageContaining("timed out");
        assertThat(taken).hasValue(0);
    }

    private MailChannel channel(String secret) {
        Map<String, String> given = Map.of(
                "SMTP_HOST",
                "127.0.0.1",
                "SMTP_PORT",
                Integer.toString(smtp.getLocalPort()),
                "SMTP_SECURITY",
                "none",
                "SMTP_FROM",
                MAILBOX,
                "SMTP_USER",
                MAILBOX,
                "SMTP_OAUTH_TOKEN_URL",
                "http://127.0.0.1:" + tokens.getAddress().getPort() + "/tenant/oauth2/v2.0/token",
                "SMTP_OAUTH_CLIENT_ID",
                "application",
                "SMTP_OAUTH_CLIENT_SECRET",
                secret);
        MailSettings settings = MailSettings.of(name -> Optional.ofNullable(given.get(name)));
        settings.smtp().put("mail.smtp.timeout", Integer.toString(TIMEOUT_MILLIS));
        return new MailChannel(settings, "https://doses.example.org");
    }

    private void issue(HttpExchange exchange) throws IOException {
        Set<String> form = Stream.of(
                        new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8).split("&"))
                .map(pair -> URLDecoder.decode(pair, StandardCharsets.UTF_8))
                .collect(Collectors.toSet());
        boolean right = form.equals(Set.of(
                "grant_type=client_credentials",
                "client_id=application",
                "client_secret=" + SECRET,
                "scope=https://outlook.office365.com/.default"));
        byte[] answer = (right
                        ? "{\"token_type\":\"Bearer\",\"expires_in\":3599,\"access_token\":\"token-"
                                + issued.incrementAndGet() + "\"}"
                        : "{\"error\":\"invalid_client\"}")
                .getBytes(StandardCharsets.UTF_8);
        exchange.sendResponseHeaders(right ? 200 : 401, answer.length);
        exchange.getResponseBody().write(answer);
        exchange.close();
    }

    private void converse(Socket client) throws IOException, InterruptedException {
        BufferedReader in =
                new BufferedReader(new InputStreamReader(client.getInputStream(), StandardCharsets.US_ASCII));
        client.getOutputStream().write("220 ready\r\n".getBytes(StandardCharsets.US_ASCII));
        String login = "AUTH XOAUTH2 "
                + Base64.getEncoder()
                        .encodeToString(("user=" + MAILBOX + "\u0001auth=Bearer " + goodToken + "\u0001\u0001")
                                .getBytes(StandardCharsets.US_ASCII));
        boolean inMessage = false;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            if (inMessage && !line.equals(".")) {
                continue;
            }
            String verb = line.split(" ", 2)[0];
            inMessage = verb.equals("DATA");
            taken.addAndGet(verb.equals(".") ? 1 : 0);
            Thread.sleep(verb.equals(slowAfter) ? TIMEOUT_MILLIS * 5 / 2 : 0);
            String answer = switch (verb) {
                case "EHLO" -> "250-hello\r\n250 AUTH LOGIN XOAUTH2";
                case "AUTH" -> line.equals(login) ? "235 2.7.0 Accepted" : "535 5.7.3 Authentication unsuccessful";
                case "DATA" -> "354 Go on";
                case "QUIT" -> "221 Bye";
                default -> "250 OK";
            };
            client.getOutputStream().write((answer + "\r\n").getBytes(StandardCharsets.US_ASCII));
        }
    }
}
