package org.doseledger.engine.conduct.event;

import java.util.List;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.doseledger.engine.recommendation.Recommendation;
import org.jspecify.annotations.Nullable;

/**
 * Something that people must be told.
 *
 * @param id unique over all trials
 * @param arm an arm's id or the control's; null when the alert concerns neither
 * @param patient the one patient whom it concerns, if there is one
 * @param site whose patients it concerns, when that site should be told too
 * @param title one line, without the trial's name
 * @param rules the stopping rules that fired, with their figures
 * @param sites further sites that are told: those with a patient in the window of an arm that is held, paused or stopped
 */
public record AlertRaised(
        String id,
        Kind kind,
        @Nullable String arm,
        @Nullable String patient,
        @Nullable String site,
        String title,
        String message,
        List<Recommendation.RuleCheck> rules,
        @Since(Edition.V1_1) List<String> sites)
        implements Event {
    public AlertRaised {
        sites = sites == null ? List.of() : List.copyOf(sites);
    }

    /** An alert for no further sites. */
    public AlertRaised(
            String id,
            Kind kind,
            @Nullable String arm,
            @Nullable String patient,
            @Nullable String site,
            String title,
            String message,
            List<Recommendation.RuleCheck> rules) {
        this(id, kind, arm, patient, site, title, message, rules, List.of());
    }

    @Override
    public EventType eventType() {
        return EventType.ALERT_RAISED;
    }

    /** What an alert is about. */
    public enum Kind {
        SAFETY_RULE,
        DOSE_TOO_HIGH,
        DLT_REPORT_REFUSED,
        DLT,
        LATE_TOXICITY,
        COHORT_READY,
        COHORT_INTERRUPTED,
        RECOMMENDATION_LOWERED,
        DECISION_OUTDATED,
        POPULATION_CLOSED,
        ARM_COMPLETED,
        FOLLOW_UP_OVERDUE,
        @Since(Edition.V1_1)
        DEATH,
        @Since(Edition.V1_1)
        DLT_SUSPECTED,
        @Since(Edition.V1_1)
        DOSING_DEVIATION,
        @Since(Edition.V1_1)
        DLT_REMOVED,
        @Since(Edition.V1_1)
        DATE_QUERY,
        @Since(Edition.V1_1)
        DESIGN_AMENDED,
        @Since(Edition.V1_1)
        ENGINE_CHANGED,
        @Since(Edition.V1_1)
        FINAL_DOSE_OUTDATED,
        @Since(Edition.V1_1)
        BARRED_DOSE_CHOSEN,
        @Since(Edition.V1_1)
        MODEL_CONTRADICTED,
        @Since(Edition.V1_1)
        DEATH_RECORDED,
        @Since(Edition.V1_1)
        ADVERSE_EVENT,
        @Since(Edition.V1_1)
        COMMITTEE_DECISION,
        @Since(Edition.V1_1)
        SIGNATURE_AWAITED,
        @Since(Edition.V1_1)
        BACKFILL_CLOSED,
        @Since(Edition.V1_1)
        FOLLOW_UP_NEEDED,
        @Since(Edition.V1_1)
        TEST,
        @Since(Edition.V1_1)
        INTAKE_STALLED;

        /** Whether a patient may be harmed if nobody acts, so that it is repeated until it is acknowledged. */
        public boolean safety() {
            return switch (this) {
                case SAFETY_RULE,
                        DOSE_TOO_HIGH,
                        DLT_REPORT_REFUSED,
                        DEATH,
                        DLT_SUSPECTED,
                        DOSING_DEVIATION,
                        DLT_REMOVED,
                        DATE_QUERY,
                        DESIGN_AMENDED,
                        ENGINE_CHANGED,
                        FINAL_DOSE_OUTDATED,
                        BARRED_DOSE_CHOSEN,
                        MODEL_CONTRADICTED,
                        INTAKE_STALLED -> true;
                case DLT,
                        LATE_TOXICITY,
                        COHORT_READY,
                        COHORT_INTERRUPTED,
                        RECOMMENDATION_LOWERED,
                        DECISION_OUTDATED,
                        POPULATION_CLOSED,
                        ARM_COMPLETED,
                        FOLLOW_UP_OVERDUE,
                        DEATH_RECORDED,
                        ADVERSE_EVENT,
                        COMMITTEE_DECISION,
                        SIGNATURE_AWAITED,
                        FOLLOW_UP_NEEDED,
                        BACKFILL_CLOSED,
                        TEST -> false;
            };
        }
    }
}
