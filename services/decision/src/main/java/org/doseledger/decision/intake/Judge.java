package org.doseledger.decision.intake;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import org.doseledger.decision.ledger.Folded;
import org.doseledger.decision.ledger.Lines;
import org.doseledger.decision.settings.Settings;
import org.doseledger.engine.conduct.Conduct;
import org.doseledger.engine.conduct.Context;
import org.doseledger.engine.conduct.Outcome;
import org.doseledger.engine.conduct.Permissions;
import org.doseledger.engine.conduct.PermutedBlocks;
import org.doseledger.engine.conduct.Randomiser;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.AdverseEventReported;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.DltReportRefused;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.EventTypes;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.conduct.event.TrialOpened;
import org.doseledger.engine.edition.ConductFeature;
import org.doseledger.engine.edition.Edition;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.event.LedgerEvent;
import org.doseledger.formats.wire.Envelope;
import org.jspecify.annotations.Nullable;

/** Decides on one proven submission. It touches nothing outside, so whatever goes wrong here would go wrong again. */
@Singleton
public final class Judge {
    private static final String FAILURE = "decision-failed";

    /** Three bytes a character at the worst, and still within what the events topic and a bundle's reader take. */
    private static final int LONGEST_LINE = 1_300_000;

    private final ContactRules contactRules;
    private final Randomiser randomiser;

    Judge(Settings settings) {
        contactRules = new ContactRules(settings.webhookHosts(), settings.masterKey());
        randomiser = new PermutedBlocks(settings.randomisationKey().getBytes(StandardCharsets.UTF_8));
    }

    /** Whether a refusal with this code is the service's fault. */
    public static boolean isFailure(String code) {
        return code.equals(FAILURE) || code.equals(Lines.BROKEN);
    }

    Context context(Actor author, Instant at, Edition edition) {
        return new Context(author, at, randomiser, edition);
    }

    Ruling decide(Folded trial, Envelope envelope, Context context) {
        try {
            Permissions.require(context.actor(), EventJson.requestType(envelope.body()));
            Request request = EventJson.readRequest(envelope.body());
            requireOwnDesign(request, envelope.trial());
            if (request instanceof ContactsSet contacts) {
                request = contactRules.admit(contacts, envelope.trial(), trial.state(), context);
            }
            return link(trial, envelope, Conduct.decide(trial.state(), request, context), null);
        } catch (Refusal refusal) {
            return refuse(trial, envelope, context, refusal, UnaryOperator.identity());
        } catch (RuntimeException | StackOverflowError e) {
            Log.errorf(e, "Deciding on %s of trial %s failed.", envelope.submission(), envelope.trial());
            return refuse(
                    trial,
                    envelope,
                    context,
                    Refusal.conflict(
                            FAILURE,
                            "DoseLedger failed to decide on this, and has not recorded it. The service's log has the cause."),
                    UnaryOperator.identity());
        }
    }

    /**
     * A site's DLT report that is refused may be a real DLT with a slip in it, so the ledger notes it and alerts.
     *
     * @param storable makes what the note quotes fit for the database
     */
    Ruling refuse(Folded trial, Envelope envelope, Context context, Refusal refusal, UnaryOperator<String> storable) {
        if (!isDltReport(envelope.body())
                || !(context.actor().has(Role.SITE)
                        || (context.actor().has(Role.COMMITTEE)
                                && context.edition().has(ConductFeature.WIDER_ROLES)))
                || !trial.state().isOpen()) {
            return new Ruling(trial, List.of(), refusal);
        }
        JsonNode patient = envelope.body().path("patient");
        DltReportRefused refused = new DltReportRefused(
                patient.isTextual() || patient.isNumber() ? storable.apply(patient.asText()) : null,
                storable.apply(String.valueOf(refusal.getMessage())));
        Actor by = context.actor();
        Context noting = context(
                new Actor(
                        by.id(),
                        storable.apply(by.name()),
                        by.roles(),
                        by.site() == null ? null : storable.apply(by.site())),
                context.recordedAt(),
                context.edition());
        try {
            return link(trial, envelope, Conduct.noteRefusedDlt(trial.state(), refused, noting), refusal);
        } catch (RuntimeException e) {
            Log.errorf(
                    e,
                    "The refused DLT report %s could not be noted in trial %s.",
                    envelope.submission(),
                    envelope.trial());
            return new Ruling(
                    trial, List.of(), Refusal.conflict(FAILURE, refusal.getMessage() + " No alert could be raised."));
        }
    }

    /** An adverse event that is suspected to be a DLT counts as one. */
    static boolean isDltReport(JsonNode body) {
        String type = body.path("type").asText();
        return type.equals(EventTypes.of(DltReported.class))
                || (type.equals(EventTypes.of(AdverseEventReported.class))
                        && body.path("suspectedDlt").asBoolean());
    }

    /** Conduct cannot know the stream that a request came on. */
    private static void requireOwnDesign(Request request, String trial) {
        if (request instanceof TrialOpened opened && !opened.design().trial().equals(trial)) {
            throw Refusal.malformed(
                    "wrong-trial", "The design is of trial " + opened.design().trial() + ", not " + trial + ".");
        }
    }

    private static Ruling link(Folded trial, Envelope envelope, Outcome outcome, @Nullable Refusal refusal) {
        List<LedgerEvent> events = Chain.link(envelope.trial(), envelope.submission(), trial.hash(), outcome.entries());
        if (events.stream().anyMatch(event -> event.line().length() > LONGEST_LINE)) {
            throw Refusal.malformed(
                    "too-large", "This would make an event too large: the limit is " + LONGEST_LINE + " characters.");
        }
        LedgerEvent last = events.get(events.size() - 1);
        return new Ruling(new Folded(outcome.state(), last.hash(), last.entry().recordedAt()), events, refusal);
    }

    /**
     * What a submission comes to.
     *
     * @param refusal null when it is accepted
     */
    record Ruling(
            Folded trial,
            List<LedgerEvent> events,
            @Nullable Refusal refusal) {}
}
