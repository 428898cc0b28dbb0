package org.doseledger.engine.conduct;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.doseledger.engine.conduct.concern.Finding;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.ConcernOpened;
import org.doseledger.engine.conduct.event.DecisionWords;
import org.doseledger.engine.conduct.safeguard.Ceiling;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Cohort;
import org.doseledger.engine.conduct.state.Oversight;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.edition.ConductFeature;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.rules.Words;
import org.jspecify.annotations.Nullable;

/** Opens concerns: each with its safety alert, and the ceiling that holds until the committee answers it. */
final class Concerns {
    private Concerns() {}

    /** Those that the submission's facts raise, and that a new engine does. */
    static void open(Draft draft) {
        if (!draft.has(ConductFeature.CONCERNS) || !draft.before().isOpen()) {
            return;
        }
        TrialState facts = draft.state();
        for (ArmState arm : facts.arms()) {
            Optional<ArmState> was = draft.before().arm(arm.id());
            if (draft.upgraded()) {
                was.flatMap(old -> EngineChange.of(old, draft.before().today()))
                        .ifPresent(finding -> open(draft, arm.id(), null, finding));
            }
            if (was.filter(arm::equals).isEmpty()) {
                Finding.between(draft.before(), facts, arm).forEach(finding -> open(draft, arm.id(), null, finding));
            }
        }
    }

    /** In the patient's arm, or in every arm when nobody knows whose DLT it was. */
    static void openForRefusedDlt(Draft draft, AlertRaised alert) {
        for (ArmState arm : draft.state().arms()) {
            if (draft.has(ConductFeature.CONCERNS)
                    && (alert.arm() == null || arm.id().equals(alert.arm()))) {
                draft.derive(new ConcernOpened(
                        arm.id(),
                        alert.id(),
                        alert.kind(),
                        alert.title(),
                        alert.patient(),
                        null,
                        false,
                        ceilings(draft, arm)));
            }
        }
    }

    /** When a track's new fit changes the final dose that the committee had before it when it confirmed one. */
    static void openIfFinalDoseMoved(Draft draft, ArmState arm, Track track, Recommendation fit) {
        CommitteeDecided confirmation = track.confirmation();
        if (!draft.has(ConductFeature.CONCERNS) || confirmation == null) {
            return;
        }
        String was = Objects.toString(track.finalDoseAtConfirmation(), "none");
        String now = finalDose(fit);
        // Backfill at the final dose is no news of it until those patients have been followed, or a safety rule fires.
        boolean onlyBackfillPending = fit.finalDose() == null
                && fit.dose() != null
                && arm.history(track, draft.state().today()).patients().stream()
                        .allMatch(patient -> patient.backfill()
                                || !patient.inFollowUp(arm.design().followUp()));
        if (!was.equals(now) && !onlyBackfillPending) {
            open(
                    draft,
                    arm.id(),
                    track.population(),
                    new Finding(
                            AlertRaised.Kind.FINAL_DOSE_OUTDATED,
                            null,
                            "the confirmed final dose is outdated",
                            "The committee " + DecisionWords.clause(confirmation)
                                    + ". By the design's rule the final dose was " + was + ", and is now " + now
                                    + ". No final dose stands confirmed until the committee confirms one again.",
                            false));
        }
    }

    static String finalDose(Recommendation recommendation) {
        Recommendation.FinalDose outcome = recommendation.finalDose();
        return outcome == null ? "not yet known" : Objects.toString(outcome.dose(), "none");
    }

    /** As a recommendation lists them. */
    static List<Recommendation.OpenConcern> listed(ArmState arm, Track track, Recommendation fit) {
        return arm.oversight().concerns().stream()
                .map(Oversight.Concern::event)
                .map(concern -> new Recommendation.OpenConcern(
                        concern.id(),
                        Words.kebab(concern.kind()),
                        anonymous(concern.kind()),
                        concern.stopsEnrolment() ? null : Ceiling.of(arm, track, concern, fit)))
                .toList();
    }

    /** Every site sees the recommendation, and none may learn of another's patients. */
    private static String anonymous(AlertRaised.Kind kind) {
        return switch (kind) {
            case DEATH -> "A patient has died";
            case DLT_SUSPECTED -> "A DLT is suspected";
            case DOSING_DEVIATION -> "A patient was not dosed as planned";
            case DLT_REMOVED -> "A DLT no longer counts as it did";
            case DATE_QUERY -> "An enrolment's date is in doubt";
            case DLT_REPORT_REFUSED -> "A DLT report was refused";
            case DESIGN_AMENDED -> "The design was amended";
            case ENGINE_CHANGED -> "A new engine changes the recommendation";
            case FINAL_DOSE_OUTDATED -> "The confirmed final dose is outdated";
            default -> throw new IllegalArgumentException(kind + " is no concern");
        };
    }

    private static void open(Draft draft, String arm, @Nullable String population, Finding finding) {
        String id = draft.nextAlertId();
        String title = "Arm " + arm + ": " + finding.title();
        String meanwhile = finding.stopsEnrolment()
                ? " Nobody is enrolled or started in the arm until the committee has answered this."
                : " The dose cannot rise until the committee has answered this.";
        draft.derive(new AlertRaised(
                id, finding.kind(), arm, finding.patient(), null, title, finding.message() + meanwhile, List.of()));
        draft.derive(new ConcernOpened(
                arm,
                id,
                finding.kind(),
                title,
                finding.patient(),
                population,
                finding.stopsEnrolment(),
                ceilings(draft, draft.arm(arm))));
    }

    private static List<ConcernOpened.Limit> ceilings(Draft draft, ArmState arm) {
        return arm.tracks().stream()
                .map(track -> new ConcernOpened.Limit(track.population(), ceiling(draft, arm, track)))
                .toList();
    }

    /** The lower of the latest cohort's dose and the dose that was recommended just before. */
    private static String ceiling(Draft draft, ArmState arm, Track track) {
        ArmState was = draft.before().arm(arm.id()).orElse(null);
        Recommendation earlier = was == null
                ? null
                : was.track(track.population()).map(Track::recommendation).orElse(null);
        if (was == null || earlier == null) {
            return arm.design().startDose();
        }
        Cohort cohort = track.cohort();
        String recommended = earlier.dose();
        if (recommended == null) {
            return cohort == null ? was.design().startDose() : cohort.dose();
        }
        return cohort != null
                        && was.design().doseIds().contains(cohort.dose())
                        && was.isBelow(cohort.dose(), recommended, earlier)
                ? cohort.dose()
                : recommended;
    }
}
