package org.doseledger.engine.conduct;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.doseledger.engine.conduct.event.ArmCompleted;
import org.doseledger.engine.conduct.event.ArmHeld;
import org.doseledger.engine.conduct.event.CohortInterrupted;
import org.doseledger.engine.conduct.event.DoseRecommended;
import org.doseledger.engine.conduct.event.PopulationClosed;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.recommendation.Recommendation;

/** Refits one arm after a change, and records what follows: closings, holds, the new recommendation, and alerts. */
final class Review {
    private final Draft draft;
    private final String armId;
    private final LocalDate today;

    /** The engine's word on each track, in the order of the tracks. */
    private List<Recommendation> fits = List.of();

    Review(Draft draft, String armId) {
        this.draft = draft;
        this.armId = armId;
        today = draft.state().today();
    }

    void run() {
        refit();
        closePopulations();
        stopIfRulesFire();
        List<Interruption> interruptions = interruptCohorts();
        for (int i = 0; i < fits.size(); i++) {
            Concerns.openIfFinalDoseMoved(draft, arm(), arm().tracks().get(i), fits.get(i));
        }
        for (int i = 0; i < fits.size(); i++) {
            DoseRecommended next = recommendation(i);
            recordIfChanged(i, RisingDose.hold(draft, arm().tracks().get(i), next) ? recommendation(i) : next);
        }
        new ArmAlerts(draft, armId, interruptions).raise();
    }

    private void refit() {
        ArmState arm = arm();
        fits = arm.tracks().stream()
                .map(track -> arm.engine().recommend(arm.history(track, today)))
                .toList();
    }

    private void closePopulations() {
        for (Optional<Recommendation.Closing> next = closing(); next.isPresent(); next = closing()) {
            draft.derive(new PopulationClosed(
                    armId, next.get().population(), next.get().dose()));
            refit();
        }
    }

    private Optional<Recommendation.Closing> closing() {
        if (arm().recruitmentEnded() || arm().is(ArmState.Condition.HELD)) {
            return Optional.empty();
        }
        return fits.stream()
                .map(Recommendation::closes)
                .filter(Objects::nonNull)
                .filter(closing -> !arm().closedPopulations().containsKey(closing.population()))
                .findFirst();
    }

    private void stopIfRulesFire() {
        if (arm().is(ArmState.Condition.HELD)) {
            return;
        }
        List<String> safety = fired(Recommendation.RuleKind.SAFETY);
        if (!safety.isEmpty()) {
            draft.derive(new ArmHeld(armId, safety));
        } else if (!arm().recruitmentEnded() && fits.stream().allMatch(Review::endsRecruitment)) {
            draft.derive(new ArmCompleted(armId, fired(Recommendation.RuleKind.COMPLETION)));
            refit();
        }
    }

    private static boolean endsRecruitment(Recommendation fit) {
        return fit.action() == Recommendation.Action.STOP_RECRUITING || fit.action() == Recommendation.Action.FINISHED;
    }

    private List<String> fired(Recommendation.RuleKind kind) {
        return fits.stream()
                .flatMap(fit -> fit.fired(kind).stream())
                .map(Recommendation.RuleCheck::rule)
                .distinct()
                .toList();
    }

    private List<Interruption> interruptCohorts() {
        List<Interruption> interruptions = new ArrayList<>();
        for (int i = 0; i < fits.size(); i++) {
            Interruption.of(draft, arm(), arm().tracks().get(i), fits.get(i)).ifPresent(interruption -> {
                interruptions.add(interruption);
                draft.derive(new CohortInterrupted(armId, interruption.cohort().number(), interruption.held()));
                // A cohort that has ended may be ready, and the rules that wait for that are judged now.
                refit();
                closePopulations();
                stopIfRulesFire();
            });
        }
        return interruptions;
    }

    private DoseRecommended recommendation(int track) {
        return new DoseRecommended(
                armId,
                draft.state().designVersion(),
                draft.context().edition().version(),
                draft.state().seq(),
                Precedence.applyTo(fits.get(track), arm(), arm().tracks().get(track), today));
    }

    private void recordIfChanged(int place, DoseRecommended next) {
        Track track = arm().tracks().get(place);
        if (!track.hasRecommendation()
                || track.latest().designVersion() != next.designVersion()
                || !track.recommendation().equals(next.recommendation())) {
            draft.derive(next);
        }
    }

    private ArmState arm() {
        return draft.arm(armId);
    }
}
