package org.doseledger.decision.page.admin;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.doseledger.decision.access.Credential;
import org.doseledger.decision.access.Credentials;
import org.doseledger.decision.access.Grant;
import org.doseledger.decision.page.Audience;
import org.doseledger.decision.page.Frame;
import org.doseledger.decision.page.Html;
import org.doseledger.decision.page.Page;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.review.Display;
import org.doseledger.engine.conduct.event.Refusal;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Tokens and sources, which differ only in that a source has a key for Kafka as well. */
@PermitAll
@Path("/admin/{kinds:tokens|sources}")
public class CredentialPages {
    private final Visitor visitor;
    private final Credentials credentials;

    CredentialPages(Visitor visitor, Credentials credentials) {
        this.visitor = visitor;
        this.credentials = credentials;
    }

    @CheckedTemplate(basePath = "admin", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance credentials(
                Frame frame,
                Form form,
                String noun,
                List<Credential> credentials,
                Credential.@Nullable Issued issued,
                Grants grants);
    }

    @GET
    @Page(Audience.ADMIN)
    public Response list(@RestPath String kinds) {
        return page(kind(kinds), visitor.blank(), null);
    }

    /** The secrets are stored nowhere, so this answer shows them itself and does not redirect. */
    @POST
    @Page(Audience.ADMIN)
    public Response change(@RestPath String kinds) {
        Credential.Kind kind = kind(kinds);
        Form form = visitor.form();
        String revoked = form.optional("revoke");
        if (revoked != null) {
            if (!credentials.revoke(visitor.caller(), kind, revoked)) {
                throw Html.notFound("You administer no such " + Display.code(kind) + ".");
            }
            return Html.redirect("/admin/" + kinds);
        }
        try {
            return page(kind, visitor.blank(), issue(kind, form));
        } catch (Refusal refusal) {
            return page(kind, form.refused("Not made.", refusal.getMessage()), null);
        }
    }

    /** A second click, or a reload, must not quietly leave two that work. */
    private synchronized Credential.Issued issue(Credential.Kind kind, Form form) {
        Grant grant = Grants.read(form);
        String name = form.required("name", "a name");
        if (credentials.list(visitor.caller(), kind).stream()
                .anyMatch(each -> each.revokedAt() == null
                        && each.name().equals(name)
                        && each.grant().equals(grant))) {
            throw Form.invalid(
                    "There is already one of this name with these roles. If you did not get its secret, revoke it and make another.");
        }
        return credentials.issue(visitor.caller(), kind, name, grant);
    }

    private static Credential.Kind kind(String kinds) {
        return kinds.equals("tokens") ? Credential.Kind.TOKEN : Credential.Kind.SOURCE;
    }

    private Response page(Credential.Kind kind, Form form, Credential.@Nullable Issued issued) {
        String noun = Display.code(kind);
        return Html.page(
                form,
                Templates.credentials(
                        visitor.frame(Display.words(noun + "s")),
                        form,
                        noun,
                        credentials.list(visitor.caller(), kind),
                        issued,
                        Grants.offeredTo(visitor)));
    }
}
