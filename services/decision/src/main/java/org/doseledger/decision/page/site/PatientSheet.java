package org.doseledger.decision.page.site;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.doseledger.decision.page.TrialView;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.page.form.Option;
import org.doseledger.decision.page.past.Chronicle;
import org.doseledger.decision.review.Display;
import org.doseledger.decision.review.PatientSummary;
import org.doseledger.engine.audit.ArmSnapshot;
import org.doseledger.engine.audit.DoseStory;
import org.doseledger.engine.audit.Trail;
import org.doseledger.engine.conduct.Permissions;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.EventCorrected;
import org.doseledger.engine.conduct.event.EventRetracted;
import org.doseledger.engine.conduct.event.EventTypes;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.event.PatientDied;
import org.doseledger.engine.conduct.event.PatientFact;
import org.doseledger.engine.conduct.event.PatientRuledNonEvaluable;
import org.doseledger.engine.conduct.event.PatientWithdrawn;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.TreatmentEnded;
import org.doseledger.engine.conduct.event.TreatmentStarted;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.formats.event.EventJson;
import org.jspecify.annotations.Nullable;

/** One patient's page: the treatment, the forms for what happens next, and the record so far. */
final class PatientSheet {
    private final TrialView trial;
    private final Chronicle chronicle;
    private final PatientSummary summary;
    private final Form form;
    private final boolean restating;
    private final @Nullable DoseStory story;

    /** The form is a blank one, or the one that was refused, which its field {@code form} names. */
    PatientSheet(TrialView trial, Chronicle chronicle, Patient patient, Form form, boolean restating) {
        this.trial = trial;
        this.chronicle = chronicle;
        this.summary = trial.summary(patient);
        this.form = form;
        this.restating = restating;
        this.story =
                trial.oversees() ? chronicle.history().storyOf(patient.id()).orElse(null) : null;
    }

    static Request read(Patient patient, Form form) {
        String id = patient.id();
        return switch (form.has("form", "other") ? form.value("kind") : form.value("form")) {
            case "visit" -> new FollowUpRecorded(id, form.date());
            case "start" -> new TreatmentStarted(id, form.date(), form.optional("dose"), form.optional("reason"));
            case "completed" -> new TreatmentEnded(id, form.date(), true);
            case "ended-early" -> new TreatmentEnded(id, form.date(), false);
            case "withdrew" -> new PatientWithdrawn(id, form.date(), form.optional("reason"));
            case "died" -> new PatientDied(id, form.date());
            case "non-evaluable" ->
                new PatientRuledNonEvaluable(id, form.date(), form.required("reason", "the reason"));
            default -> throw Form.invalid("Choose what happened.");
        };
    }

    static JsonNode dltReport(Patient patient, Form form) {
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

    public PatientSummary summary() {
        return summary;
    }

    public List<AlertRaised> warnings() {
        return trial.warningFor(summary.patient()).stream().toList();
    }

    /** What the patient's dose was labelled at admission, if an amendment has changed that; otherwise empty. */
    public String formerLabel() {
        if (summary.patient().dose() == null || trial.state().designVersion() == 1) {
            return "";
        }
        ArmDesign then =
                chronicle.history().knownAt(summary.patient().admittedAt()).followedAs(summary.patient());
        String label = Display.doseLabel(then, summary.patient().dose());
        return label.equals(summary.treatmentLabel()) ? "" : label;
    }

    public boolean showsStart() {
        return summary.patient().awaitsTreatment() || restating || form.has("form", "start");
    }

    public boolean mayRestate() {
        return trial.isSite()
                && !showsStart()
                && summary.patient().all(TreatmentStarted.class).findAny().isEmpty();
    }

    public Form start() {
        return refusedOr(blank("start")
                .with("date", Objects.requireNonNullElse(summary.patient().start(), trial.today()))
                .with("dose", summary.patient().dose()));
    }

    public Form visit() {
        return refusedOr(blank("visit").with("date", trial.today()));
    }

    /** No date is filled in, because a DLT is seldom reported on the day of its onset. */
    public Form dlt() {
        return refusedOr(blank("dlt"));
    }

    public Form other() {
        return refusedOr(blank("other"));
    }

    public List<Option> doses() {
        return Option.doses(summary.design());
    }

    public List<Option> otherKinds() {
        List<Option> kinds = new ArrayList<>();
        offer(kinds, TreatmentEnded.class, "completed", "Completed treatment as planned");
        offer(kinds, TreatmentEnded.class, "ended-early", "Ended treatment early");
        offer(kinds, PatientWithdrawn.class, "withdrew", "Withdrew from the trial");
        offer(kinds, PatientDied.class, "died", "Died");
        offer(kinds, PatientRuledNonEvaluable.class, "non-evaluable", "Ruled non-evaluable");
        return kinds;
    }

    /** From this admission on: an earlier one of the same id was retracted, and may have been another site's. */
    public List<Trail.Line> lines() {
        return chronicle.trail().stream()
                .filter(line -> summary.id().equals(line.patient())
                        && line.seq() >= summary.patient().admittedAt())
                .filter(line -> isOfTheRecord(chronicle.entry(line.seq()).event()))
                .toList();
    }

    /** Alerts and their receipts name the patient too, and are not for a site. */
    private static boolean isOfTheRecord(Event event) {
        return event instanceof PatientFact || event instanceof EventCorrected || event instanceof EventRetracted;
    }

    public boolean mayCorrect(Trail.Line line) {
        return summary.patient()
                .fact(line.seq())
                .filter(fact -> Permissions.mayCorrect(trial.actor(), summary.patient(), fact))
                .isPresent();
    }

    public @Nullable DoseStory story() {
        return story;
    }

    /** The arm as it stood at the recommendation behind the dose. */
    public String evidence() {
        ArmSnapshot basis = requireNonNull(requireNonNull(story).basis());
        return trial.arm(basis.arm(), summary.patient().admission().population())
                        .link("") + "&seq=" + basis.recommendationSeq();
    }

    private void offer(List<Option> kinds, Class<? extends Request> type, String value, String label) {
        if (!Collections.disjoint(Permissions.rolesFor(type), trial.actor().roles())) {
            kinds.add(new Option(value, label));
        }
    }

    private Form blank(String id) {
        return Form.blank(id, form.csrf());
    }

    private Form refusedOr(Form blank) {
        return form.has("form", blank.id()) ? form.named(blank.id()) : blank;
    }
}
