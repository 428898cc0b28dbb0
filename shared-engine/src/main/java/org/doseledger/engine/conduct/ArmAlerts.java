package org.doseledger.engine.conduct;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.ConcernOpened;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.edition.ConductFeature;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.rules.OwnData;
import org.doseledger.engine.rules.Words;
import org.jspecify.annotations.Nullable;

/** Raises an arm's alerts. Each marks a difference that one decision made, so later events do not repeat it. */
final class ArmAlerts {
    private final Draft draft;
    private final ArmState arm;
    private final @Nullable ArmState before;
    private final String name;
    private final List<Interruption> interruptions;

    ArmAlerts(Draft draft, String armId, List<Interruption> interruptions) {
        this.interruptions = interruptions;
        this.draft = draft;
        arm = draft.arm(armId);
        before = draft.before().arm(armId).orElse(null);
        name = "Arm " + armId;
    }

    void raise() {
        if (became(ArmState.Condition.HELD)) {
            rulesFired(
                    AlertRaised.Kind.SAFETY_RULE,
                    Recommendation.RuleKind.SAFETY,
                    " is held: safety rule ",
                    arm.recruitmentEnded()
                            ? "Recruitment had already ended. The committee should review the patients in follow-up and the final dose."
                            : "Enrolment is held until the committee stops or resumes the arm.");
        }
        if (before == null) {
            return;
        }
        interruptions.forEach(interruption -> interruption.alert(draft, arm.id()));
        for (Population population : arm.design().populations()) {
            String dose = arm.closedPopulations().get(population.id());
            if (dose != null && !before.closedPopulations().containsKey(population.id())) {
                draft.alert(
                        AlertRaised.Kind.POPULATION_CLOSED,
                        arm.id(),
                        name + ": population " + population.id() + " has closed",
                        "Population " + population.id() + " has closed with dose " + dose + ".");
            }
        }
        if (became(ArmState.Condition.COMPLETED)) {
            rulesFired(
                    AlertRaised.Kind.ARM_COMPLETED,
                    Recommendation.RuleKind.COMPLETION,
                    " has completed recruitment: rule ",
                    "Recruitment is closed. The final dose is given once nobody is still in follow-up.");
        }
        for (Track track : arm.tracks()) {
            before.tracks().stream()
                    .filter(was -> Objects.equals(was.population(), track.population()))
                    .findFirst()
                    .ifPresent(was -> compare(requireNonNull(before), was, track));
        }
        if (draft.has(ConductFeature.STANDING_DO_NOT_START)) {
            UnstartedPatients.afterAnyChange(draft, before, arm);
        }
    }

    private boolean became(ArmState.Condition condition) {
        return arm.is(condition) && (before == null || !before.is(condition));
    }

    private void rulesFired(
            AlertRaised.Kind kind, Recommendation.RuleKind ruleKind, String headline, String consequence) {
        List<Recommendation.RuleCheck> fired = arm.tracks().stream()
                .flatMap(track -> track.recommendation().fired(ruleKind).stream())
                .distinct()
                .toList();
        String rules =
                fired.stream().map(Recommendation.RuleCheck::rule).distinct().collect(Collectors.joining(", "));
        String figures = fired.stream()
                .map(check -> "Rule " + check.rule() + ": " + check.explanation() + " ")
                .collect(Collectors.joining());
        draft.derive(new AlertRaised(
                draft.nextAlertId(),
                kind,
                arm.id(),
                null,
                null,
                name + headline + rules + " fired",
                figures + consequence,
                fired,
                kind.safety() ? DecisionAlerts.sitesInWindow(arm) : List.of()));
    }

    private void compare(ArmState armWas, Track was, Track track) {
        Recommendation earlier = was.recommendation();
        Recommendation now = track.recommendation();
        boolean enrolment = draft.accepted() instanceof PatientEnrolled;
        boolean lowered = !enrolment
                && Objects.equals(earlier.population(), now.population())
                && earlier.dose() != null
                && now.dose() != null
                && arm.isBelow(now.dose(), earlier.dose(), now);
        if (lowered) {
            draft.alert(
                    AlertRaised.Kind.RECOMMENDATION_LOWERED,
                    arm.id(),
                    name + ": the recommendation has fallen to dose " + now.dose(),
                    "It was dose " + earlier.dose() + ". " + String.join(" ", now.reasons()));
        }
        if (!draft.has(ConductFeature.STANDING_DO_NOT_START)) {
            if (draft.accepted() instanceof CommitteeDecided decided) {
                UnstartedPatients.afterDecision(draft, arm, track, decided);
            } else if (lowered
                    || !interruptions.isEmpty()
                    || became(ArmState.Condition.HELD)
                    || arm.hasNewDltSince(armWas)) {
                UnstartedPatients.afterData(draft, arm, track);
            }
        }
        contradiction(earlier, now);
        ceilingReached(armWas, was, track);
        BackfillOffers.alertClosed(draft, arm.id(), was, track);
        OutdatedDecisions.alert(draft, armWas, was, track);
        if (awaitsReview(track)
                && !(awaitsReview(was)
                        && Objects.equals(was.cohort(), track.cohort())
                        && Objects.equals(earlier.dose(), now.dose()))
                && !(draft.accepted() instanceof CommitteeDecided)) {
            draft.alert(
                    AlertRaised.Kind.COHORT_READY,
                    arm.id(),
                    name + ": cohort " + requireNonNull(track.cohort()).number() + " is ready for review",
                    "The model recommends dose " + now.dose()
                            + " for the next cohort, which starts when the committee has decided. "
                            + String.join(" ", now.reasons()));
        }
    }

    /** Once for a dose, and again with each further DLT on it. */
    private void contradiction(Recommendation earlier, Recommendation now) {
        if (!draft.has(ConductFeature.CONTRADICTIONS_ALERT)) {
            return;
        }
        contradicted(now)
                .filter(dose -> draft.upgraded()
                        || contradicted(earlier)
                                .noneMatch(was -> was.id().equals(dose.id()) && was.dlts() >= dose.dlts()))
                .forEach(dose -> draft.alert(
                        AlertRaised.Kind.MODEL_CONTRADICTED,
                        arm.id(),
                        name + ": the data at dose " + dose.id() + " contradict the model",
                        "The design gives dose " + dose.id() + ", where " + dose.dlts() + " of " + dose.patients()
                                + " patients have had a DLT. On those patients alone, its toxicity is almost surely above the target of "
                                + Words.percent(arm.design().target())
                                + ". The dose stays the design's unless the committee overrules it."));
    }

    private Stream<Recommendation.DoseEstimate> contradicted(Recommendation it) {
        Recommendation.FinalDose outcome = it.finalDose();
        String dose = outcome == null ? it.dose() : outcome.dose();
        return it.doses().stream()
                .filter(each -> each.id().equals(dose)
                        && OwnData.contradict(
                                each.patients(), each.dlts(), arm.design().target()));
    }

    /** The concern's own alert may be weeks old by the day that it first keeps a cohort from starting. */
    private void ceilingReached(ArmState armWas, Track was, Track track) {
        boolean told = draft.recorded(ConcernOpened.class)
                        .anyMatch(concern -> concern.arm().equals(arm.id()))
                || !interruptions.isEmpty();
        if (!told && awaited(armWas, was, draft.before().today()).isEmpty()) {
            awaited(arm, track, draft.state().today())
                    .ifPresent(why -> draft.alert(
                            AlertRaised.Kind.COHORT_READY,
                            arm.id(),
                            name + ": the next cohort waits for the committee",
                            "The model recommends dose "
                                    + track.recommendation().dose() + ". " + why));
        }
    }

    private static Optional<String> awaited(ArmState arm, Track track, LocalDate today) {
        return Precedence.awaitsCommittee(arm, track, track.recommendation(), today)
                .filter(why -> track.recommendation().action() == Recommendation.Action.WAIT);
    }

    private boolean awaitsReview(Track track) {
        return draft.state().design().approval() == TrialDesign.Approval.COMMITTEE
                && track.cohort() != null
                && track.mandate() == null
                && track.recommendation().action() == Recommendation.Action.ENROL;
    }
}
