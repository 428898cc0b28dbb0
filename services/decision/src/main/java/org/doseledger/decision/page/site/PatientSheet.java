package org.doseledger.decision.page.site;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.doseledger.decision.page.TrialView;
import org.doseledger.decision.page.form.Form;
import org.doseledger.decision.page.form.Option;
import org.doseledger.decision.page.past.Chronicle;
import org.doseledger.decision.page.past.Lock;
import org.doseledger.decision.review.Display;
import org.doseledger.decision.review.Incident;
import org.doseledger.decision.review.PatientSummary;
import org.doseledger.engine.audit.ArmSnapshot;
import org.doseledger.engine.audit.DoseStory;
import org.doseledger.engine.audit.Trail;
import org.doseledger.engine.conduct.Permissions;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.DoseModified;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.EventCorrected;
import org.doseledger.engine.conduct.event.EventRetracted;
import org.doseledger.engine.conduct.event.PatientFact;
import org.doseledger.engine.conduct.event.PatientRuledNonEvaluable;
import org.doseledger.engine.conduct.event.PatientWithdrawn;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.TreatmentEnded;
import org.doseledger.engine.conduct.event.TreatmentStarted;
import org.doseledger.engine.conduct.state.Patient;
import org.jspecify.annotations.Nullable;

/** One patient's page: the treatment, the forms for what happens next, and the record so far. */
final class PatientSheet {
    private final TrialView trial;
    private final Chronicle chronicle;
    private final PatientSummary summary;
    private final Form form;
    private final boolean restating;
    private final @Nullable DoseStory story;
    private final @Nullable Lock lock;

    /** The form is a blank one, or the one that was refused, which its field {@code form} names. */
    PatientSheet(TrialView trial, Chronicle chronicle, Patient patient, Form form, boolean restating) {
        this.trial = trial;
        this.chronicle = chronicle;
        this.summary = trial.summary(patient);
        this.form = form;
        this.restating = restating;
        this.lock = trial.oversees() ? Lock.all(chronicle).stream().findFirst().orElse(null) : null;
        this.story =
                trial.oversees() ? chronicle.history().storyOf(patient.id()).orElse(null) : null;
    }

    public PatientSummary summary() {
        return summary;
    }

    public List<Incident> timeline() {
        return Incident.of(summary);
    }

    /** What the design calls the patient's dose today. */
    public String presentLabel() {
        return Display.doseLabel(summary.design(), summary.patient().dose());
    }

    public @Nullable DoseModified lastChange() {
        return summary.patient()
                .all(DoseModified.class)
                .sorted(Comparator.comparing(DoseModified::date))
                .reduce((earlier, later) -> later)
                .orElse(null);
    }

    public boolean mayReportDlt() {
        return trial.may(DltReported.class);
    }

    /** The meeting whose locked data a line is not in, if it is the latest meeting. */
    public @Nullable String laterThan(Trail.Line line) {
        return lock != null && line.seq() > lock.through() ? lock.meeting() : null;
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

    public Form adverse() {
        return refusedOr(blank("adverse"));
    }

    public Form modification() {
        return refusedOr(blank("modification"));
    }

    public Form died() {
        return refusedOr(blank("died"));
    }

    public List<Option> relations() {
        return PatientReports.RELATIONS;
    }

    public List<Option> flags() {
        return List.of(
                new Option("serious", "It is serious"), new Option("suspected", "It may be a DLT: ask the committee"));
    }

    public List<Option> changes() {
        return Arrays.stream(DoseModified.Change.values())
                .map(Display::code)
                .map(code -> new Option(code, Display.words(code)))
                .toList();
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
        if (trial.may(type)) {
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
