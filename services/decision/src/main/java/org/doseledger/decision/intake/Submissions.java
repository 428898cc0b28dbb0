package org.doseledger.decision.intake;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.Optional;
import java.util.UUID;
import org.doseledger.decision.access.Caller;
import org.doseledger.decision.ledger.Trials;
import org.doseledger.decision.ledger.Verdicts;
import org.doseledger.decision.settings.Settings;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.conduct.event.TrialOpened;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.wire.Envelope;
import org.doseledger.formats.wire.MasterKey;
import org.doseledger.formats.wire.Topics;
import org.doseledger.formats.wire.Verdict;
import org.doseledger.formats.wire.WebhookSeals;
import org.jspecify.annotations.Nullable;

/** Submits for a caller, through Kafka like everyone else, and waits for the verdict. */
@Singleton
public final class Submissions {
    private static final String ID_REUSED = "id-reused";
    private static final int LONGEST_KEY = 255;

    private final Trials trials;
    private final Verdicts verdicts;
    private final Publisher publisher;
    private final Waiters waiters;
    private final MasterKey masterKey;

    Submissions(Trials trials, Verdicts verdicts, Publisher publisher, Waiters waiters, Settings settings) {
        this.masterKey = settings.masterKey();
        this.trials = trials;
        this.verdicts = verdicts;
        this.publisher = publisher;
        this.waiters = waiters;
    }

    public Receipt submit(Caller caller, String trial, Request request, @Nullable String idempotencyKey) {
        return submit(caller, trial, EventJson.write(request), idempotencyKey);
    }

    /**
     * Submits a body that has not been read yet. A DLT report should come this way, so that even a malformed one is
     * noted in the ledger.
     *
     * @param idempotencyKey the caller's own, within the trial; a repeat gets the first verdict
     * @throws Refusal when it is refused without being sent
     * @throws NotSent when Kafka could not take it
     */
    public Receipt submit(Caller caller, String trial, JsonNode body, @Nullable String idempotencyKey) {
        Class<? extends Request> type = EventJson.requestType(body);
        Actor author = caller.authorOf(trial, type);
        if (type != TrialOpened.class) {
            trials.head(caller, trial, author.roles());
        }
        Envelope given = new Envelope(id(caller, idempotencyKey), trial, Envelope.DECISION, author, body);
        Envelope envelope = type == ContactsSet.class ? sealed(given) : given;
        Optional<Verdict> verdict = idempotencyKey == null
                ? Optional.empty()
                : verdicts.of(trial, envelope.submission()).filter(earlier -> earlier.digest() != null);
        if (verdict.isEmpty()) {
            // The topic is kept for ever, so what can never be accepted is kept off it.
            if (!Judge.isDltReport(body)) {
                EventJson.readRequest(body);
            }
            verdict = waiters.await(new Submission(trial, envelope.submission()), () -> publisher.send(envelope));
        }
        if (idempotencyKey != null
                && verdict.filter(found -> found.digest() != null
                                && !envelope.digest().equals(found.digest())
                                && !given.digest().equals(found.digest()))
                        .isPresent()) {
            throw idReused();
        }
        return new Receipt(trial, envelope.submission(), verdict.orElse(null));
    }

    /**
     * The verdict on a submission, for its author, its source, or one who oversees the trial.
     *
     * @throws Refusal for anyone else
     */
    public Receipt verdict(Caller caller, String trial, String submission) {
        caller.require(trial, EnumSet.complementOf(EnumSet.of(Role.SYSTEM)));
        Optional<Verdict> verdict = Topics.isTrialId(trial) && submission.indexOf('\0') < 0
                ? verdicts.of(trial, submission)
                : Optional.empty();
        if (verdict.isPresent()
                && !caller.id().equals(verdict.get().author())
                && !submission.startsWith(caller.id() + ":")) {
            caller.require(trial, Caller.OVERSEERS);
        }
        return new Receipt(trial, submission, verdict.orElse(null));
    }

    /** The submissions topic is kept for ever, and must not hold a webhook's address either. */
    private Envelope sealed(Envelope given) {
        ContactsSet contacts = (ContactsSet) EventJson.readRequest(given.body());
        return new Envelope(
                given.id(),
                given.trial(),
                given.source(),
                given.author(),
                EventJson.write(new WebhookSeals(masterKey, given.trial()).seal(contacts)));
    }

    static Refusal idReused() {
        return Refusal.malformed(
                ID_REUSED,
                "This Idempotency-Key or submission id was used before with another body. The first answer stands: use a new one.");
    }

    static boolean isIdReused(Verdict verdict) {
        return verdict.rejection() != null && verdict.rejection().code().equals(ID_REUSED);
    }

    private static String id(Caller caller, @Nullable String key) {
        if (key == null) {
            return UUID.randomUUID().toString();
        }
        if (key.isBlank() || key.length() > LONGEST_KEY) {
            throw Refusal.malformed(
                    "invalid-idempotency-key", "An Idempotency-Key has 1 to " + LONGEST_KEY + " characters.");
        }
        return Chain.sha256((caller.id() + "\n" + key).getBytes(StandardCharsets.UTF_8))
                .substring(0, 32);
    }
}
