package org.doseledger.decision.page.admin;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.doseledger.decision.access.Caller;
import org.doseledger.decision.account.Account;
import org.doseledger.decision.account.Accounts;
import org.doseledger.decision.account.NewAccount;
import org.doseledger.decision.account.Provider;
import org.doseledger.decision.page.Audience;
import org.doseledger.decision.page.Frame;
import org.doseledger.decision.page.Html;
import org.doseledger.decision.page.Page;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.review.Display;
import org.doseledger.engine.conduct.event.Refusal;
import org.jboss.resteasy.reactive.RestPath;

@PermitAll
@Path("/admin/users")
public class UserPages {
    private final Visitor visitor;
    private final Accounts accounts;
    private final Provider provider;

    UserPages(Visitor visitor, Accounts accounts, Provider provider) {
        this.visitor = visitor;
        this.accounts = accounts;
        this.provider = provider;
    }

    @CheckedTemplate(basePath = "admin", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance users(Frame frame, Form form, List<Account> users, boolean provider);

        static native TemplateInstance user(Frame frame, Form form, Account user, Grants grants);
    }

    @GET
    @Page(Audience.ADMIN_OF_ALL)
    public Response list() {
        return listPage(visitor.blank());
    }

    @POST
    @Page(Audience.ADMIN_OF_ALL)
    public Response create() {
        Form form = visitor.form();
        try {
            boolean atProvider = provider.configured() && form.value("password").isEmpty();
            return done(accounts.create(
                            visitor.caller(),
                            new NewAccount(
                                    form.value("username"),
                                    form.value("name"),
                                    atProvider ? null : form.value("password"),
                                    true,
                                    null))
                    .username());
        } catch (Refusal refusal) {
            return listPage(form.refused("Not created.", refusal.getMessage()));
        }
    }

    @GET
    @Path("{username}")
    @Page(Audience.ADMIN_OF_ALL)
    public Response show(@RestPath String username) {
        return userPage(username, visitor.blank());
    }

    @POST
    @Path("{username}")
    @Page(Audience.ADMIN_OF_ALL)
    public Response change(@RestPath String username) {
        Form form = visitor.form();
        Caller by = visitor.caller();
        try {
            switch (form.value("change")) {
                case "grant" -> accounts.grant(by, username, Grants.read(form));
                case "revoke" -> accounts.revoke(by, username, Grants.read(form));
                case "disable" -> accounts.setDisabled(by, username, true);
                case "enable" -> accounts.setDisabled(by, username, false);
                case "unbind" -> accounts.unbind(by, username);
                case "password" -> accounts.setPassword(by, username, form.value("password"), true);
                default -> throw Form.invalid("Choose what to change.");
            }
            return done(username);
        } catch (Refusal refusal) {
            return userPage(username, form.refused("Not changed.", refusal.getMessage()));
        }
    }

    private static Response done(String username) {
        return Html.redirect("/admin/users/" + Display.encoded(username) + "?saved=true");
    }

    private Response listPage(Form form) {
        return Html.page(form, Templates.users(visitor.frame("Users"), form, accounts.all(), provider.configured()));
    }

    private Response userPage(String username, Form form) {
        Account user = accounts.find(username).orElseThrow(() -> Html.notFound("There is no such user."));
        Frame frame = visitor.frame(user.name())
                .noting(visitor.query("saved").isEmpty() ? null : "The account is saved, and the access log says so.");
        return Html.page(form, Templates.user(frame, form, user, Grants.offeredTo(visitor)));
    }
}
