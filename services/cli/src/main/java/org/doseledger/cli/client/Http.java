package org.doseledger.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.doseledger.cli.terminal.UserFiles;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.text.TextFiles;
import org.jspecify.annotations.Nullable;

/** Calls that carry a secret. They follow no redirect, and are bounded in time and in size. */
public final class Http {
    private static final Duration CONNECTING = Duration.ofSeconds(20);
    private static final int MOST_MINUTES = 10;

    private Http() {}

    /** A server could not be reached, or would not do what was rightly asked. */
    public static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public Failure(String message) {
            super(message, null, false, false);
        }
    }

    /** An answer, read to its end. */
    public static final class Answer {
        private final HttpResponse<InputStream> response;
        private final byte[] body;

        private Answer(HttpResponse<InputStream> response, int mostBytes) {
            this.response = response;
            try (InputStream in = response.body()) {
                body = in.readNBytes(mostBytes + 1);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        public int status() {
            return response.statusCode();
        }

        String location() {
            return response.headers().firstValue("Location").orElse("");
        }

        public byte[] body() {
            return body;
        }

        /** A missing node when the body is not JSON. */
        public JsonNode json() {
            try {
                return EventJson.MAPPER.readTree(body);
            } catch (IOException e) {
                return EventJson.MAPPER.missingNode();
            }
        }
    }

    /** The text is never quoted back, since a secret may have been pasted into it. */
    public static URI address(String option, String text) {
        InvalidInput mistake = new InvalidInput(
                option + " must be an address such as https://host/path, with no password and no query.");
        try {
            URI uri = new URI(text.strip());
            if (!Set.of("http", "https").contains(String.valueOf(uri.getScheme()))
                    || uri.getHost() == null
                    || uri.getPort() > 65_535
                    || uri.getRawUserInfo() != null
                    || uri.getRawQuery() != null
                    || uri.getRawFragment() != null) {
                throw mistake;
            }
            return uri;
        } catch (URISyntaxException e) {
            throw mistake;
        }
    }

    /** Whether what is sent there is encrypted, or never leaves this machine. No name is looked up. */
    public static boolean isPrivate(URI uri) {
        return uri.getScheme().equals("https") || uri.getHost().matches("(?i)localhost|127(\\.\\d{1,3}){3}|\\[::1]");
    }

    /** A secret from a file, or else the one given. It is in no message. */
    public static String secret(@Nullable Path file, @Nullable String given, String whereFrom) {
        String secret = (file == null ? Objects.toString(given, "") : UserFiles.read(file, TextFiles::decode)).strip();
        if (!secret.matches("[!-~]{1,1000}")) {
            throw new InvalidInput(
                    (secret.isEmpty() ? "There is no token. " : "That is not a token, which is one word. ")
                            + whereFrom);
        }
        return secret;
    }

    public static Answer send(HttpRequest request, int mostBytes) {
        String host = request.uri().getAuthority();
        HttpClient client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(CONNECTING)
                .build();
        try {
            Answer answer = client.sendAsync(request, HttpResponse.BodyHandlers.ofInputStream())
                    .thenApplyAsync(response -> new Answer(response, mostBytes))
                    .get(MOST_MINUTES, TimeUnit.MINUTES);
            if (answer.body().length > mostBytes) {
                throw new Failure(
                        "The answer from " + host + " is too large: the limit is " + (mostBytes >> 20) + " MiB.");
            }
            return answer;
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new Failure(
                    cause instanceof ConnectException
                            ? "Cannot connect to " + host + "."
                            : "The call to " + host + " broke off: "
                                    + Objects.toString(cause.getMessage(), cause.toString()));
        } catch (TimeoutException e) {
            throw new Failure(host + " did not answer within " + MOST_MINUTES + " minutes.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure("The call to " + host + " was interrupted.");
        }
    }
}
