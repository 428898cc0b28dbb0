package org.doseledger.decision.page.site;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.doseledger.decision.page.TrialView;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.page.form.Option;
import org.doseledger.decision.review.PatientSummary;
import org.doseledger.engine.audit.Sentences;
import org.doseledger.engine.conduct.Permissions;
import org.doseledger.engine.conduct.event.Admission;
import org.doseledger.engine.conduct.event.AdverseEventReported;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.EventCorrected;
import org.doseledger.engine.conduct.event.EventRetracted;
import org.doseledger.engine.conduct.event.PatientFact;
import org.doseledger.engine.conduct.event.PatientImported;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.TreatmentEnded;
import org.doseledger.engine.conduct.event.TreatmentStarted;
import org.doseledger.engine.conduct.state.Fact;

/** One fact of a patient's, and the ways in which the visitor may mend it. */
record Correction(TrialView trial, PatientSummary patient, Fact fact) {
    private static final String SHOWN = "was-";

    public String sentence() {
        return Sentences.of(fact.event());
    }

    public boolean has(String field) {
        return values().containsKey(field);
    }

    /** The hidden fields that hold what the form first showed. */
    public List<String> shownFields() {
        return values().keySet().stream().sorted().map(field -> SHOWN + field).toList();
    }

    public List<Option> doses() {
        return Option.doses(patient.design());
    }

    public List<Option> populations() {
        return patient.design().populations().stream()
                .map(each -> Option.labelled(each.id(), each.label()))
                .toList();
    }

    public List<Option> endings() {
        return List.of(new Option("true", "Completed as planned"), new Option("false", "Ended early"));
    }

    public boolean mayRetract() {
        return Permissions.mayRetract(trial.actor(), patient.patient(), fact);
    }

    Form filled(Form blank) {
        Form form = blank;
        for (Map.Entry<String, String> value : values().entrySet()) {
            form = form.with(value.getKey(), value.getValue()).with(SHOWN + value.getKey(), value.getValue());
        }
        return form;
    }

    /** Only what the visitor changed goes in, so that a correction made by somebody else meanwhile is not undone. */
    Request read(Form form) {
        String reason = form.required("reason", "the reason");
        if (form.has("form", "retraction")) {
            return new EventRetracted(fact.seq(), reason);
        }
        Map<String, String> changed = new HashMap<>();
        values().keySet().forEach(field -> {
            String was = form.value(SHOWN + field);
            String now = form.value(field).strip();
            if (now.isEmpty() && !was.isEmpty()) {
                throw Form.invalid("A correction cannot empty the " + field
                        + ". Give its right value, or retract the event and record it again.");
            } else if (!now.equals(was)) {
                changed.put(field, now);
            }
        });
        return new EventCorrected(
                fact.seq(),
                reason,
                changed.containsKey("date") ? form.date() : null,
                changed.get("dose"),
                changed.get("site"),
                changed.get("term"),
                changed.containsKey("grade") ? form.optionalNumber("grade", "the grade") : null,
                changed.containsKey("completed") ? form.has("completed", "true") : null,
                changed.get("population"));
    }

    /** The fields that a form can change, as they stand. */
    private Map<String, String> values() {
        Map<String, String> values = new HashMap<>();
        PatientFact event = fact.event();
        values.put("date", event.date().toString());
        if (event instanceof Admission admission && trial.isStatistician()) {
            values.put("site", Objects.toString(admission.site(), ""));
            if (admission.population() != null && admission.dose() != null) {
                values.put("population", admission.population());
            }
        }
        if (event instanceof PatientImported imported && imported.dose() != null) {
            values.put("dose", imported.dose());
        } else if (event instanceof TreatmentStarted && patient.patient().dose() != null) {
            values.put("dose", patient.patient().dose());
        } else if (event instanceof DltReported dlt) {
            values.put("term", Objects.toString(dlt.term(), ""));
            values.put("grade", Objects.toString(dlt.grade(), ""));
        } else if (event instanceof AdverseEventReported adverse) {
            values.put("term", adverse.term());
            values.put("grade", adverse.grade().toString());
        } else if (event instanceof TreatmentEnded ended) {
            values.put("completed", ended.completed().toString());
        }
        return values;
    }
}
