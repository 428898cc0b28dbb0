package org.doseledger.formats.conduct;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.doseledger.engine.conduct.Conduct;
import org.doseledger.engine.conduct.Context;
import org.doseledger.engine.conduct.Offer;
import org.doseledger.engine.conduct.Offers;
import org.doseledger.engine.conduct.Outcome;
import org.doseledger.engine.conduct.event.AdverseEventReported;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.DataImported;
import org.doseledger.engine.conduct.event.DayPassed;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.event.PatientDied;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.PatientImported;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.recommendation.Recommendation;

/** The three rules that always hold, judged from the outside: by what a site is offered, and which alerts are raised. */
final class SafetyRules {
    private static final LocalDate AT_LEISURE = LocalDate.of(2200, 1, 1);
    private static final Set<String> RELEASED_CODES = Set.of(
            "cohort-full",
            "awaiting-committee",
            "safety-hold",
            "arm-paused",
            "arm-stopped",
            "arm-completed",
            "pace-capped",
            "population-not-open",
            "no-arm-open",
            "control-full",
            "control-is-randomised",
            "duplicate-patient",
            "already-randomised",
            "unknown-patient",
            "not-replaceable");

    private SafetyRules() {}

    /** How an accepted request breaks the first or the second rule. */
    static List<String> brokenBy(TrialState before, Request request, Outcome outcome) {
        List<String> broken = new ArrayList<>();
        boolean alerted = outcome.entries().stream()
                .anyMatch(entry -> entry.event() instanceof AlertRaised alert
                        && alert.kind().safety());
        for (ArmState arm : outcome.state().arms()) {
            ArmState was = before.arm(arm.id()).orElseThrow();
            for (Track track : arm.tracks()) {
                if (!mayRaise(request)
                        && Offers.of(before, was, track.population(), AT_LEISURE) instanceof Offer.Place earlier
                        && Offers.of(outcome.state(), arm, track.population(), AT_LEISURE) instanceof Offer.Place now
                        && arm.isBelow(earlier.dose(), now.dose(), track.recommendation())) {
                    broken.add("rule 1: the dose on offer rose from " + earlier.dose() + " to " + now.dose());
                }
                if (track.recommendation().finalDose() != null
                        && track.recommendation().finalDose().dose() != null
                        && track.recommendation().stopping().stream()
                                .anyMatch(rule -> rule.triggered() && rule.kind() == Recommendation.RuleKind.SAFETY)) {
                    broken.add("rule 2: a final dose stands against a safety rule");
                }
            }
            if (!alerted) {
                harms(was, arm, outcome.accepted().event()).forEach(harm -> broken.add("rule 2: silent on " + harm));
            }
            arm.patients().stream()
                    .filter(patient -> patient.awaitsTreatment()
                            && isHalted(arm)
                            && outcome.state().alerts().stream()
                                    .noneMatch(alert -> alert.event().kind() == AlertRaised.Kind.DOSE_TOO_HIGH
                                            && patient.id().equals(alert.event().patient())))
                    .forEach(patient -> broken.add("rule 2: nobody was told not to start " + patient.id()));
            if (outcome.accepted().event() instanceof PatientEnrolled enrolled
                    && enrolled.arm().equals(arm.id())
                    && escapesAConcern(was, enrolled)) {
                broken.add("rule 1: " + enrolled.patient() + " was enrolled above the ceiling of an open concern");
            }
        }
        return broken;
    }

    /**
     * How a refusal breaks the third rule.
     *
     * @param asReleased the same trial under engine 1.0.0; null when that engine could not hold it
     */
    static List<String> brokenBy(Refusal refusal, Request request, TrialState asReleased, Context context) {
        if (request instanceof PatientEnrolled.Submission enrolment) {
            return enrolment.backfill() || RELEASED_CODES.contains(refusal.code())
                    ? List.of()
                    : List.of("rule 3: a new code, " + refusal.code());
        }
        if (asReleased == null || refusal.code().equals("stale-recommendation")) {
            return List.of();
        }
        try {
            Conduct.decide(
                    asReleased,
                    request,
                    new Context(context.actor(), context.recordedAt(), context.randomiser(), Edition.V1_0));
            return List.of("rule 3: engine 1.0.0 accepts what is refused as " + refusal.code());
        } catch (Refusal alike) {
            return List.of();
        }
    }

    private static boolean mayRaise(Request request) {
        return request instanceof PatientEnrolled.Submission
                || request instanceof PatientImported.Submission
                || request instanceof FollowUpRecorded
                || request instanceof DayPassed
                || request instanceof CommitteeDecided.Submission
                || (request instanceof DataImported.Submission batch
                        && batch.changes().stream().anyMatch(SafetyRules::mayRaise));
    }

    private static List<String> harms(ArmState was, ArmState arm, Event accepted) {
        List<String> harms = new ArrayList<>();
        Map<String, Patient> earlier =
                was.patients().stream().collect(Collectors.toMap(Patient::id, patient -> patient));
        if (!withDlt(arm).containsAll(withDlt(was))) {
            harms.add("a DLT that no longer counts");
        }
        if (!was.patients().isEmpty() && !was.design().equals(arm.design())) {
            harms.add("an amendment");
        }
        for (Patient patient : arm.patients()) {
            Patient old = earlier.get(patient.id());
            if (diedOnTrial(arm, patient) && (old == null || !diedOnTrial(was, old))) {
                harms.add("a death");
            }
            if (old != null
                    && !patient.dose().equals(old.dose())
                    && !patient.dose().equals(old.admission().dose())) {
                harms.add("a wrong dose");
            }
            if (old != null && old.start() == null && patient.start() != null && isHalted(was)) {
                harms.add("a start in a halted arm");
            }
        }
        if (accepted instanceof AdverseEventReported event
                && event.suspectedDlt()
                && earlier.containsKey(event.patient())) {
            harms.add("a suspected DLT");
        }
        if (accepted instanceof CommitteeDecided decided
                && decided.arm().equals(arm.id())
                && decided.decision() == CommitteeDecided.Kind.OVERRULE
                && was.track(decided.population()).orElseThrow().recommendation().doses().stream()
                        .anyMatch(dose -> dose.id().equals(decided.dose())
                                && !dose.excludedBy().isEmpty())) {
            harms.add("a barred dose");
        }
        if (!(accepted instanceof CommitteeDecided)
                && was.tracks().stream()
                        .anyMatch(track -> track.confirmation() != null
                                && finalDoseMoves(
                                        track, arm.track(track.population()).orElseThrow()))) {
            harms.add("an outdated final dose");
        }
        return harms;
    }

    private static boolean finalDoseMoves(Track was, Track now) {
        Recommendation.FinalDose earlier = was.recommendation().finalDose();
        Recommendation.FinalDose later = now.recommendation().finalDose();
        return earlier != null && later != null && !Objects.equals(earlier.dose(), later.dose());
    }

    private static boolean escapesAConcern(ArmState was, PatientEnrolled enrolled) {
        Track track = was.track(enrolled.population()).orElseThrow();
        boolean newCohort = track.cohort() == null
                || !Objects.equals(enrolled.cohort(), track.cohort().number());
        return track.recommendation().concerns().stream()
                .anyMatch(concern -> concern.ceiling() == null
                        || (newCohort
                                && (was.isBelow(concern.ceiling(), enrolled.dose(), track.recommendation())
                                        || (track.cohort() != null
                                                && was.isBelow(
                                                        track.cohort().dose(),
                                                        enrolled.dose(),
                                                        track.recommendation())))));
    }

    private static List<String> withDlt(ArmState arm) {
        return arm.patients().stream()
                .filter(patient ->
                        patient.evaluable() && patient.hasDlt(arm.design().followUp()))
                .map(Patient::id)
                .toList();
    }

    private static boolean diedOnTrial(ArmState arm, Patient patient) {
        return patient.all(DltReported.class).anyMatch(dlt -> Objects.equals(dlt.grade(), 5))
                || (patient.start() != null
                        && patient.all(PatientDied.class)
                                .anyMatch(death -> patient.day(death.date())
                                        <= arm.design().followUp().windowDays()));
    }

    private static boolean isHalted(ArmState arm) {
        return arm.is(ArmState.Condition.HELD)
                || arm.is(ArmState.Condition.PAUSED)
                || arm.is(ArmState.Condition.STOPPED);
    }
}
