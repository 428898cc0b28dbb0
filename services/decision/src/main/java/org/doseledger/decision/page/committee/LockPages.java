package org.doseledger.decision.page.committee;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.List;
import org.doseledger.decision.page.Audience;
import org.doseledger.decision.page.Frame;
import org.doseledger.decision.page.Html;
import org.doseledger.decision.page.Page;
import org.doseledger.decision.page.Pager;
import org.doseledger.decision.page.Recorder;
import org.doseledger.decision.page.TrialView;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.page.past.Lock;
import org.doseledger.decision.review.ArmSummary;
import org.doseledger.engine.audit.Trail;
import org.doseledger.engine.conduct.event.DataLocked;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.formats.text.Wording;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Fixing the data for a meeting, and the meeting's own page. */
@PermitAll
@Path("/trials/{trial}/locks")
public class LockPages {
    private final Visitor visitor;
    private final Recorder recorder;

    LockPages(Visitor visitor, Recorder recorder) {
        this.visitor = visitor;
        this.recorder = recorder;
    }

    @CheckedTemplate(basePath = "committee", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance locks(Frame frame, Form form, List<Lock> locks, boolean mayLock);

        static native TemplateInstance lock(
                Frame frame, Lock lock, List<LockedArm> arms, List<Trail.Line> later, Pager pager);
    }

    /**
     * An arm as it was locked.
     *
     * @param stale why a decision on it would be refused; null while it would not
     */
    record LockedArm(ArmSummary summary, @Nullable String stale) {}

    @GET
    @Page(Audience.OVERSIGHT)
    public Response list() {
        return page(visitor.blank().with("shown", visitor.trial().state().seq()));
    }

    @POST
    @Page(Audience.LOCKERS)
    public Response lock() {
        return recorder.record(
                visitor.form(),
                form -> new DataLocked(form.required("meeting", "the meeting's name"), through(form)),
                seq -> visitor.trial().link() + "/locks/" + seq,
                this::page);
    }

    @GET
    @Path("{lock}")
    @Page(Audience.OVERSIGHT)
    public Response show(@RestPath String lock) {
        TrialView trial = visitor.trial();
        Lock found = visitor.lock(lock);
        List<LockedArm> arms = ArmSummary.all(
                        found.state(), trial.state().dateAt(found.last().recordedAt()))
                .stream()
                .map(arm ->
                        new LockedArm(arm, DecisionOption.staleness(trial, arm).orElse(null)))
                .toList();
        List<Trail.Line> later = found.later();
        Pager pager = visitor.pager(later.size(), 100);
        return Html.page(Templates.lock(visitor.frame(found.meeting()), found, arms, pager.slice(later), pager));
    }

    /** With no time given, it is the trial as the form's page found it, so that a double click locks once. */
    private long through(Form form) {
        String at = form.optional("at");
        if (at == null) {
            return form.number("shown", "the event");
        }
        Instant moment;
        try {
            moment = LocalDateTime.parse(at).toInstant(ZoneOffset.UTC);
        } catch (DateTimeParseException e) {
            throw Form.invalid(Wording.quote(at) + " is not a time. Write it as in 2024-03-31T14:05.");
        }
        if (moment.isAfter(visitor.trial().now())) {
            throw Form.invalid("That time is still to come. Times are in UTC.");
        }
        TrialState then = visitor.chronicle().history().knownAt(moment);
        if (!then.isOpen()) {
            throw Form.invalid("The trial had not been opened at that time.");
        }
        return then.seq();
    }

    private Response page(Form form) {
        return Html.page(
                form,
                Templates.locks(
                        visitor.frame("Meetings"),
                        form,
                        Lock.all(visitor.chronicle()),
                        visitor.trial().may(DataLocked.class)));
    }
}
