package org.doseledger.decision.page.committee;

import com.fasterxml.jackson.core.JsonProcessingException;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.doseledger.decision.account.Authenticator;
import org.doseledger.decision.account.Denied;
import org.doseledger.decision.account.Provider;
import org.doseledger.decision.page.Audience;
import org.doseledger.decision.page.Page;
import org.doseledger.decision.page.Recorder;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.review.Decision;
import org.doseledger.decision.review.Display;
import org.doseledger.engine.conduct.event.ArmsPrioritised;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.formats.event.EventJson;

/** Records a decision once its signer has authenticated again, with a password or at their organisation. */
@PermitAll
@Path("/trials/{trial}/signatures")
public class SignaturePages {
    private final Visitor visitor;
    private final CommitteeViews views;
    private final Recorder recorder;
    private final Authenticator authenticator;
    private final Provider provider;

    SignaturePages(
            Visitor visitor, CommitteeViews views, Recorder recorder, Authenticator authenticator, Provider provider) {
        this.visitor = visitor;
        this.views = views;
        this.recorder = recorder;
        this.authenticator = authenticator;
        this.provider = provider;
    }

    @POST
    @Page(Audience.COMMITTEE)
    public Response sign() {
        Form form = visitor.form();
        Request request = request(form.value("request"));
        if (meansSomethingElse(request, form.value("meant"))) {
            return views.sign(
                    request,
                    form.refused("Not signed.", "New data have changed what this decision would do. Read it again."));
        }
        if (!visitor.account().local()) {
            return views.onward(provider.begin(
                    visitor.secret(),
                    visitor.trial().link() + "/signatures",
                    form.key().replace('\n', ' ') + "\n" + form.value("request"),
                    true));
        }
        try {
            authenticator.confirm(visitor.account(), form.value("password"), purpose(request));
        } catch (Denied denied) {
            return views.sign(request, form.undecided("Not signed.", denied.getMessage()));
        }
        return record(request, form);
    }

    /** Where the provider's answer is passed on to. The decision is the one that was put aside as the signer left. */
    @GET
    @Page(Audience.COMMITTEE)
    public Response confirmed() {
        Provider.Answer answer = provider.finish(
                visitor.secret(),
                visitor.trial().link() + "/signatures",
                visitor.query("state"),
                visitor.query("code"));
        String[] keyAndRequest = answer.payload().split("\n", 2);
        Form form = visitor.blank().keyed(keyAndRequest[0]);
        Request request = request(keyAndRequest[1]);
        try {
            authenticator.confirm(visitor.account(), answer, purpose(request));
        } catch (Denied denied) {
            return views.sign(request, form.undecided("Not signed.", denied.getMessage()));
        }
        return record(request, form);
    }

    /** An approval of a dose only answers concerns if the recommendation has become provisional since it was shown. */
    private boolean meansSomethingElse(Request request, String shown) {
        try {
            return request instanceof CommitteeDecided.Submission
                    && !shown.isEmpty()
                    && !Decision.of(visitor.trial().preview(request).accepted())
                            .headline()
                            .equals(shown);
        } catch (Refusal refusal) {
            // The ledger gives its own refusal, or the first answer if this is a second click.
            return false;
        }
    }

    private Authenticator.Purpose purpose(Request request) {
        String what = request instanceof CommitteeDecided.Submission asked
                ? Display.code(asked.decision()) + " on arm " + asked.arm() + ", recommendation "
                        + asked.recommendation()
                : "the order of arms";
        return new Authenticator.Purpose("To sign " + what, visitor.trial().id(), visitor.address());
    }

    private Response record(Request request, Form form) {
        return recorder.record(
                form,
                sent -> request,
                seq -> visitor.trial().link() + "/decisions",
                // While there is no verdict, signing again must ask for the first answer and not decide a second time.
                shown -> shown.key().equals(form.key()) ? views.sign(request, shown) : views.again(request, shown));
    }

    private static Request request(String json) {
        try {
            Request request = EventJson.readRequest(EventJson.MAPPER.readTree(json));
            if (request instanceof CommitteeDecided.Submission || request instanceof ArmsPrioritised) {
                return request;
            }
            throw Form.invalid("Only a decision of the committee can be signed.");
        } catch (JsonProcessingException e) {
            throw Form.invalid("The decision did not arrive whole. Choose it again.");
        }
    }
}
