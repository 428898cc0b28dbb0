package org.doseledger.decision.page.imports;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.doseledger.decision.imports.ImportForm;
import org.doseledger.decision.imports.Planner;
import org.doseledger.decision.page.Audience;
import org.doseledger.decision.page.Frame;
import org.doseledger.decision.page.Html;
import org.doseledger.decision.page.Page;
import org.doseledger.decision.page.Recorder;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.page.form.Option;
import org.doseledger.decision.review.Display;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.imports.ImportPlan;
import org.doseledger.formats.imports.ImportPreview;
import org.doseledger.formats.imports.Upload;
import org.jspecify.annotations.Nullable;

@PermitAll
@Path("/trials/{trial}/import")
public class ImportPages {
    private static final int MOST_MISTAKES = 200;
    private static final List<Option> DATE_ORDERS = List.of(
            new Option("day-first", "Day first, as in 31/03/2024"),
            new Option("month-first", "Month first, as in 03/31/2024"));

    private final Visitor visitor;
    private final Planner planner;
    private final Recorder recorder;

    ImportPages(Visitor visitor, Planner planner, Recorder recorder) {
        this.visitor = visitor;
        this.planner = planner;
        this.recorder = recorder;
    }

    @CheckedTemplate(basePath = "imports", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance importFiles(
                Frame frame,
                Form form,
                KeptFiles kept,
                List<InvalidInput.Problem> mistakes,
                @Nullable ImportPreview preview,
                List<Option> overrides,
                List<Option> dateOrders);
    }

    @GET
    @Page(Audience.STATISTICIAN)
    public Response choose() {
        return show(visitor.blank(), KeptFiles.NONE, List.of(), null);
    }

    @POST
    @Page(Audience.STATISTICIAN)
    public Response receive() throws IOException {
        visitor.takeTurn();
        Form form = visitor.form();
        KeptFiles kept = KeptFiles.NONE;
        try {
            ImportForm sent = ImportForm.sent();
            kept = KeptFiles.of(sent);
            Upload upload = new ImportForm(kept.files(), kept.mapping(), sent.fields()).upload();
            ImportPlan plan = planner.plan(visitor.caller(), visitor.trial().id(), upload);
            return form.has("step", "record") ? record(form, kept, plan) : show(form, kept, List.of(), plan.preview());
        } catch (InvalidInput invalid) {
            List<InvalidInput.Problem> mistakes = invalid.problems();
            String more = mistakes.size() > MOST_MISTAKES ? " These are the first " + MOST_MISTAKES + "." : "";
            return show(
                    form.refused(
                            "Nothing was imported.",
                            "There " + (mistakes.size() == 1 ? "is " : "are ")
                                    + Display.count(mistakes.size(), "mistake") + "." + more),
                    kept,
                    mistakes.stream().limit(MOST_MISTAKES).toList(),
                    null);
        }
    }

    private Response record(Form form, KeptFiles kept, ImportPlan plan) {
        Function<Form, Response> again = shown -> show(shown, kept, List.of(), plan.preview());
        try {
            // Nothing new is what the second half of a double click finds, and the preview then says so.
            return plan.submission(form.value("preview"))
                    .map(batch -> recorder.record(
                            form, sent -> batch, seq -> visitor.trial().link(), again))
                    .orElseGet(() -> again.apply(form));
        } catch (Refusal refusal) {
            return again.apply(form.refused("Nothing was imported.", refusal.getMessage()));
        }
    }

    private Response show(
            Form form, KeptFiles kept, List<InvalidInput.Problem> mistakes, @Nullable ImportPreview preview) {
        // A patient who is overridden is no longer held back, and must still be there to untick.
        List<Option> overrides = Stream.concat(
                        form.all("override").stream(),
                        Stream.ofNullable(preview)
                                .flatMap(shown -> shown.heldBack().stream())
                                .map(ImportPreview.HeldBack::patient))
                .distinct()
                .sorted()
                .map(Option::of)
                .toList();
        return Html.page(
                form,
                Templates.importFiles(visitor.frame("Import"), form, kept, mistakes, preview, overrides, DATE_ORDERS));
    }
}
