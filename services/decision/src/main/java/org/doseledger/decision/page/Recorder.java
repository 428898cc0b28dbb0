package org.doseledger.decision.page;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.doseledger.decision.intake.NotSent;
import org.doseledger.decision.intake.Submissions;
import org.doseledger.decision.page.form.Form;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.wire.Verdict;

/** Turns a form into an ordinary submission, and its verdict into the next page. */
@ApplicationScoped
public class Recorder {
    private final Visitor visitor;
    private final Submissions submissions;

    Recorder(Visitor visitor, Submissions submissions) {
        this.visitor = visitor;
        this.submissions = submissions;
    }

    /** For the trial that the address names. */
    public Response record(
            Form form, Function<Form, Request> reader, LongFunction<String> next, Function<Form, Response> again) {
        return record(visitor.trial().id(), form, reader, next, again);
    }

    /**
     * Submits what the form asks for.
     *
     * @param next the address to go to, given the accepted event's {@code seq}
     * @param again shows the form again, with why it was not recorded
     */
    public Response record(
            String trial,
            Form form,
            Function<Form, Request> reader,
            LongFunction<String> next,
            Function<Form, Response> again) {
        return submit(trial, form, () -> EventJson.write(reader.apply(form)), next, again);
    }

    /** Submits a body unread. A DLT goes this way, so that the committee hears even of a report that is malformed. */
    public Response recordUnread(Form form, JsonNode body, LongFunction<String> next, Function<Form, Response> again) {
        return submit(visitor.trial().id(), form, () -> body, next, again);
    }

    private Response submit(
            String trial,
            Form form,
            Supplier<JsonNode> reader,
            LongFunction<String> next,
            Function<Form, Response> again) {
        Form shown;
        try {
            JsonNode body = reader.get();
            Verdict verdict = submissions
                    .submit(visitor.caller(), trial, body, key(form, body))
                    .verdict();
            if (verdict != null) {
                long seq = verdict.orThrow().seq();
                return Html.redirect(next.apply(seq) + "?recorded=" + seq);
            }
            shown = form.undecided(
                    "No answer yet.",
                    "It was sent, and may still be recorded. Send it again unchanged to get the answer: it cannot be recorded twice.");
        } catch (Refusal refusal) {
            shown = form.refused("Not recorded.", refusal.getMessage());
        } catch (NotSent outage) {
            shown = form.undecided(
                    "Not recorded.",
                    "DoseLedger cannot take submissions just now. Send it again in a moment. If it is a DLT, tell the trials unit as well.");
        }
        return again.apply(shown);
    }

    /** With the request in it, so that a form that is gone back to and filled in anew counts as new. */
    private static String key(Form form, JsonNode body) {
        return Chain.sha256((form.key() + body).getBytes(StandardCharsets.UTF_8));
    }
}
