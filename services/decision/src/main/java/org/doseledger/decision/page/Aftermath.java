package org.doseledger.decision.page;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.doseledger.decision.page.past.Chronicle;
import org.doseledger.decision.review.ArmSummary;
import org.doseledger.decision.review.PatientSummary;
import org.doseledger.engine.conduct.Offer;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.rules.Words;

/** What a submission did to the trial, for its author, who is told nothing of patients that they may not see. */
final class Aftermath {
    private Aftermath() {}

    static List<String> of(TrialView trial, Chronicle chronicle, long seq) {
        if (seq == 1 || !(trial.isSite() || trial.oversees())) {
            return List.of();
        }
        TrialState before = chronicle.history().knownAt(seq - 1);
        long end = chronicle.endOfDecision(seq);
        TrialState after = chronicle.history().knownAt(end);
        LocalDate day = after.dateAt(chronicle.entry(seq).recordedAt());
        List<String> effects = new ArrayList<>(onArms(before, after, day));
        boolean quiet = effects.isEmpty();
        after.patients()
                .filter(Patient::awaitsTreatment)
                .filter(trial::sees)
                .filter(patient -> isBarred(after, patient.id()) && !isBarred(before, patient.id()))
                .forEach(patient -> effects.add("Do not start patient " + patient.id() + "."));
        chronicle.history().entries().subList((int) seq, (int) end).stream()
                .map(Entry::event)
                .filter(AlertRaised.class::isInstance)
                .map(alert -> told(trial, (AlertRaised) alert))
                .distinct()
                .forEach(effects::add);
        if (quiet) {
            effects.add(0, "No dose and no place has changed.");
        }
        return effects;
    }

    /** A sentence for each arm whose dose or offer differs. */
    private static List<String> onArms(TrialState before, TrialState after, LocalDate day) {
        Map<String, ArmSummary> earlier =
                ArmSummary.all(before, day).stream().collect(Collectors.toMap(ArmSummary::name, arm -> arm));
        List<String> effects = new ArrayList<>();
        for (ArmSummary arm : ArmSummary.all(after, day)) {
            ArmSummary was = earlier.get(arm.name());
            if (was != null && !Objects.equals(was.dose(), arm.dose())) {
                effects.add(arm.name() + ": the recommendation went from " + dose(was) + " to " + dose(arm) + ".");
            }
            if (was == null || !offer(was).equals(offer(arm))) {
                effects.add(offer(arm));
            }
        }
        return effects;
    }

    private static String offer(ArmSummary arm) {
        Offer.Place place = arm.place();
        Offer.Place backfill = arm.backfill();
        return place == null
                ? requireNonNull(arm.barrier()).message()
                        + (backfill == null
                                ? ""
                                : " Backfill has " + Words.count(backfill.places(), "place") + " at dose "
                                        + backfill.dose() + ".")
                : arm.name() + " has " + Words.count(place.places(), "place") + " at dose " + place.dose() + ".";
    }

    private static String dose(ArmSummary arm) {
        return arm.dose() == null ? "no dose" : "dose " + arm.dose();
    }

    private static boolean isBarred(TrialState trial, String patient) {
        return trial.patient(patient)
                .map(found -> new PatientSummary(trial, found, trial.today()).doNotStart())
                .isPresent();
    }

    private static String told(TrialView trial, AlertRaised alert) {
        if (alert.kind() == AlertRaised.Kind.COMMITTEE_DECISION) {
            return "The decision goes to the trial's contacts.";
        }
        String what = alert.kind().safety() ? "A safety alert was raised" : "An alert was raised";
        boolean shown = trial.oversees()
                || Optional.ofNullable(alert.patient())
                        .flatMap(trial.state()::patient)
                        .filter(trial::sees)
                        .isPresent();
        return shown ? what + ": " + alert.title() + "." : what + " for the committee.";
    }
}
