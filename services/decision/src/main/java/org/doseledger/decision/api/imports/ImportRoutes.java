package org.doseledger.decision.api.imports;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.security.Authenticated;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.doseledger.decision.api.Answers;
import org.doseledger.decision.api.Call;
import org.doseledger.decision.api.Problem;
import org.doseledger.decision.api.Problems;
import org.doseledger.decision.imports.ImportForm;
import org.doseledger.decision.imports.Planner;
import org.doseledger.decision.intake.Submissions;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.imports.ImportPlan;
import org.doseledger.formats.text.Wording;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jboss.resteasy.reactive.server.WithFormRead;

/** Previewing an import, and recording what was previewed. */
@Path("/api")
@Authenticated
final class ImportRoutes {
    private static final List<String> FIELDS =
            List.of("asOf", "dateOrder", "sheet", "reason", "override", "missing", "preview");

    private final Call call;
    private final Planner planner;
    private final Submissions submissions;

    ImportRoutes(Call call, Planner planner, Submissions submissions) {
        this.call = call;
        this.planner = planner;
        this.submissions = submissions;
    }

    @POST
    @Path("trials/{trial}/imports/preview")
    @WithFormRead
    public JsonNode preview(String trial, HttpHeaders headers) throws IOException {
        return read(trial, headers, (plan, form) -> EventJson.MAPPER.valueToTree(plan.preview()));
    }

    /** A repeat needs no key to record nothing, since the trial then already has all that the files hold. */
    @POST
    @Path("trials/{trial}/imports")
    @WithFormRead
    public Response apply(String trial, HttpHeaders headers) throws IOException {
        return read(trial, headers, (plan, form) -> plan.submission(previewId(form)))
                .map(batch ->
                        Answers.of(submissions.submit(call.caller(), trial, batch, null), Response.Status.CREATED))
                .orElseGet(() -> Response.ok(Map.of("trial", trial, "status", "unchanged"), MediaType.APPLICATION_JSON)
                        .build());
    }

    /** Quarkus parses the body before any route runs, and takes one that breaks off for a failure of its own. */
    @ServerExceptionMapper(IOException.class)
    Response unreadable() {
        Problem problem = new Problem(400, "unreadable", "The multipart body breaks off, or lacks its boundary.");
        return Response.status(problem.status())
                .type(Problems.MEDIA_TYPE)
                .entity(problem.json().toString())
                .build();
    }

    private <T> T read(String trial, HttpHeaders headers, BiFunction<ImportPlan, ImportForm, T> use)
            throws IOException {
        call.caller().require(trial, Set.of(Role.STATISTICIAN));
        // Checked here and not by @Consumes, so that a caller without the role is told that first.
        if (!MediaType.MULTIPART_FORM_DATA_TYPE.isCompatible(headers.getMediaType())) {
            throw new Problem(415, "unsupported-media-type", "An import is sent as multipart/form-data.");
        }
        call.takeTurn();
        try {
            ImportForm form = ImportForm.sent();
            for (String name : form.fields().keySet()) {
                if (!FIELDS.contains(name)) {
                    throw new InvalidInput(
                            name.equals("file") || name.equals("mapping")
                                    ? "Send " + name + " as a file, with a filename."
                                    : "There is no field " + Wording.quote(name) + ". "
                                            + Wording.suggestion(name, FIELDS));
                }
            }
            return use.apply(planner.plan(call.caller(), trial, form.upload()), form);
        } catch (InvalidInput invalid) {
            throw new Problem(422, "invalid-import", String.valueOf(invalid.getMessage()))
                    .with("mistakes", invalid.problems().stream().limit(1000).toList());
        }
    }

    private static String previewId(ImportForm form) {
        String id = form.field("preview");
        if (id == null) {
            throw Refusal.malformed(
                    "missing-field", "'preview' is required: the id of the preview that is to be recorded.");
        }
        return id;
    }
}
