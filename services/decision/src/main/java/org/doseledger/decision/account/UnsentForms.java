package org.doseledger.decision.account;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Forms that arrived after their session had ended. Each is kept for a day, for its author alone. */
@ApplicationScoped
@Transactional
public class UnsentForms {
    private static final int FORMAT = 1;
    private static final int MOST_FOR_EACH = 5;
    private static final Duration KEPT = Duration.ofDays(1);
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Clock clock;

    UnsentForms(Clock clock) {
        this.clock = clock;
    }

    /**
     * What a form held.
     *
     * @param action where it was sent
     * @param origin the page that it was on
     */
    public record Unsent(String action, String origin, Map<String, List<String>> fields) {}

    record Stored(int format, Map<String, List<String>> fields) {}

    /** Gives the id to find it by. */
    public String keep(String accountId, Unsent form) {
        UnsentFormRow.<UnsentFormRow>list("account = ?1 order by sentAt desc", accountId).stream()
                .skip(MOST_FOR_EACH - 1L)
                .forEach(UnsentFormRow::delete);
        UnsentFormRow row = new UnsentFormRow();
        row.id = UUID.randomUUID().toString();
        row.account = accountId;
        row.action = form.action();
        row.origin = form.origin();
        row.content = JSON.valueToTree(new Stored(FORMAT, form.fields())).toString();
        row.sentAt = clock.instant();
        row.persist();
        return row.id;
    }

    public Optional<Unsent> find(Account author, UUID id) {
        return UnsentFormRow.<UnsentFormRow>find("id = ?1 and account = ?2", id.toString(), author.id())
                .singleResultOptional()
                .map(row -> new Unsent(row.action, row.origin, fields(row.content)));
    }

    @Scheduled(every = "1h", delayed = "1m")
    void forgetOld() {
        UnsentFormRow.delete("sentAt < ?1", clock.instant().minus(KEPT));
    }

    private static Map<String, List<String>> fields(String content) {
        try {
            return JSON.readValue(content, Stored.class).fields();
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
