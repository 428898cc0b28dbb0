package org.doseledger.decision.page.arm;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.LocalDate;
import java.util.List;
import org.doseledger.decision.page.AlertLinks;
import org.doseledger.decision.page.Audience;
import org.doseledger.decision.page.Frame;
import org.doseledger.decision.page.Html;
import org.doseledger.decision.page.Page;
import org.doseledger.decision.page.TrialView;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.page.past.Chronicle;
import org.doseledger.decision.page.past.Lock;
import org.doseledger.decision.page.past.Moment;
import org.doseledger.decision.report.ArmReport;
import org.doseledger.decision.review.ArmReview;
import org.doseledger.decision.review.ArmSummary;
import org.doseledger.decision.review.Changes;
import org.doseledger.engine.audit.History;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.formats.table.TableExport;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@PermitAll
@Path("/trials/{trial}/arms/{arm}")
public class ArmPages {
    private static final String PDF = "application/pdf";

    private final Visitor visitor;

    ArmPages(Visitor visitor) {
        this.visitor = visitor;
    }

    @CheckedTemplate(basePath = "arm", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance arm(
                Frame frame,
                ArmReview review,
                @Nullable Changes changes,
                List<AlertRaised> alerts,
                @Nullable Moment moment,
                @Nullable Lock lock);

        static native TemplateInstance hindsight(Frame frame, ArmSummary summary, Form form, History.OnDate onDate);

        static native TemplateInstance pathways(Frame frame, Outlook outlook);
    }

    @GET
    @Page(Audience.CLINICAL)
    public Response show(@RestPath String arm) {
        TrialView trial = visitor.trial();
        if (!visitor.query("alert").isEmpty()) {
            return Html.redirect(AlertLinks.destination(trial, visitor.query("alert")));
        } else if (visitor.hasSeen(trial.state().seq())) {
            return Html.unchanged();
        }
        Chronicle chronicle = visitor.chronicle();
        ArmReview review = review(chronicle, arm);
        ArmSummary summary = review.summary();
        Frame frame = visitor.frame(summary.name());
        Changes changes = trial.oversees() ? review.changes() : null;
        if (visitor.asksForThePast()) {
            Moment moment = Moment.of(chronicle, summary.trial(), line -> arm.equals(line.arm()), summary.address(""));
            return Html.page(Templates.arm(frame, review, changes, List.of(), moment, null));
        }
        List<AlertRaised> alerts = trial.openAlerts().stream()
                .filter(alert ->
                        trial.oversees() && alert.kind().safety() && (alert.arm() == null || arm.equals(alert.arm())))
                .filter(alert -> summary.questions().stream()
                        .noneMatch(question -> question.id().equals(alert.id())))
                .toList();
        Lock lock = trial.oversees() ? Lock.current(chronicle, arm).orElse(null) : null;
        return Html.page(Templates.arm(
                frame.live(summary.address(""), trial.state().seq()), review, changes, alerts, null, lock));
    }

    @GET
    @Path("review.pdf")
    @Page(Audience.OVERSIGHT)
    public Response doseReview(@RestPath String arm) {
        visitor.takeTurn();
        Chronicle chronicle = visitor.chronicle();
        Lock lock = visitor.query("lock").isEmpty() ? null : visitor.lock(visitor.query("lock"));
        ArmReview review = lock == null ? review(chronicle, arm) : review(chronicle, arm, lock.state());
        long seq = review.last().seq();
        return Html.download(
                ArmReport.doseReview(
                        review,
                        chronicle.hash(seq),
                        visitor.trial().state().seq(),
                        lock == null ? null : new ArmReport.Meeting(lock.meeting(), lock.later(arm))),
                PDF,
                visitor.trial().id() + "-" + arm + "-dose-review-" + seq + ".pdf");
    }

    @GET
    @Path("final.pdf")
    @Page(Audience.OVERSIGHT)
    public Response finalReport(@RestPath String arm) {
        visitor.takeTurn();
        TrialView trial = visitor.trial();
        Chronicle chronicle = visitor.chronicle();
        ArmReview review = new ArmReview(chronicle.history(), summary(arm), trial::sees, trial.oversees());
        return Html.download(
                ArmReport.finalReport(review, chronicle.hash(review.last().seq())),
                PDF,
                trial.id() + "-" + arm + "-final-report.pdf");
    }

    /** The table that {@code doseledger recommend} reads back to the same result. */
    @GET
    @Path("patients.csv")
    @Page(Audience.OVERSIGHT)
    public Response table(@RestPath String arm) {
        ArmSummary summary = summary(arm);
        String csv = TableExport.csv(
                summary.arm().engine(),
                summary.arm().history(summary.track(), summary.trial().today()));
        return Html.download(csv, "text/csv;charset=UTF-8", visitor.trial().id() + "-" + arm + "-patients.csv");
    }

    @GET
    @Path("hindsight")
    @Page(Audience.OVERSIGHT)
    public Response hindsight(@RestPath String arm) {
        TrialView trial = visitor.trial();
        ArmSummary summary = summary(arm);
        Form form =
                visitor.blank().with("date", visitor.query("date").isEmpty() ? trial.today() : visitor.query("date"));
        History.OnDate onDate = visitor.chronicle()
                .history()
                .onDate(arm, summary.track().population(), form.date())
                .orElseThrow();
        return Html.page(Templates.hindsight(visitor.frame(summary.name() + " in hindsight"), summary, form, onDate));
    }

    @GET
    @Path("pathways")
    @Page(Audience.OVERSIGHT)
    public Response pathways(@RestPath String arm) {
        visitor.takeTurn();
        ArmSummary summary = summary(arm);
        Integer cohorts = visitor.blank()
                .with("cohorts", visitor.query("cohorts"))
                .optionalNumber("cohorts", "the number of cohorts");
        return Html.page(
                Templates.pathways(visitor.frame("Pathways of " + summary.name()), Outlook.of(summary, cohorts)));
    }

    private ArmSummary summary(String arm) {
        return visitor.trial().arm(arm, visitor.query("population"));
    }

    private ArmReview review(Chronicle chronicle, String arm) {
        TrialView trial = visitor.trial();
        if (!visitor.asksForThePast()) {
            return new ArmReview(chronicle.history(), summary(arm), trial::sees, trial.oversees());
        }
        return review(chronicle, arm, visitor.past(chronicle));
    }

    private ArmReview review(Chronicle chronicle, String arm, TrialState then) {
        TrialView trial = visitor.trial();
        LocalDate date = then.dateAt(chronicle.entry(then.seq()).recordedAt());
        return new ArmReview(
                chronicle.history(),
                trial.arm(then, arm, visitor.query("population"), date),
                trial::sees,
                trial.oversees());
    }
}
