package org.doseledger.decision.page.site;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.page.form.Option;
import org.doseledger.decision.review.Display;
import org.doseledger.engine.conduct.event.AdverseEventReported;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.DoseModified;
import org.doseledger.engine.conduct.event.EventTypes;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.event.PatientDied;
import org.doseledger.engine.conduct.event.PatientRuledNonEvaluable;
import org.doseledger.engine.conduct.event.PatientWithdrawn;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.TreatmentEnded;
import org.doseledger.engine.conduct.event.TreatmentStarted;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.formats.event.EventJson;
import org.jspecify.annotations.Nullable;

/** Reads the forms of a patient's page into requests. */
final class PatientReports {
    /** Nothing is chosen at first, so that "not related" is only ever the site's own word. */
    static final List<Option> RELATIONS = List.of(
            new Option("yes", "Related, or possibly so"),
            new Option("no", "Not related"),
            new Option("unknown", "Not known"));

    private PatientReports() {}

    static Request read(Patient patient, Form form) {
        String id = patient.id();
        return switch (form.has("form", "other") ? form.value("kind") : form.value("form")) {
            case "visit" -> new FollowUpRecorded(id, form.date());
            case "start" -> new TreatmentStarted(id, form.date(), form.optional("dose"), form.optional("reason"));
            case "adverse" ->
                new AdverseEventReported(
                        id,
                        form.date(),
                        form.required("term", "the event's name"),
                        form.number("grade", "the grade"),
                        form.has("flags", "serious"),
                        related(form),
                        form.has("flags", "suspected"));
            case "modification" ->
                new DoseModified(id, form.date(), change(form), form.required("reason", "the reason"));
            case "completed" -> new TreatmentEnded(id, form.date(), true, form.optional("reason"));
            case "ended-early" -> new TreatmentEnded(id, form.date(), false, form.optional("reason"));
            case "withdrew" -> new PatientWithdrawn(id, form.date(), form.optional("reason"));
            case "died" -> new PatientDied(id, form.date(), form.optional("cause"), related(form));
            case "non-evaluable" ->
                new PatientRuledNonEvaluable(id, form.date(), form.required("reason", "the reason"));
            default -> throw Form.invalid("Choose what happened.");
        };
    }

    static JsonNode dlt(Patient patient, Form form) {
        ObjectNode report = EventJson.MAPPER
                .createObjectNode()
                .put("type", EventTypes.of(DltReported.class))
                .put("patient", patient.id())
                .put("date", form.optional("date"))
                .put("term", form.optional("term"));
        String grade = form.optional("grade");
        return grade != null && grade.matches("[0-9]")
                ? report.put("grade", Integer.parseInt(grade))
                : report.put("grade", grade);
    }

    private static @Nullable Boolean related(Form form) {
        return switch (form.value("related")) {
            case "yes" -> true;
            case "no" -> false;
            default -> null;
        };
    }

    private static DoseModified.Change change(Form form) {
        return Arrays.stream(DoseModified.Change.values())
                .filter(change -> form.has("change", Display.code(change)))
                .findFirst()
                .orElseThrow(() -> Form.invalid("Choose what was done."));
    }
}
