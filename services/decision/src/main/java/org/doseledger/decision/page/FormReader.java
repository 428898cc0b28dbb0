package org.doseledger.decision.page;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.doseledger.decision.account.UnsentForms;
import org.doseledger.decision.api.Problem;
import org.doseledger.decision.review.Display;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.WithFormRead;
import org.jboss.resteasy.reactive.server.core.CurrentRequestManager;
import org.jboss.resteasy.reactive.server.core.multipart.FormData;
import org.jboss.resteasy.reactive.server.multipart.FormValue;
import org.jspecify.annotations.Nullable;

/**
 * Reads what a page's form sent, and refuses one that this site did not serve to this browser. One that is only late for
 * its session is kept for its author.
 */
@ApplicationScoped
class FormReader {
    /** Not those of accounts, credentials and contacts, which hold secrets. */
    private static final Pattern KEPT =
            Pattern.compile("/designs|/simulations|/trials/[^/]+/(?!contacts)[\\w\\-.~%/]+");

    private final Visitor visitor;
    private final UnsentForms unsent;

    FormReader(Visitor visitor, UnsentForms unsent) {
        this.visitor = visitor;
        this.unsent = unsent;
    }

    /** The annotation binds it to every page, whatever the audience. */
    @Page(Audience.ANYONE)
    @WithFormRead
    @ServerRequestFilter(priority = Priorities.USER + 1)
    @Nullable
    Response read(ContainerRequestContext request) throws IOException {
        if (request.getMethod().equals("GET") || request.getMethod().equals("HEAD")) {
            return null;
        }
        FormData data = CurrentRequestManager.get().getFormData();
        if (data != null) {
            pass(data);
        }
        String origin = request.getHeaderString("Sec-Fetch-Site");
        boolean foreign = "cross-site".equals(origin) || "same-site".equals(origin);
        boolean own = !foreign && visitor.secret().madeForm(visitor.form().value("csrf"));
        String lapsed = visitor.lapsedAccount();
        if (own) {
            return lapsed == null
                    ? null
                    : Html.redirect("/login?unsent=kept&next=" + Display.encoded(keep(lapsed, request)));
        } else if (lapsed == null && "same-origin".equals(origin) && isKept(request)) {
            // The visitor has signed in again in another tab, which outdates this one's token.
            return Html.redirect(keep(visitor.account().id(), request));
        }
        throw new Problem(
                403,
                "nothing-was-recorded",
                "This form came from another site or an earlier session, or the browser refuses cookies. Open its page again.");
    }

    static boolean isKept(ContainerRequestContext request) {
        return request.getMethod().equals("POST")
                && KEPT.matcher(request.getUriInfo().getRequestUri().getRawPath())
                        .matches();
    }

    /** The page that the form was on, as far as the browser says. */
    static String origin(ContainerRequestContext request) {
        return Objects.toString(request.getHeaderString("Referer"), "").replaceFirst("^https?://[^/]+", "");
    }

    /** Gives the address of the page that offers it again. */
    private String keep(String accountId, ContainerRequestContext request) {
        Map<String, List<String>> fields = new LinkedHashMap<>(visitor.form().values());
        fields.keySet().removeAll(Set.of("csrf", "password"));
        URI address = request.getUriInfo().getRequestUri();
        String action = address.getRawPath() + (address.getRawQuery() == null ? "" : "?" + address.getRawQuery());
        return "/unsent/" + unsent.keep(accountId, new UnsentForms.Unsent(action, origin(request), fields));
    }

    private void pass(FormData data) throws IOException {
        Map<String, List<String>> fields = new LinkedHashMap<>();
        Map<String, byte[]> files = new HashMap<>();
        for (String name : data) {
            for (FormValue value : data.get(name)) {
                if (!value.isFileItem()) {
                    fields.computeIfAbsent(name, key -> new ArrayList<>()).add(value.getValue());
                } else if (value.getFileName() != null && !value.getFileName().isEmpty()) {
                    try (InputStream in = value.getFileItem().getInputStream()) {
                        files.put(name, in.readAllBytes());
                    }
                }
            }
        }
        visitor.send(fields, files);
    }
}
