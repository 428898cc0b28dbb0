package org.doseledger.decision.page.signin;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.regex.Pattern;
import org.doseledger.decision.account.Account;
import org.doseledger.decision.account.Accounts;
import org.doseledger.decision.account.Authenticator;
import org.doseledger.decision.account.Denied;
import org.doseledger.decision.account.KnownBrowsers;
import org.doseledger.decision.account.Provider;
import org.doseledger.decision.account.Sessions;
import org.doseledger.decision.page.Audience;
import org.doseledger.decision.page.Frame;
import org.doseledger.decision.page.Html;
import org.doseledger.decision.page.Page;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.review.Display;

@PermitAll
@Path("/")
public class SignInPages {
    private static final String FINISH = "/oidc/finish";

    /** Only a path of this site, so that a link to the sign-in page cannot lead elsewhere. */
    private static final Pattern LOCAL_PATH = Pattern.compile("/(?!/)[\\w\\-.~%/?&=+:]*");

    private final Visitor visitor;
    private final Accounts accounts;
    private final Authenticator authenticator;
    private final Sessions sessions;
    private final Provider provider;
    private final KnownBrowsers browsers;

    SignInPages(
            Visitor visitor,
            Accounts accounts,
            Authenticator authenticator,
            Sessions sessions,
            Provider provider,
            KnownBrowsers browsers) {
        this.browsers = browsers;
        this.visitor = visitor;
        this.accounts = accounts;
        this.authenticator = authenticator;
        this.sessions = sessions;
        this.provider = provider;
    }

    @CheckedTemplate(basePath = "signin", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance login(Frame frame, Form form, boolean provider, boolean unclaimed);
    }

    @GET
    @Path("login")
    @Page(Audience.ANYONE)
    public Response show() {
        Form form = visitor.blank().with("next", visitor.query("next"));
        if (visitor.query("unsent").isEmpty()) {
            return page(form);
        }
        return page(form.refused(
                "Nothing was recorded.",
                visitor.query("unsent").equals("kept")
                        ? "Your session had ended. What you typed is kept: sign in to send it."
                        : "Your session had ended. Sign in, and fill in the form again."));
    }

    @POST
    @Path("login")
    @Page(Audience.ANYONE)
    public Response signIn() {
        Form form = visitor.form();
        try {
            Account account = authenticator.signIn(
                    form.value("username"), form.value("password"), visitor.address(), visitor.mark());
            visitor.markAs(browsers.remember(account, visitor.mark()));
            return enter(account, form.value("next"));
        } catch (Denied denied) {
            return page(form.refused("Not signed in.", denied.getMessage()));
        }
    }

    @POST
    @Path("logout")
    @Page(Audience.ACCOUNT_HOLDER)
    public Response signOut() {
        sessions.end(visitor.secret(), visitor.account(), visitor.address());
        return Html.redirect("/login");
    }

    @GET
    @Path("oidc/login")
    @Page(Audience.ANYONE)
    public Response leaveForProvider() {
        return Html.redirect(provider.begin(visitor.secret(), FINISH, local(visitor.query("next")), false)
                .toString());
    }

    /** The one address that the provider knows. It passes the answer on to the page that asked for it. */
    @GET
    @Path("oidc/callback")
    @Page(Audience.ANYONE)
    public Response returnFromProvider() {
        return Html.redirect(provider.destination(visitor.secret(), visitor.query("state")) + "?state="
                + Display.encoded(visitor.query("state")) + "&code=" + Display.encoded(visitor.query("code")));
    }

    @GET
    @Path("oidc/finish")
    @Page(Audience.ANYONE)
    public Response finish() {
        Provider.Answer answer =
                provider.finish(visitor.secret(), FINISH, visitor.query("state"), visitor.query("code"));
        try {
            return enter(authenticator.signIn(answer, visitor.address()), answer.payload());
        } catch (Denied denied) {
            return page(visitor.blank().refused("Not signed in.", denied.getMessage()));
        }
    }

    private Response enter(Account account, String next) {
        visitor.renew(sessions.begin(account));
        return Html.redirect(local(next));
    }

    static String local(String next) {
        return LOCAL_PATH.matcher(next).matches() ? next : "/";
    }

    private Response page(Form form) {
        return Html.page(
                form,
                Templates.login(visitor.frame("Sign in"), form, provider.configured(), !accounts.hasAdministrator()));
    }
}
