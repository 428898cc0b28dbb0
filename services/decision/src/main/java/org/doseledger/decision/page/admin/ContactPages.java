package org.doseledger.decision.page.admin;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.doseledger.decision.contacts.TestAlert;
import org.doseledger.decision.contacts.TestAlerts;
import org.doseledger.decision.page.Audience;
import org.doseledger.decision.page.Frame;
import org.doseledger.decision.page.Html;
import org.doseledger.decision.page.Page;
import org.doseledger.decision.page.Recorder;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.review.DeliveryLine;
import org.doseledger.decision.settings.Settings;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.ContactsTested;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.formats.wire.WebhookSeals;
import org.jspecify.annotations.Nullable;

@PermitAll
@Path("/trials/{trial}/contacts")
public class ContactPages {
    private final Visitor visitor;
    private final Recorder recorder;
    private final Settings settings;
    private final TestAlerts tests;

    ContactPages(Visitor visitor, Recorder recorder, Settings settings, TestAlerts tests) {
        this.tests = tests;
        this.visitor = visitor;
        this.recorder = recorder;
        this.settings = settings;
    }

    @CheckedTemplate(basePath = "admin", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance contacts(Frame frame, Form form, List<Hook> hooks, @Nullable Tested tested);
    }

    /** A webhook, with the name that it has in the ledger and the secret that signs its calls. */
    record Hook(String url, String name, String secret) {}

    /** The latest test alert. */
    record Tested(Instant at, List<DeliveryLine> lines) {}

    @GET
    @Page(Audience.ADMIN)
    public Response show() {
        return page(ContactsForm.filled(visitor.blank(), opened()));
    }

    @POST
    @Page(Audience.ADMIN)
    public Response save() {
        return recorder.record(
                visitor.form(),
                form -> ContactsForm.replacing(opened(), form),
                seq -> visitor.trial().link() + "/contacts",
                this::page);
    }

    @POST
    @Path("test")
    @Page(Audience.ADMIN)
    public Response test() {
        return recorder.record(
                visitor.form(),
                form -> new ContactsTested(),
                seq -> {
                    tests.await(visitor.caller(), visitor.trial().id(), seq);
                    return visitor.trial().link() + "/contacts";
                },
                form -> page(ContactsForm.filled(form, opened())));
    }

    /** With the webhooks' addresses, which only an administrator sees. */
    private @Nullable ContactsSet opened() {
        ContactsSet contacts = visitor.trial().state().contacts();
        return contacts == null
                ? null
                : new WebhookSeals(settings.masterKey(), visitor.trial().id()).open(contacts);
    }

    private Response page(Form form) {
        TrialState trial = visitor.trial().state();
        List<Hook> hooks = Stream.ofNullable(opened())
                .flatMap(contacts -> contacts.allWebhooks().stream())
                .map(ContactsSet.Webhook::url)
                .distinct()
                .map(url -> new Hook(
                        url,
                        WebhookSeals.nameOf(trial.id(), url),
                        settings.masterKey().webhookSecrets(trial.id(), url).get(0)))
                .toList();
        Tested tested = TestAlert.latest(trial)
                .map(test -> new Tested(
                        test.raisedAt(),
                        test.deliveries().stream()
                                .map(delivery ->
                                        DeliveryLine.of(delivery.status(), delivery.recipient(), delivery.detail()))
                                .toList()))
                .orElse(null);
        return Html.page(form, Templates.contacts(visitor.frame("Contacts"), form, hooks, tested));
    }
}
