package org.doseledger.decision.page.design;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.function.Function;
import org.doseledger.decision.page.Frame;
import org.doseledger.decision.page.Html;
import org.doseledger.decision.page.Recorder;
import org.doseledger.decision.page.TrialView;
import org.doseledger.decision.page.Visitor;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.review.Display;
import org.doseledger.engine.audit.AmendmentPreview;
import org.doseledger.engine.conduct.event.DesignAmended;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.TrialOpened;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.formats.event.Chain;
import org.jspecify.annotations.Nullable;

/** Editing a design, for a new trial or an amendment. It is recorded only once that very text has been checked. */
@ApplicationScoped
class DesignEditor {
    private final Visitor visitor;
    private final Recorder recorder;

    DesignEditor(Visitor visitor, Recorder recorder) {
        this.visitor = visitor;
        this.recorder = recorder;
    }

    @CheckedTemplate(basePath = "design", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static final class Templates {
        private Templates() {}

        static native TemplateInstance editor(
                Frame frame, Form form, String action, Source source, @Nullable CheckedDesign checked);
    }

    /** The trial is null for a new one. */
    Response show(@Nullable TrialView trial, Form form, Source source, @Nullable CheckedDesign checked) {
        TemplateInstance page = Templates.editor(
                visitor.frame(trial == null ? "New trial" : "Amend the design"),
                form,
                trial == null ? "/designs" : trial.link() + "/amendment",
                source,
                checked);
        return source.mistakes().isEmpty() ? Html.page(form, page) : Html.refused(page);
    }

    Response receive(@Nullable TrialView trial) {
        visitor.takeTurn();
        Form form = visitor.form();
        Source source = Source.sent(visitor, "design", "The design");
        if (!source.mistakes().isEmpty()) {
            return show(trial, form, source, null);
        }
        try {
            TrialDesign design = DesignFiles.read(source.bytes());
            boolean recording = form.has("step", "record");
            if (recording && form.has("checked", Chain.sha256(source.bytes()))) {
                return record(trial, form, source, design);
            }
            Form shown = recording
                    ? form.refused(
                            "Not recorded.",
                            "The design has been edited since it was checked. Look over the new result.")
                    : form;
            return show(trial, shown, source, check(trial, source, design));
        } catch (InvalidInput invalid) {
            return show(trial, form, source.with(invalid), null);
        } catch (Refusal refusal) {
            return show(trial, form.refused("This design would be refused.", refusal.getMessage()), source, null);
        }
    }

    private Response record(@Nullable TrialView trial, Form form, Source source, TrialDesign design) {
        Function<Form, Response> again = refused -> show(trial, refused, source, check(trial, source, design));
        String next = "/trials/" + Display.encoded(design.trial());
        if (trial == null) {
            return recorder.record(design.trial(), form, sent -> new TrialOpened(design, false), seq -> next, again);
        }
        // An amendment is a whole design, so one begun on an older version would silently undo the newer.
        int version = trial.state().designVersion();
        if (!form.has("version", String.valueOf(version))
                && !design.equals(trial.state().design())) {
            return again.apply(
                    form.with("version", version)
                            .refused(
                                    "Not recorded.",
                                    "Version " + version
                                            + " was recorded while you were editing. Your text replaces it whole, so compare the two first."));
        }
        return recorder.record(
                form,
                sent -> new DesignAmended(design, sent.required("reason", "the reason")),
                seq -> next + "/design",
                again);
    }

    private static CheckedDesign check(@Nullable TrialView trial, Source source, TrialDesign design) {
        return CheckedDesign.of(
                source,
                design,
                trial == null ? List.of() : AmendmentPreview.of(trial.state(), design, trial.actor(), trial.now()));
    }
}
