package org.doseledger.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.doseledger.formats.InvalidInput;

/** One trial's routes in a running DoseLedger. */
public final class TrialClient {
    private static final int MOST_BYTES = 1 << 30;
    private static final int MOST_POLLS = 120;

    private final String server;
    private final String token;
    private final String trial;

    TrialClient(URI server, String token, String trial) {
        this.server = server.toString().replaceFirst("/$", "");
        this.token = token;
        this.trial = "/api/trials/" + encoded(trial);
    }

    public static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    /** The path is below the trial's, as in {@code /export}. */
    public byte[] get(String path) {
        return send(request(trial + path)).body();
    }

    /** Posts a form, and follows a late verdict to its end. */
    public JsonNode post(String path, Multipart form) {
        Http.Answer answer = send(request(trial + path)
                .header("Content-Type", form.contentType())
                .POST(HttpRequest.BodyPublishers.ofByteArray(form.bytes())));
        for (int polls = 0; answer.status() == 202; polls++) {
            if (polls == MOST_POLLS || !answer.location().startsWith("/api/")) {
                throw new Http.Failure(
                        "It was sent, but there is no verdict yet. Run the command again later: nothing is recorded twice.");
            }
            LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
            answer = send(request(answer.location()));
        }
        if (!answer.json().isObject()) {
            throw new Http.Failure(server + " does not answer as DoseLedger does.");
        }
        return answer.json();
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(server + path)).header("Authorization", "Bearer " + token);
    }

    private Http.Answer send(HttpRequest.Builder request) {
        Http.Answer answer = Http.send(request.build(), MOST_BYTES);
        int status = answer.status();
        if (status < 300) {
            return answer;
        }
        String detail = answer.json().path("detail").asText(server + " answered with status " + status + ".");
        if (status >= 400 && status < 500 && status != 409 && status != 429) {
            throw new InvalidInput(status == 401 ? "The token is unknown, or has been revoked." : detail);
        }
        throw new Http.Failure(detail);
    }
}
