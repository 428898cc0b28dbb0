package org.doseledger.decision.page;

import io.vertx.core.http.HttpServerRequest;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Cookie;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import org.doseledger.decision.account.Account;
import org.doseledger.decision.account.BrowserSecret;
import org.doseledger.decision.account.KnownBrowsers;
import org.doseledger.decision.account.Sessions;
import org.doseledger.decision.account.SignInConfig;
import org.doseledger.decision.review.Display;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;
import org.jspecify.annotations.Nullable;

/** Stands before every route outside {@code /api}, and lets through only those whom its {@link Page} names. */
@ApplicationScoped
class Guard {
    private static final String MARK = "-browser";

    private final Visitor visitor;
    private final Sessions sessions;
    private final SignInConfig config;

    Guard(Visitor visitor, Sessions sessions, SignInConfig config) {
        this.visitor = visitor;
        this.sessions = sessions;
        this.config = config;
    }

    @ServerRequestFilter
    @Nullable
    Response admit(ContainerRequestContext request, ResourceInfo route, HttpServerRequest connection) {
        Page page = route.getResourceMethod().getAnnotation(Page.class);
        if (page == null) {
            return route.getResourceClass().getName().startsWith("org.doseledger.decision.api.")
                    ? null
                    : Response.status(Response.Status.FORBIDDEN).build();
        }
        Optional<BrowserSecret> secret = cookie(request, cookieName());
        visitor.bring(cookie(request, cookieName() + MARK).orElse(null));
        boolean polling = request.getHeaderString("HX-Request") != null;
        boolean used = !polling || "true".equals(request.getHeaderString("X-Attended"));
        Account account = secret.flatMap(known -> sessions.resume(known, used)).orElse(null);
        visitor.arrive(
                connection.remoteAddress().hostAddress(),
                secret.orElse(null),
                account,
                request.getMethod().equals("GET"));
        if (page.value() == Audience.ANYONE) {
            return null;
        } else if (account == null) {
            Optional<String> lapsed = FormReader.isKept(request) ? secret.flatMap(sessions::holder) : Optional.empty();
            lapsed.ifPresent(visitor::lapse);
            // The form's reader comes next, and answers for a lapsed visitor itself.
            return lapsed.isPresent() ? null : toSignIn(request, polling);
        } else if (account.mustChangePassword() && page.value() != Audience.ACCOUNT_HOLDER) {
            return Html.redirect("/account");
        }
        authorise(page.value(), request.getUriInfo().getPathParameters().getFirst("trial"));
        return null;
    }

    @ServerResponseFilter
    void protect(ContainerRequestContext request, ContainerResponseContext response) {
        if (request.getUriInfo().getPath().startsWith("/api/") || response.getHeaderString("Cache-Control") != null) {
            return;
        }
        response.getHeaders().putSingle("Cache-Control", "no-store");
        if (secure()) {
            response.getHeaders().putSingle("Strict-Transport-Security", "max-age=31536000");
        }
        if (visitor.needsCookie()) {
            // Lax, so that a link in an alert and the return from the OIDC provider both arrive signed in.
            setCookie(response, cookieName() + "=" + visitor.secret().cookie());
        }
        visitor.newMark()
                .ifPresent(mark -> setCookie(
                        response,
                        cookieName() + MARK + "=" + mark.cookie() + "; Max-Age=" + KnownBrowsers.KEPT.toSeconds()));
    }

    private void setCookie(ContainerResponseContext response, String cookie) {
        response.getHeaders()
                .add("Set-Cookie", cookie + "; Path=/; HttpOnly; SameSite=Lax" + (secure() ? "; Secure" : ""));
    }

    private static Optional<BrowserSecret> cookie(ContainerRequestContext request, String name) {
        return Optional.ofNullable(request.getCookies().get(name))
                .map(Cookie::getValue)
                .flatMap(BrowserSecret::parse);
    }

    private void authorise(Audience audience, @Nullable String trial) {
        if (!audience.admits(trial == null ? visitor.roles() : visitor.caller().rolesIn(trial))) {
            throw Html.forbidden(
                    "This page needs the " + audience.describe() + " role" + (trial == null ? "." : " in that trial."));
        } else if (audience == Audience.ADMIN_OF_ALL && !visitor.administersAll()) {
            throw Html.forbidden("This page needs the admin role in every trial.");
        } else if (trial != null) {
            visitor.enter(trial);
        }
    }

    private static Response toSignIn(ContainerRequestContext request, boolean polling) {
        URI asked = request.getUriInfo()
                .getRequestUriBuilder()
                .replaceQueryParam("seen")
                .build();
        String query = Objects.toString(asked.getRawQuery(), "");
        String address = request.getMethod().equals("POST")
                ? "/login?unsent=true&next=" + Display.encoded(FormReader.origin(request))
                : "/login?next=" + Display.encoded(asked.getRawPath() + (query.isEmpty() ? "" : "?" + query));
        return polling ? Response.noContent().header("HX-Redirect", address).build() : Html.redirect(address);
    }

    /** The prefix makes a browser refuse the cookie from any other host. Without it, installations on one host are told apart by port. */
    private String cookieName() {
        return secure()
                ? "__Host-doseledger"
                : "doseledger-" + Math.max(0, config.publicUrl().getPort());
    }

    private boolean secure() {
        return "https".equalsIgnoreCase(config.publicUrl().getScheme());
    }
}
