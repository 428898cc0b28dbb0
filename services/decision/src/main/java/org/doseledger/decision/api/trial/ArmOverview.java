package org.doseledger.decision.api.trial;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.doseledger.engine.audit.ControlRate;
import org.doseledger.engine.audit.Tolerance;
import org.doseledger.engine.conduct.BackfillOffers;
import org.doseledger.engine.conduct.Offer;
import org.doseledger.engine.conduct.Offers;
import org.doseledger.engine.conduct.Signatures;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.DecisionSigned;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.recommendation.Recommendation;
import org.jspecify.annotations.Nullable;

/**
 * Where an arm stands. It names no patient.
 *
 * @param conditions what bars recruitment until the committee lifts it
 * @param tracks one, or one for each population when they enrol side by side
 * @param concurrentControls those randomised while this arm was on offer
 */
record ArmOverview(
        String id,
        List<ArmState.Condition> conditions,
        int patients,
        List<TrackView> tracks,
        Map<String, String> closedPopulations,
        CommitteeDecided.@Nullable Pace pace,

        ControlRate controls,
        ControlRate concurrentControls,
        @Nullable Tolerance tolerance,
        List<SignatureView> signatures) {
    static ArmOverview of(TrialState trial, ArmState arm, Instant now) {

        return new ArmOverview(
                arm.id(),
                Arrays.stream(ArmState.Condition.values()).filter(arm::is).toList(),
                arm.patients().size(),
                arm.tracks().stream()
                        .map(track -> TrackView.of(
                                track,
                                Offers.of(trial, arm, track.population(), trial.dateAt(now)),
                                BackfillOffers.of(trial, arm, track.population(), trial.dateAt(now))))
                        .toList(),
                arm.closedPopulations(),
                arm.pace(),
                ControlRate.ofAll(trial, arm),
                ControlRate.ofConcurrent(trial, arm),
                Tolerance.of(arm).orElse(null),
                Signatures.pending(arm).stream().map(SignatureView::of).toList());
    }

    /** One member's signature on a decision that needs more. */
    record SignatureView(
            long seq,
            String by,
            CommitteeDecided.Kind decision,
            @Nullable String dose,
            long recommendation,
            int needed) {
        static SignatureView of(Entry entry) {
            DecisionSigned signed = (DecisionSigned) entry.event();
            CommitteeDecided decided = signed.decision();
            return new SignatureView(
                    entry.seq(),
                    entry.actor().name(),
                    decided.decision(),
                    decided.dose(),
                    decided.recommendation(),
                    signed.needed());
        }
    }

    /**
     * The recommendation in brief, and what a patient would get today: a place, or else a barrier.
     *
     * @param recommendation the {@code seq} that a committee's decision names
     */
    record TrackView(
            @Nullable String population,
            long recommendation,
            Recommendation.Action action,
            @Nullable String dose,
            @Nullable String confirmedDose,
            List<Recommendation.OpenConcern> concerns,
            Offer.@Nullable Place place,
            Offer.@Nullable Barrier barrier,
            Offer.@Nullable Place backfill) {
        static TrackView of(Track track, Offer offer, Offer backfill) {
            Recommendation latest = track.recommendation();
            CommitteeDecided confirmation = track.confirmation();
            return new TrackView(
                    latest.population(),
                    track.recommendationSeq(),
                    latest.action(),
                    latest.dose(),
                    confirmation == null ? null : confirmation.dose(),
                    latest.concerns(),
                    offer instanceof Offer.Place place ? place : null,
                    offer instanceof Offer.Barrier barrier ? barrier : null,
                    backfill instanceof Offer.Place place ? place : null);
        }
    }
}
