package org.doseledger.engine.design;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.jspecify.annotations.Nullable;

/**
 * One version of a trial's protocol, as far as dose finding goes.
 *
 * @param seed decides the draw among tied orderings, and nothing else in a live trial
 * @param timeZone says which day is today, for refusing future dates and counting calendar follow-up
 * @param arms in order of priority for enrolment
 * @param committee null when one signature makes a decision
 */
public record TrialDesign(
        String trial,
        String title,
        long seed,
        Approval approval,
        ZoneId timeZone,
        @Nullable Control control,
        List<ArmDesign> arms,
        @Since(Edition.V1_1) @Nullable CommitteeRule committee) {
    public TrialDesign {
        arms = List.copyOf(arms);
        committee = committee != null && committee.signatures() == 1 ? null : committee;
    }

    /** A trial in which one signature makes a decision. */
    public TrialDesign(
            String trial,
            String title,
            long seed,
            Approval approval,
            ZoneId timeZone,
            @Nullable Control control,
            List<ArmDesign> arms) {
        this(trial, title, seed, approval, timeZone, control, arms, null);
    }

    /** How many different members must sign a decision. One is always enough to pause or to stop. */
    public int signatures() {
        return committee == null ? 1 : committee.signatures();
    }

    public Optional<ArmDesign> arm(String id) {
        return arms.stream().filter(arm -> arm.id().equals(id)).findFirst();
    }

    /** How the committee decides. */
    public record CommitteeRule(int signatures) {}

    /** Who lets a cohort start. */
    public enum Approval {
        AUTOMATIC,
        COMMITTEE
    }
}
