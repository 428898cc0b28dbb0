package org.doseledger.engine.conduct.state;

import java.time.LocalDate;
import java.util.Objects;
import org.doseledger.engine.conduct.event.Admission;
import org.doseledger.engine.conduct.event.PatientImported;
import org.doseledger.engine.edition.ConductFeature;
import org.jspecify.annotations.Nullable;

/** An overruling lasts until its cohort is full, or a DLT or the committee ends it. This carries it over all else. */
final class Overrulings {
    private Overrulings() {}

    static Track afterDlt(ArmState arm, Track track, LocalDate today) {
        Mandate standing = standing(arm, track, today);
        Track next = standing == null ? track.afterDlt() : track.afterDlt().cappedBy(standing);
        return arm.has(ConductFeature.DLTS_END_APPROVALS) ? next.withoutApproval() : next;
    }

    static Track afterClosing(ArmState arm, Track track, LocalDate today) {
        return arm.has(ConductFeature.OVERRULINGS_LAST)
                ? track.afresh().under(standing(arm, track, today)).stillConfirmedAs(track)
                : track.afresh();
    }

    /** A cohort that was dosed elsewhere did not have the committee's dose from us, and does not use it up. */
    static Track admitted(ArmState arm, Track track, Admission admission, LocalDate today) {
        Mandate standing = admission instanceof PatientImported ? standing(arm, track, today) : null;
        Track next = track.admitted(admission);
        if (standing == null || Objects.equals(next.cohort(), track.cohort())) {
            return next;
        }
        return standing.dose().equals(admission.dose()) ? next.joining(standing) : next.under(standing);
    }

    /** Whether all that is left of the latest cohort is a void overruling, which a new decision replaces. */
    static boolean isSpent(ArmState arm, Track track, LocalDate today) {
        Cohort cohort = track.cohort();
        return cohort != null
                && cohort.basis() == Cohort.Basis.VOIDED
                && arm.has(ConductFeature.OVERRULINGS_LAST)
                && arm.members(cohort, today).isEmpty();
    }

    /** The one that is pending, or else the one whose cohort still has places. */
    private static @Nullable Mandate standing(ArmState arm, Track track, LocalDate today) {
        Mandate mandate = track.mandate();
        Cohort cohort = track.cohort();
        if (!arm.has(ConductFeature.OVERRULINGS_LAST)) {
            return null;
        }
        if (mandate != null && mandate.overruling()) {
            return mandate;
        }
        return cohort != null && cohort.basis() == Cohort.Basis.OVERRULED && arm.places(track, today) > 0
                ? track.overrulingOfCohort()
                : null;
    }
}
