package org.doseledger.engine.conduct.safeguard;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.recommendation.Recommendation;
import org.jspecify.annotations.Nullable;

/**
 * A patient who has a dose and has not started, and whose dose is not permitted now. It follows from the state alone,
 * so alerts, the API and the pages cannot disagree.
 *
 * @param why a clause, such as "the arm is held for safety"
 */
public record DoNotStart(String patient, String dose, String why) {
    private static final String HELD = "the arm is now held for safety";

    /** In order of enrolment. */
    public static List<DoNotStart> in(ArmState arm) {
        return arm.patients().stream()
                .flatMap(patient -> of(arm, patient).stream())
                .toList();
    }

    /** Empty for a patient who may start, or has, or never will. */
    public static Optional<DoNotStart> of(ArmState arm, Patient patient) {
        return patient.awaitsTreatment() ? ifStarted(arm, patient) : Optional.empty();
    }

    /** What would stand against the patient's start, were it still awaited. */
    public static Optional<DoNotStart> ifStarted(ArmState arm, Patient patient) {
        String dose = requireNonNull(patient.dose());
        return anybody(arm)
                .or(() -> Optional.ofNullable(why(arm, patient, dose)))
                .map(why -> new DoNotStart(patient.id(), dose, why));
    }

    /** Why nobody at all may start in the arm, as a clause. */
    public static Optional<String> anybody(ArmState arm) {
        if (arm.is(ArmState.Condition.STOPPED)) {
            return Optional.of("the committee has stopped the arm");
        }
        if (arm.is(ArmState.Condition.HELD)) {
            return Optional.of(HELD);
        }
        if (arm.is(ArmState.Condition.PAUSED)) {
            return Optional.of("the committee has paused the arm");
        }
        return arm.oversight()
                .stoppingConcern()
                .map(concern -> "the committee must first answer a concern that stops the arm");
    }

    private static @Nullable String why(ArmState arm, Patient patient, String dose) {
        Track track = arm.track(patient.admission().population()).orElseThrow();
        Recommendation recommendation = track.recommendation();
        String recommended = recommendation.dose();
        if (recommended == null) {
            return HELD;
        }
        if (patient.admission().backfill()
                && recommendation.doses().stream()
                        .noneMatch(each -> each.cleared() && each.id().equals(dose))) {
            return "the dose is no longer cleared for backfill";
        }
        String set = track.overruledTo();
        if (set != null) {
            return arm.isBelow(set, dose, recommendation) ? "the committee has now set dose " + set : null;
        }
        String voided = track.voidedAt();
        if (voided != null && arm.isBelow(voided, dose, recommendation)) {
            return "the committee's last word was dose " + voided;
        }
        return arm.isBelow(recommended, dose, recommendation) && !onlyTheDrawHasMoved(arm, patient, recommendation)
                ? "the recommendation is now dose " + recommended
                : null;
    }

    /** Each enrolment draws again among tied orderings. That says nothing against a dose that one of them still gives. */
    private static boolean onlyTheDrawHasMoved(ArmState arm, Patient patient, Recommendation recommendation) {
        return recommendation.orderings().stream()
                        .anyMatch(ordering -> ordering.tied() && Objects.equals(ordering.dose(), patient.dose()))
                && arm.patients().stream()
                        .flatMap(other -> other.facts().stream())
                        .noneMatch(fact -> fact.seq() > patient.admittedAt() && fact.event() instanceof DltReported);
    }
}
