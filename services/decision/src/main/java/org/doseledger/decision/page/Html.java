package org.doseledger.decision.page;

import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.core.Response;
import org.doseledger.decision.api.Problem;
import org.doseledger.decision.page.form.Form;

/** The answers that pages give. */
public final class Html {
    private static final int REFUSED = 422;

    private Html() {}

    public static Response page(TemplateInstance page) {
        return page(200, page);
    }

    /** A page with a form on it, whose status says whether the form was refused. */
    public static Response page(Form form, TemplateInstance page) {
        return page(form.refusal() == null ? 200 : REFUSED, page);
    }

    public static Response refused(TemplateInstance page) {
        return page(REFUSED, page);
    }

    public static Response page(int status, TemplateInstance page) {
        return Response.status(status)
                .type("text/html;charset=UTF-8")
                .entity(page.render())
                .build();
    }

    /** The address is left as it is, so that it holds behind a proxy. */
    public static Response redirect(String address) {
        return Response.status(Response.Status.SEE_OTHER)
                .header("Location", address)
                .build();
    }

    /** The answer to a live page that asks whether anything has changed, when nothing has. */
    public static Response unchanged() {
        return Response.noContent().build();
    }

    public static Problem notFound(String message) {
        return new Problem(404, "not-found", message);
    }

    public static Problem forbidden(String message) {
        return new Problem(403, "not-allowed", message);
    }

    public static Response download(Object content, String type, String name) {
        return Response.ok(content, type)
                .header("Content-Disposition", "attachment; filename=\"" + name.replaceAll("[^\\w.-]", "_") + "\"")
                .build();
    }
}
