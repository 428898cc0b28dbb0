package org.doseledger.notification.delivery;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Stream;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.wire.Authorities;
import org.jspecify.annotations.Nullable;

/** Access tokens for XOAUTH2, by OAuth's client credentials grant. One is kept until shortly before it expires. */
final class MailTokens {
    private static final String MICROSOFT_365 = "https://outlook.office365.com/.default";
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final long MARGIN_SECONDS = 60;

    private final URI endpoint;
    private final String form;
    private final HttpClient http;
    private @Nullable String token;
    private long lastsUntilNanos;

    private MailTokens(URI endpoint, Function<String, Optional<String>> setting) {
        this.endpoint = endpoint;
        form = "grant_type=client_credentials&client_id="
                + encoded(required(setting, "SMTP_OAUTH_CLIENT_ID").strip())
                + "&client_secret=" + encoded(required(setting, "SMTP_OAUTH_CLIENT_SECRET"))
                + "&scope="
                + encoded(
                        setting.apply("SMTP_OAUTH_SCOPE").orElse(MICROSOFT_365).strip());
        HttpClient.Builder client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(PATIENCE);
        setting.apply("SMTP_CA_FILE")
                .ifPresent(file -> client.sslContext(Authorities.besideJavas("DOSELEDGER_SMTP_CA_FILE", file)));
        http = client.build();
    }

    /**
     * Empty when OAuth is not set up.
     *
     * @throws InvalidInput naming the variable at fault
     */
    static Optional<MailTokens> of(Function<String, Optional<String>> setting) {
        if (Stream.of("TOKEN_URL", "CLIENT_ID", "CLIENT_SECRET")
                .allMatch(name -> setting.apply("SMTP_OAUTH_" + name).isEmpty())) {
            return Optional.empty();
        }
        String url = required(setting, "SMTP_OAUTH_TOKEN_URL").strip();
        // The client's secret goes there, so it does not leave this machine in the clear.
        if (!url.matches("(https://[\\w.-]+|http://(localhost|127\\.0\\.0\\.1))(:\\d+)?(/[\\w./~?=&-]*)?")) {
            throw new InvalidInput("DOSELEDGER_SMTP_OAUTH_TOKEN_URL must be an https address.");
        }
        return Optional.of(new MailTokens(URI.create(url), setting));
    }

    synchronized String get() throws IOException, InterruptedException {
        if (token == null || System.nanoTime() - lastsUntilNanos > 0) {
            JsonNode answer = ask();
            token = answer.path("access_token").asText();
            lastsUntilNanos = System.nanoTime()
                    + TimeUnit.SECONDS.toNanos(answer.path("expires_in").asLong() - MARGIN_SECONDS);
        }
        return token;
    }

    /** For a token that the mail server would not take. */
    synchronized void forget() {
        token = null;
    }

    private JsonNode ask() throws IOException, InterruptedException {
        CompletableFuture<HttpResponse<String>> call = http.sendAsync(
                HttpRequest.newBuilder(endpoint)
                        .header("content-type", "application/x-www-form-urlencoded")
                        .POST(HttpRequest.BodyPublishers.ofString(form))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        try {
            HttpResponse<String> response = call.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
            JsonNode answer = json(response.body());
            if (response.statusCode() != 200 || !answer.path("access_token").isTextual()) {
                throw new IOException("No token for the mail server: the token endpoint answered "
                        + response.statusCode() + " " + answer.path("error").asText() + " "
                        + answer.path("error_description").asText());
            }
            return answer;
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException("No token for the mail server: " + Channel.rootCause(e), e);
        } finally {
            call.cancel(true);
        }
    }

    /** The parser's own message would quote the answer, which may hold a token. */
    private static JsonNode json(String text) {
        try {
            return EventJson.MAPPER.readTree(text);
        } catch (JsonProcessingException notJson) {
            return EventJson.MAPPER.missingNode();
        }
    }

    private static String required(Function<String, Optional<String>> setting, String name) {
        return setting.apply(name)
                .orElseThrow(() -> new InvalidInput(
                        "DOSELEDGER_" + name + " is not set, and signing in to the mail server by OAuth needs it."));
    }

    private static String encoded(String value) {
        return URLEncoder.encode(value, StandardCharsets.UTF_8);
    }
}
