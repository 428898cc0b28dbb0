package org.doseledger.decision.page.admin;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.LinkedHashMap;
import java.util.Map;
import org.doseledger.decision.page.Audience;
import org.doseledger.decision.page.Frame;
import org.doseledger.decision.page.Html;
import org.doseledger.decision.page.Page;
import org.doseledger.decision.page.Recorder;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.settings.Settings;
import org.doseledger.engine.conduct.state.TrialState;

@PermitAll
@Path("/trials/{trial}/contacts")
public class ContactPages {
    private final Visitor visitor;
    private final Recorder recorder;
    private final Settings settings;

    ContactPages(Visitor visitor, Recorder recorder, Settings settings) {
        this.visitor = visitor;
        this.recorder = recorder;
        this.settings = settings;
    }

    @CheckedTemplate(basePath = "admin", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance contacts(Frame frame, Form form, Map<String, String> secrets);
    }

    @GET
    @Page(Audience.ADMIN)
    public Response show() {
        return page(ContactsForm.filled(visitor.blank(), visitor.trial().state().contacts()));
    }

    @POST
    @Page(Audience.ADMIN)
    public Response save() {
        return recorder.record(
                visitor.form(),
                form -> ContactsForm.replacing(visitor.trial().state().contacts(), form),
                seq -> visitor.trial().link() + "/contacts",
                this::page);
    }

    private Response page(Form form) {
        TrialState trial = visitor.trial().state();
        Map<String, String> secrets = new LinkedHashMap<>();
        if (trial.contacts() != null) {
            trial.contacts()
                    .allWebhooks()
                    .forEach(hook -> secrets.put(
                            hook.url(),
                            settings.masterKey()
                                    .webhookSecrets(trial.id(), hook.url())
                                    .get(0)));
        }
        return Html.page(form, Templates.contacts(visitor.frame("Contacts"), form, secrets));
    }
}
