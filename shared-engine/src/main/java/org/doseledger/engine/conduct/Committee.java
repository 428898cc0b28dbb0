package org.doseledger.engine.conduct;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.edition.ConductFeature;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.rules.Rules;
import org.doseledger.engine.rules.Words;
import org.jspecify.annotations.Nullable;

/** Accepts a committee's decision, if it fits the arm's state and rests on the present evidence. */
final class Committee {

    private final ArmState arm;
    private final Track track;
    private final CommitteeDecided.Submission asked;

    private Committee(ArmState arm, Track track, CommitteeDecided.Submission asked) {
        this.arm = arm;
        this.track = track;
        this.asked = asked;
    }

    static void accept(Draft draft, CommitteeDecided.Submission asked) {
        ArmState arm = draft.arm(asked.arm());
        draft.accept(Signatures.sign(draft, arm, new Committee(arm, Staleness.require(arm, asked), asked).decide()));
    }

    private CommitteeDecided decide() {
        checkFields();
        return switch (asked.decision()) {
            case APPROVE -> approve();
            case OVERRULE -> {
                requireRecruiting();
                yield decided(namedDose(), null, List.of());
            }
            case PAUSE -> {
                require(!arm.recruitmentEnded(), "has ended recruitment");
                require(!arm.is(ArmState.Condition.PAUSED), "is already paused");
                yield decided(null, null, List.of());
            }
            case CAP_PACE -> {
                require(asked.pace() != null || arm.pace() != null, "has no cap to lift; give a 'pace' to set one");
                yield decided(null, null, List.of());
            }
            case STOP -> {
                require(!arm.is(ArmState.Condition.STOPPED), "is already stopped");
                yield decided(null, null, List.of());
            }
            case RESUME -> resume();
            case REOPEN -> reopen();
            case OPEN_BACKFILL -> openBackfill();
            case CLOSE_BACKFILL -> {
                require(
                        arm.design().backfill() != null
                                || !track.backfills().opened().isEmpty(),
                        "has no backfill to close");
                yield decided(asked.dose(), null, List.of());
            }
            case CONFIRM_FINAL_DOSE -> confirm();
        };
    }

    private void checkFields() {
        CommitteeDecided.Kind kind = asked.decision();
        onlyIf(kind.namesDose(), asked.dose(), "dose");
        onlyIf(kind == CommitteeDecided.Kind.CAP_PACE, asked.pace(), "pace");
        onlyIf(kind == CommitteeDecided.Kind.REOPEN, asked.population(), "population");
        onlyIf(kind == CommitteeDecided.Kind.OPEN_BACKFILL, asked.places(), "places");
        onlyIf(kind.answersConcerns(), asked.answers().isEmpty() ? null : asked.answers(), "answers");
        for (CommitteeDecided.Answer answer : asked.answers()) {
            if (!answered().contains(answer.concern())) {
                throw Refusal.conflict(
                        "unknown-concern",
                        "Recommendation " + asked.recommendation() + " of arm " + arm.id() + " has no open concern '"
                                + answer.concern() + "'.");
            }
        }
        if (asked.dose() != null) {
            Story.requireDose(arm.design(), asked.dose());
        }
        if (kind != CommitteeDecided.Kind.APPROVE && kind != CommitteeDecided.Kind.CONFIRM_FINAL_DOSE) {
            requireReason("This decision");
        }
    }

    private CommitteeDecided approve() {
        Recommendation recommendation = track.recommendation();
        boolean early = recommendation.provisional() && !track.cohortHeld();
        // With no dose to approve yet, or any more, it answers the concerns and does nothing else.
        boolean sawNoDose = asked.dose() == null && !track.cohortHeld() && track.wasProvisional(asked.recommendation());
        boolean answersOnly = !answered().isEmpty()
                && (early || sawNoDose || arm.is(ArmState.Condition.HELD) || arm.recruitmentEnded());
        if (!answersOnly) {
            requireRecruiting();
        }
        if (early && !answersOnly) {
            throw Refusal.conflict(
                    "cohort-not-ready",
                    "Arm " + arm.id() + "'s latest cohort is not ready, so the next dose is only provisional.");
        }
        if (asked.dose() != null && !asked.dose().equals(recommendation.dose())) {
            throw Refusal.conflict(
                    "not-the-recommended-dose",
                    "The recommended dose is " + recommendation.dose() + ". To give dose " + asked.dose()
                            + ", overrule it with a reason.");
        }
        return decided(answersOnly ? null : recommendation.dose(), null, List.of());
    }

    private CommitteeDecided resume() {
        boolean held = arm.is(ArmState.Condition.HELD);
        require(held || arm.is(ArmState.Condition.PAUSED), "is neither held nor paused");
        require(!arm.is(ArmState.Condition.STOPPED), "is stopped, and must be reopened first");
        String dose = held && !arm.recruitmentEnded() ? namedDose() : asked.dose();
        return decided(dose, null, waivable());
    }

    /** Reopening buys one more cohort: the completion rules are set aside until it has begun. */
    private CommitteeDecided reopen() {
        List<String> closed = arm.design().populations().stream()
                .map(Population::id)
                .filter(arm.closedPopulations()::containsKey)
                .toList();
        String population = asked.population();
        if (population == null
                && !closed.isEmpty()
                && closed.size() == arm.design().populations().size()) {
            population = track.population() == null ? closed.get(closed.size() - 1) : track.population();
        }
        require(
                population == null ? arm.recruitmentEnded() : closed.contains(population),
                population == null ? "is still recruiting" : "has no closed population '" + population + "'");
        require(arm.room() > 0, "has its " + arm.design().maxPatients() + " patients; amend maxPatients first");
        List<String> waives =
                track.recommendation().waiverKeys(check -> check.kind() == Recommendation.RuleKind.COMPLETION).stream()
                        .filter(rule -> !rule.equals(Rules.MAX_PATIENTS))
                        .distinct()
                        .toList();
        return decided(null, population, waives);
    }

    private CommitteeDecided confirm() {
        require(arm.recruitmentEnded(), "is still recruiting; it must complete or be stopped first");
        Recommendation.FinalDose finalDose = track.recommendation().finalDose();
        require(finalDose != null, "still has patients in follow-up");
        String byRule = requireNonNull(finalDose).dose();
        if (!Objects.equals(asked.dose(), byRule)) {
            requireReason("The design's rule gives " + (byRule == null ? "no dose" : "dose " + byRule) + ". Confirming "
                    + (asked.dose() == null ? "no 'dose'" : "dose " + asked.dose()));
        }
        return decided(asked.dose(), null, List.of());
    }

    private CommitteeDecided openBackfill() {
        String dose = namedDose();
        if (asked.places() == null) {
            throw Refusal.malformed("missing-field", "This decision must give its 'places'.");
        }
        require(!arm.is(ArmState.Condition.STOPPED), "is stopped");
        List<String> cleared = BackfillOffers.cleared(arm, track);
        require(
                cleared.contains(dose),
                "has not cleared dose " + dose + " for backfill; it has cleared "
                        + (cleared.isEmpty() ? "none" : Words.list(cleared)));
        return decided(dose, null, List.of());
    }

    private List<String> waivable() {
        return arm.tracks().stream()
                .map(Track::recommendation)
                .flatMap(each -> each.waiverKeys(each.fired(Recommendation.RuleKind.SAFETY)::contains).stream())
                .distinct()
                .toList();
    }

    private String namedDose() {
        if (asked.dose() == null) {
            throw Refusal.malformed("missing-field", "This decision must name its 'dose'.");
        }
        return asked.dose();
    }

    private void requireRecruiting() {
        require(!arm.is(ArmState.Condition.HELD), "is held for safety; resume it, naming the dose, or stop it");
        require(!arm.recruitmentEnded(), "has ended recruitment");
    }

    private void requireReason(String subject) {
        if (asked.reason() == null) {
            throw Refusal.malformed("reason-required", subject + " needs a 'reason'.");
        }
    }

    private void require(boolean condition, String otherwise) {
        if (!condition) {
            throw Refusal.conflict("decision-not-possible", "Arm " + arm.id() + " " + otherwise + ".");
        }
    }

    private static void onlyIf(boolean allowed, @Nullable Object value, String field) {
        if (!allowed && value != null) {
            throw Refusal.malformed("invalid-field", "'" + field + "' has no meaning in this decision.");
        }
    }

    private CommitteeDecided decided(@Nullable String dose, @Nullable String population, List<String> waives) {
        return new CommitteeDecided(
                arm.id(),
                asked.decision(),
                asked.decision() == CommitteeDecided.Kind.APPROVE && dose == null
                        ? "I have answered the open concerns"
                        : asked.decision().meaning(),
                asked.recommendation(),
                dose,
                asked.decision().namesDose() ? track.population() : population,
                asked.pace(),
                asked.reason(),
                waives,
                answered(),
                asked.answers(),
                asked.attendees(),
                warnings(dose),
                List.of(),
                asked.places());
    }

    private List<String> answered() {
        return arm.oversight().concerns().stream()
                .filter(open -> asked.decision().answersConcerns() && open.seq() < asked.recommendation())
                .map(open -> open.event().id())
                .toList();
    }

    private List<String> warnings(@Nullable String dose) {
        return track.recommendation().doses().stream()
                .filter(each -> arm.has(ConductFeature.DECISIONS_ARE_TOLD)
                        && asked.decision().setsDose()
                        && each.id().equals(dose)
                        && !each.excludedBy().isEmpty())
                .map(each -> "Dose " + dose + " is barred by " + Words.list(each.excludedBy()) + ".")
                .toList();
    }
}
