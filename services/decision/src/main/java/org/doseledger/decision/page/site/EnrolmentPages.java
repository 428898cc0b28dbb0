package org.doseledger.decision.page.site;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.doseledger.decision.page.Audience;
import org.doseledger.decision.page.Frame;
import org.doseledger.decision.page.Html;
import org.doseledger.decision.page.Page;
import org.doseledger.decision.page.Recorder;
import org.doseledger.decision.page.TrialView;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.review.Places;

@PermitAll
@Path("/trials/{trial}/enrol")
public class EnrolmentPages {
    private final Visitor visitor;
    private final Recorder recorder;

    EnrolmentPages(Visitor visitor, Recorder recorder) {
        this.visitor = visitor;
        this.recorder = recorder;
    }

    @CheckedTemplate(basePath = "site", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance enrol(Frame frame, Form form, EnrolmentForm choices, Places arms);
    }

    @GET
    @Page(Audience.SITE)
    public Response show() {
        return page(visitor.blank()
                .with("date", visitor.trial().today())
                .with("started", "now")
                .with("place", "escalation"));
    }

    @POST
    @Page(Audience.SITE)
    public Response enrol() {
        TrialView trial = visitor.trial();
        return recorder.record(
                visitor.form(), new EnrolmentForm(trial)::read, seq -> trial.link() + "/patients/" + seq, this::page);
    }

    private Response page(Form form) {
        TrialView trial = visitor.trial();
        return Html.page(
                form,
                Templates.enrol(
                        visitor.frame("Enrol a patient"), form, new EnrolmentForm(trial), Places.of(trial.arms())));
    }
}
