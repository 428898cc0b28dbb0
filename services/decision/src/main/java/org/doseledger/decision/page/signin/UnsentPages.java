package org.doseledger.decision.page.signin;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.doseledger.decision.account.UnsentForms;
import org.doseledger.decision.page.Audience;
import org.doseledger.decision.page.Frame;
import org.doseledger.decision.page.Html;
import org.doseledger.decision.page.Page;
import org.doseledger.decision.page.Visitor;
import org.jboss.resteasy.reactive.RestPath;

/** Gives a form back to its author, who was no longer signed in when they sent it. Nothing is sent until they say so. */
@PermitAll
@Path("/unsent/{id}")
public class UnsentPages {
    /** What a form carries without showing it. */
    private static final Pattern UNSEEN = Pattern.compile("key|checked|version|step|request|shown|was-.*|kept-.*");

    private final Visitor visitor;
    private final UnsentForms forms;

    UnsentPages(Visitor visitor, UnsentForms forms) {
        this.visitor = visitor;
        this.forms = forms;
    }

    @CheckedTemplate(basePath = "signin", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance unsent(Frame frame, String action, String origin, List<Typed> fields);
    }

    /** One value of the form. */
    record Typed(String name, String value) {
        public boolean shown() {
            return !value.isBlank() && !UNSEEN.matcher(name).matches();
        }
    }

    @GET
    @Page(Audience.SIGNED_IN)
    public Response show(@RestPath UUID id) {
        UnsentForms.Unsent form = forms.find(visitor.account(), id)
                .orElseThrow(() ->
                        Html.notFound("This form was somebody else's, or is no longer kept. It was not recorded."));
        List<Typed> fields = form.fields().entrySet().stream()
                .flatMap(field -> field.getValue().stream().map(value -> new Typed(field.getKey(), value)))
                .toList();
        return Html.page(Templates.unsent(
                visitor.frame("Not yet recorded"), form.action(), SignInPages.local(form.origin()), fields));
    }
}
