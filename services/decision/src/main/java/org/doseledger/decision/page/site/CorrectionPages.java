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
import org.doseledger.engine.conduct.Permissions;
import org.doseledger.engine.conduct.state.Fact;
import org.doseledger.engine.conduct.state.Patient;
import org.jboss.resteasy.reactive.RestPath;

@PermitAll
@Path("/trials/{trial}/corrections/{seq}")
public class CorrectionPages {
    private final Visitor visitor;
    private final Recorder recorder;

    CorrectionPages(Visitor visitor, Recorder recorder) {
        this.visitor = visitor;
        this.recorder = recorder;
    }

    @CheckedTemplate(basePath = "site", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance correction(Frame frame, Correction correction, Form change, Form retraction);
    }

    @GET
    @Page(Audience.CORRECTORS)
    public Response show(@RestPath long seq) {
        return page(correction(seq), visitor.blank());
    }

    @POST
    @Page(Audience.CORRECTORS)
    public Response correct(@RestPath long seq) {
        Correction correction = correction(seq);
        // With the admission retracted, the patient has no page any more.
        boolean gone = visitor.form().has("form", "retraction")
                && seq == correction.patient().patient().admittedAt();
        String next = gone
                ? visitor.trial().link() + "/patients"
                : correction.patient().link();
        return recorder.record(visitor.form(), correction::read, recorded -> next, form -> page(correction, form));
    }

    private Correction correction(long seq) {
        TrialView trial = visitor.trial();
        Patient patient = trial.state()
                .patientOf(seq)
                .filter(trial::sees)
                .orElseThrow(() ->
                        Html.notFound("This event has been retracted, or is not about a patient that you may see."));
        Fact fact = patient.fact(seq).orElseThrow();
        if (!Permissions.mayCorrect(trial.actor(), patient, fact)) {
            throw Html.forbidden("Ask the trial's statistician to correct this event.");
        }
        return new Correction(trial, trial.summary(patient), fact);
    }

    private Response page(Correction correction, Form sent) {
        Form change = sent.has("form", "change") ? sent : correction.filled(visitor.blank());
        Form retraction = sent.has("form", "retraction") ? sent : visitor.blank();
        return Html.page(
                sent,
                Templates.correction(
                        visitor.frame("Correct event " + correction.fact().seq()),
                        correction,
                        change.named("change"),
                        retraction.named("retraction")));
    }
}
