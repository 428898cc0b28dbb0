package org.doseledger.validation.service;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Set;
import java.util.UUID;
import org.doseledger.formats.event.EventJson;
import org.jspecify.annotations.Nullable;

/**
 * Somebody who calls the API.
 *
 * @param token empty for none
 */
record Caller(URI address, String token) {
    static final Duration PATIENCE = Duration.ofSeconds(60);

    private static final HttpClient HTTP = client().build();
    /** The verdict is late, or nothing was sent. */
    private static final Set<Integer> ASK_AGAIN = Set.of(202, 429, 503);

    static HttpClient.Builder client() {
        return HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).proxy(HttpClient.Builder.NO_PROXY);
    }

    JsonNode get(String path) throws IOException, InterruptedException {
        return call("GET", path, null).accepted();
    }

    JsonNode post(String path, Object body) throws IOException, InterruptedException {
        return call("POST", path, body).accepted();
    }

    Answer call(String method, String path, @Nullable Object body) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(address.resolve(path))
                .header("Content-Type", "application/json")
                .header("Idempotency-Key", UUID.randomUUID().toString())
                .timeout(PATIENCE)
                .method(
                        method,
                        HttpRequest.BodyPublishers.ofString(
                                body == null ? "" : EventJson.MAPPER.writeValueAsString(body)));
        if (!token.isEmpty()) {
            request.header("Authorization", "Bearer " + token);
        }
        long start = System.nanoTime();
        while (true) {
            HttpResponse<byte[]> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            if (!ASK_AGAIN.contains(response.statusCode()) || System.nanoTime() - start > PATIENCE.toNanos()) {
                return new Answer(method + " " + path, response.statusCode(), response.body());
            }
            Thread.sleep(100);
        }
    }

    /** What the service said to a call. */
    static final class Answer {
        final int status;
        final byte[] bytes;
        private final String call;

        private Answer(String call, int status, byte[] bytes) {
            this.call = call;
            this.status = status;
            this.bytes = bytes;
        }

        JsonNode json() throws IOException {
            return EventJson.MAPPER.readTree(bytes);
        }

        JsonNode accepted() throws IOException {
            if (status == 202 || status >= 300) {
                throw new IOException(call + " was answered " + status + ": "
                        + json().path("detail").asText());
            }
            return json();
        }
    }
}
