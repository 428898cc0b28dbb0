package org.doseledger.notification.delivery;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookSigningException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.doseledger.engine.calibration.DesignSearch.Result;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.doseledger.formats.wire.MasterKey;
import org.doseledger.formats.wire.WebhookHosts;
import org.doseledger.formats.wire.WebhookSeals;

/** Posts alerts, signed as Standard Webhooks. Nothing that it reports holds the address. */
public final class WebhookChannel implements Channel {
    private static final int GONE = 410;
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final WebhookHosts hosts;
    private final MasterKey key;
    private final String publicUrl;

    private final HttpClient http;

    public WebhookChannel(WebhookHosts hosts, Optional<SSLContext> trust, MasterKey key, String publicUrl) {
        // A redirect could lead to a host that is not listed.
        HttpClient.Builder client = HttpClient.newBuilder()
                .followRedirects(HttpClient.Redirect.NEVER)
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(PATIENCE);
        trust.ifPresent(client::sslContext);
        this.http = client.build();
        this.hosts = hosts;
        this.key = key;
        this.publicUrl = publicUrl;
    }

    @Override
    public Result send(Notice notice) throws IOException, InterruptedException {
        ContactsSet.Webhook webhook = notice.webhook();
        if (webhook == null) {
            throw new IOException("It is no longer among the contacts.");
        }
        String address = new WebhookSeals(key, notice.raised().trial())
                .address(webhook)
                .orElseThrow(
                        () -> new IOException(
                                "Its address was sealed under a key that DOSELEDGER_MASTER_KEY no longer lists. Set the contacts again."));
        URI url = URI.create(address);
        // Checked when the contacts were set, too; but the list may have changed since.
        if (!hosts.allows(url)) {
            throw new IOException("Its host is not listed in DOSELEDGER_WEBHOOK_HOSTS.");
        }
        String body = Payloads.of(notice, webhook.payload(), notice.link(publicUrl));
        long timestamp = Instant.now().getEpochSecond();
        HttpResponse<Void> answer = post(HttpRequest.newBuilder(url)
                .header("content-type", "application/json")
                .header("user-agent", "DoseLedger")
                .header("webhook-id", notice.id(address))
                .header("webhook-timestamp", Long.toString(timestamp))
                .header("webhook-signature", signatures(notice, address, timestamp, body))
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build());
        int status = answer.statusCode();
        if (status / 100 == 2) {
            return Result.SENT;
        }
        if (status == GONE) {
            return new Result(
                    DeliveryReported.Status.GONE,
                    "It answered 410: it exists no more. Set the contacts again without it.");
        }
        String why = "It answered " + status + (status / 100 == 3 ? ", and redirects are not followed." : ".");
        Optional<Duration> pause =
                answer.headers().firstValue("retry-after").flatMap(value -> Backoff.askedFor(value, Instant.now()));
        throw pause.isPresent()
                ? new Busy(why + " It is left alone for " + pause.get().toSeconds() + " s, as it asked.", pause.get())
                : new IOException(why);
    }

    /** One for each master key, so that a receiver can change its secret at leisure while the key is rotated. */
    private String signatures(Notice notice, String address, long timestamp, String body) throws IOException {
        List<String> signatures = new ArrayList<>();
        for (String secret : key.webhookSecrets(notice.raised().trial(), address)) {
            try {
                signatures.add(new Webhook(secret).sign(notice.id(address), timestamp, body));
            } catch (WebhookSigningException | EmptyWebhookSecretException e) {
                throw new IOException("It could not be signed.", e);
            }
        }
        return String.join(" ", signatures);
    }

    /** The limit covers the whole exchange. A request's own time-out ends with the answer's headers. */
    private HttpResponse<Void> post(HttpRequest request) throws IOException, InterruptedException {
        CompletableFuture<HttpResponse<Void>> answer = http.sendAsync(request, HttpResponse.BodyHandlers.discarding());
        try {
            return answer.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            throw new IOException("It did not answer within " + PATIENCE.toSeconds() + " s.", e);
        } catch (ExecutionException e) {
            throw new IOException(
                    e.getCause() instanceof ConnectException
                            ? "Its host is unknown, or refused the connection."
                            : "The call failed: " + withoutPath(Channel.rootCause(e), request.uri()),
                    e);
        } finally {
            answer.cancel(true);
        }
    }

    /** A server that does not speak HTTP may echo the request, and the client quotes what it could not read. */
    private static String withoutPath(String words, URI url) {
        boolean quotes = Stream.of(url.getRawPath(), url.getRawQuery())
                .anyMatch(part -> part != null && part.length() > 1 && words.contains(part));
        return quotes ? "its answer could not be read." : words;
    }
}
