package org.doseledger.decision.page.signin;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Set;
import org.doseledger.decision.access.Caller;
import org.doseledger.decision.access.Grant;
import org.doseledger.decision.account.Account;
import org.doseledger.decision.account.Accounts;
import org.doseledger.decision.account.Authenticator;
import org.doseledger.decision.account.Denied;
import org.doseledger.decision.account.NewAccount;
import org.doseledger.decision.account.Sessions;
import org.doseledger.decision.page.Audience;
import org.doseledger.decision.page.Frame;
import org.doseledger.decision.page.Html;
import org.doseledger.decision.page.Page;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.page.form.Form;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Role;

@PermitAll
@Path("/")
public class AccountPages {
    private final Visitor visitor;
    private final Accounts accounts;
    private final Authenticator authenticator;
    private final Sessions sessions;

    AccountPages(Visitor visitor, Accounts accounts, Authenticator authenticator, Sessions sessions) {
        this.visitor = visitor;
        this.accounts = accounts;
        this.authenticator = authenticator;
        this.sessions = sessions;
    }

    @CheckedTemplate(basePath = "signin", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance setup(Frame frame, Form form);

        static native TemplateInstance account(Frame frame, Form form, Account account);
    }

    @GET
    @Path("setup")
    @Page(Audience.ANYONE)
    public Response showSetup() {
        return setupPage(visitor.blank());
    }

    /** It stays open, as the way back in when every administrator's password is lost. The token can do as much by the API. */
    @POST
    @Path("setup")
    @Page(Audience.ANYONE)
    public Response setUp() {
        Form form = visitor.form();
        try {
            Caller by = authenticator.administratorToken(form.value("token").strip(), visitor.address());
            Account account = accounts.create(
                    by,
                    new NewAccount(
                            form.value("username"),
                            form.value("name"),
                            newPassword(form),
                            false,
                            List.of(new Grant(Set.of(Role.ADMIN), null, null))));
            visitor.renew(sessions.begin(
                    authenticator.signIn(account.username(), form.value("password"), visitor.address(), null)));
            return Html.redirect("/admin/users");
        } catch (Denied | Refusal refused) {
            return setupPage(form.refused("Not created.", String.valueOf(refused.getMessage())));
        }
    }

    @GET
    @Path("account")
    @Page(Audience.ACCOUNT_HOLDER)
    public Response show() {
        return accountPage(visitor.blank());
    }

    @POST
    @Path("account")
    @Page(Audience.ACCOUNT_HOLDER)
    public Response changePassword() {
        Form form = visitor.form();
        try {
            String password = newPassword(form);
            authenticator.confirm(
                    visitor.account(),
                    form.value("current"),
                    new Authenticator.Purpose("To change the password", null, visitor.address()));
            if (password.equals(form.value("current"))) {
                throw Form.invalid("The new password is the same as the current one.");
            }
            accounts.setPassword(visitor.caller(), visitor.account().username(), password, false);
            visitor.renew(sessions.begin(visitor.account()));
            return Html.redirect(visitor.account().mustChangePassword() ? "/" : "/account?changed=true");
        } catch (Denied | Refusal refused) {
            return accountPage(form.refused("Not changed.", String.valueOf(refused.getMessage())));
        }
    }

    private static String newPassword(Form form) {
        if (!form.value("password").equals(form.value("again"))) {
            throw Form.invalid("The two passwords differ.");
        }
        return form.value("password");
    }

    private Response setupPage(Form form) {
        return Html.page(form, Templates.setup(visitor.frame("Set up an administrator"), form));
    }

    private Response accountPage(Form form) {
        Frame frame = visitor.frame("Your account")
                .noting(visitor.query("changed").isEmpty() ? null : "Your password is changed.");
        return Html.page(form, Templates.account(frame, form, visitor.account()));
    }
}
