package org.doseledger.engine.conduct.safeguard;

import java.time.LocalDate;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.ConcernOpened;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Cohort;
import org.doseledger.engine.conduct.state.Mandate;
import org.doseledger.engine.conduct.state.Oversight;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.edition.ConductFeature;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.rules.Words;

/** The highest dose that a cohort may start on until the committee decides: by a concern, or by a void overruling. */
public final class Ceiling {
    private Ceiling() {}

    /** One concern's ceiling on a track. It falls with a later, lower cohort, and never rises. */
    public static String of(ArmState arm, Track track, ConcernOpened concern, Recommendation recommendation) {
        String ceiling = concern.ceilings().stream()
                .filter(limit -> Objects.equals(limit.population(), track.population()))
                .map(ConcernOpened.Limit::dose)
                .findFirst()
                .orElse(arm.design().doseIds().get(0));
        Cohort cohort = track.cohort();
        return cohort != null && arm.isBelow(cohort.dose(), ceiling, recommendation) ? cohort.dose() : ceiling;
    }

    /** Why the next cohort may not start, in a sentence, if a ceiling is under the recommended dose or the committee's. */
    public static Optional<String> overNextCohort(
            ArmState arm, Track track, Recommendation recommendation, LocalDate today) {
        Mandate mandate = track.mandate();
        return Stream.of(recommendation.dose(), mandate == null ? null : mandate.dose())
                .filter(Objects::nonNull)
                .flatMap(dose -> over(arm, track, recommendation, dose, today).stream())
                .findFirst();
    }

    /** The same for any dose. */
    public static Optional<String> over(
            ArmState arm, Track track, Recommendation recommendation, String dose, LocalDate today) {
        for (Oversight.Concern open : arm.oversight().concerns()) {
            String ceiling = of(arm, track, open.event(), recommendation);
            if (arm.isBelow(ceiling, dose, recommendation)) {
                return Optional.of("No cohort starts above dose " + ceiling
                        + " until the committee has answered concern "
                        + open.event().id() + " (" + Words.kebab(open.event().kind()) + ").");
            }
        }
        return voided(arm, track, today)
                .filter(ceiling -> arm.isBelow(ceiling, dose, recommendation))
                .map(ceiling -> "A DLT voided the committee's overruling to dose " + ceiling
                        + ", and no cohort starts above that until the committee decides.");
    }

    /** An overruled cohort that was full when the DLT came, and has since lost everybody, has not been had either. */
    private static Optional<String> voided(ArmState arm, Track track, LocalDate today) {
        Mandate voided = track.voided();
        if (voided != null) {
            return Optional.of(voided.dose());
        }
        return Optional.ofNullable(track.cohort())
                .filter(cohort -> cohort.basis() == Cohort.Basis.VOIDED
                        && !cohort.ended()
                        && arm.has(ConductFeature.OVERRULINGS_LAST)
                        && arm.members(cohort, today).isEmpty())
                .map(Cohort::dose);
    }
}
