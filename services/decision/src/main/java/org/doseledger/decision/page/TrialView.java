package org.doseledger.decision.page;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.doseledger.decision.access.Caller;
import org.doseledger.decision.review.ArmSummary;
import org.doseledger.decision.review.Display;
import org.doseledger.decision.review.PatientSummary;
import org.doseledger.engine.conduct.Conduct;
import org.doseledger.engine.conduct.Context;
import org.doseledger.engine.conduct.Outcome;
import org.doseledger.engine.conduct.Permissions;
import org.doseledger.engine.conduct.Randomiser;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.DecisionSigned;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.conduct.state.Alert;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.conduct.state.TrialState;
import org.jspecify.annotations.Nullable;

/** A trial as it stands, and who is looking at it. */
public record TrialView(TrialState state, Caller caller, Actor actor, Instant now) {
    /** In the trial's own time zone. */
    public LocalDate today() {
        return state.dateAt(now);
    }

    public String id() {
        return state.id();
    }

    public String link() {
        return "/trials/" + Display.encoded(id());
    }

    /** An administrator has no page of the trial but its contacts. */
    public String home() {
        return link() + (oversees() ? "" : isSite() ? "/today" : "/contacts");
    }

    public boolean isSite() {
        return actor.has(Role.SITE);
    }

    public boolean isCommittee() {
        return actor.has(Role.COMMITTEE);
    }

    public boolean isStatistician() {
        return actor.has(Role.STATISTICIAN);
    }

    public boolean isAdmin() {
        return actor.has(Role.ADMIN);
    }

    /** Whether the visitor may read the whole trial. */
    public boolean oversees() {
        return isCommittee() || isStatistician() || actor.has(Role.AUDITOR);
    }

    /** The site whose patients are all that the visitor sees; null for every site. */
    public @Nullable String site() {
        return reaches(null) ? null : actor.site();
    }

    /** It goes by where the patient is now, so that a past view shows nobody who has since moved or been retracted. */
    public boolean sees(Patient patient) {
        return reaches(null)
                || state.patient(patient.id())
                        .filter(now -> now.admittedAt() == patient.admittedAt() && reaches(now.site()))
                        .isPresent();
    }

    /** Whether the visitor may see that site's patients; given null, those of every site. */
    public boolean reaches(@Nullable String site) {
        return caller.reaches(id(), site);
    }

    public List<PatientSummary> patients() {
        return state.patients().filter(this::sees).map(this::summary).toList();
    }

    public PatientSummary summary(Patient patient) {
        return new PatientSummary(state, patient, today());
    }

    public List<ArmSummary> arms() {
        return ArmSummary.all(state, today());
    }

    /** An arm in this state or an earlier one. With no population named, it is the arm's first track. */
    public ArmSummary arm(TrialState at, String id, @Nullable String population, LocalDate date) {
        ArmState arm = at.arm(id).orElseThrow(() -> Html.notFound("The trial had no such arm at this point."));
        Track track = population == null || population.isEmpty()
                ? arm.tracks().get(0)
                : arm.track(population).orElseThrow(() -> Html.notFound("The arm has no such population."));
        return ArmSummary.of(at, arm, track, date);
    }

    public ArmSummary arm(String id, @Nullable String population) {
        return arm(state, id, population, today());
    }

    /** The arm's page; or the trial's, which lists them all, when the arm has a page for each population or none. */
    public String linkTo(@Nullable String arm) {
        return arm != null
                        && state.arm(arm)
                                .filter(found -> found.tracks().size() == 1)
                                .isPresent()
                ? link() + "/arms/" + Display.encoded(arm)
                : link();
    }

    public List<AlertRaised> openAlerts() {
        return state.alerts().stream()
                .filter(alert -> !alert.acknowledged())
                .map(Alert::event)
                .toList();
    }

    /** The visitor's patients who must not start. */
    public List<PatientSummary> barred() {
        return state.patients()
                .filter(Patient::awaitsTreatment)
                .filter(this::sees)
                .map(this::summary)
                .filter(patient -> patient.doNotStart() != null)
                .toList();
    }

    /** The same visitor before the trial as it stood in another state. */
    public TrialView at(TrialState other) {
        return new TrialView(other, caller, actor, now);
    }

    /** What a decision would lead to once it had all its signatures. */
    public Outcome previewSigned(Request decision) {
        TrialState signed = state;
        for (int member = 0; ; member++) {
            Actor signer = new Actor("preview-" + member, "A member", Set.of(Role.COMMITTEE), null);
            Outcome outcome = Conduct.decide(signed, decision, new Context(signer, now, Randomiser.NEVER_CONTROL));
            if (member >= state.design().signatures() || !(outcome.accepted().event() instanceof DecisionSigned)) {
                return outcome;
            }
            signed = outcome.state();
        }
    }

    public boolean may(Class<? extends Request> type) {
        return !Collections.disjoint(Permissions.rolesFor(type), actor.roles());
    }

    /** What a request would lead to. Nothing is recorded, and nobody is randomised. */
    public Outcome preview(Request request) {
        return Conduct.decide(state, request, new Context(actor, now, Randomiser.NEVER_CONTROL));
    }

    public boolean lacksContacts() {
        return state.contacts() == null || state.contacts().reachesNobody();
    }
}
