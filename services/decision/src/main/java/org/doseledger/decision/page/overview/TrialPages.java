package org.doseledger.decision.page.overview;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.doseledger.decision.page.AlertLinks;
import org.doseledger.decision.page.Audience;
import org.doseledger.decision.page.Frame;
import org.doseledger.decision.page.Html;
import org.doseledger.decision.page.Page;
import org.doseledger.decision.page.TrialView;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.page.past.Chronicle;
import org.doseledger.decision.page.past.Moment;
import org.doseledger.decision.review.Places;
import org.doseledger.engine.conduct.state.TrialState;
import org.jspecify.annotations.Nullable;

@PermitAll
@Path("/trials/{trial}")
public class TrialPages {
    private final Visitor visitor;

    TrialPages(Visitor visitor) {
        this.visitor = visitor;
    }

    @CheckedTemplate(basePath = "overview", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance trial(Frame frame, TrialCard card, @Nullable Moment moment);

        static native TemplateInstance today(Frame frame, SiteDay day, Places arms);
    }

    @GET
    @Page(Audience.CLINICAL)
    public Response trial() {
        TrialView trial = visitor.trial();
        if (!visitor.query("alert").isEmpty()) {
            return Html.redirect(AlertLinks.destination(trial, visitor.query("alert")));
        } else if (visitor.hasSeen(trial.state().seq())) {
            return Html.unchanged();
        }
        Frame frame = visitor.frame("Arms");
        if (!visitor.asksForThePast()) {
            return Html.page(
                    Templates.trial(frame.live(trial.link(), trial.state().seq()), TrialCard.now(trial), null));
        }
        Chronicle chronicle = visitor.chronicle();
        TrialState then = visitor.past(chronicle);
        Moment moment = Moment.of(chronicle, then, line -> true, trial.link());
        return Html.page(Templates.trial(
                frame, new TrialCard(trial, then, then.dateAt(moment.entry().recordedAt()), true), moment));
    }

    @GET
    @Path("today")
    @Page(Audience.SITE)
    public Response today() {
        TrialView trial = visitor.trial();
        String version = trial.state().seq() + "-" + trial.today();
        if (visitor.hasSeen(version)) {
            return Html.unchanged();
        }
        return Html.page(Templates.today(
                visitor.frame("Today").live(trial.link() + "/today", version),
                SiteDay.of(trial),
                Places.of(trial.arms())));
    }
}
