package org.doseledger.engine.conduct.safeguard;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.edition.ConductFeature;
import org.doseledger.engine.rules.Words;

/**
 * How soon one patient may follow another: the committee's cap, the sentinel's days and the gap. A patient counts from
 * the start of treatment, or from enrolment until then.
 */
public final class Pacing {
    private Pacing() {}

    /** The limit that holds a new patient at a dose back longest. Later patients count too, so a past date slips under none. */
    public static Optional<Wait> forEnrolment(ArmState arm, Track track, String dose) {
        return longest(arm, track, dose, arm.patients());
    }

    /** The same for the start of a patient who is enrolled, of whom only those who have started are ahead. */
    public static Optional<Wait> forStart(ArmState arm, Patient patient) {
        return longest(arm, trackOf(arm, patient), requireNonNull(patient.dose()), startedOthers(arm, patient));
    }

    /** The limit that a patient's start breaks, among the starts before and after it, as a clause. */
    public static Optional<String> brokenBy(ArmState arm, Patient patient) {
        LocalDate start = patient.start();
        if (start == null || patient.startWorkedOut()) {
            return Optional.empty();
        }
        List<Patient> others = startedOthers(arm, patient).stream()
                .filter(other -> !other.startWorkedOut())
                .toList();
        int gap = arm.design().cohort().gapDays();
        if (others.stream().anyMatch(other -> Math.abs(ChronoUnit.DAYS.between(day(other), start)) < gap)) {
            return Optional.of("starts must be " + Words.count(gap, "day") + " apart");
        }
        int sentinel = arm.design().cohort().sentinelDays();
        // Against the first of the others, on either side: an earlier start makes this patient the sentinel.
        if (firstOn(trackOf(arm, patient), requireNonNull(patient.dose()), startedOthers(arm, patient))
                .filter(first ->
                        !first.startWorkedOut() && Math.abs(ChronoUnit.DAYS.between(day(first), start)) < sentinel)
                .isPresent()) {
            return Optional.of(
                    "the second patient on a dose starts " + Words.count(sentinel, "day") + " after the first");
        }
        CommitteeDecided.Pace pace = arm.pace();
        return pace != null && crowds(pace, start, others)
                ? Optional.of(
                        "the committee's cap is " + pace.patients() + " in any " + Words.count(pace.days(), "day"))
                : Optional.empty();
    }

    private static boolean crowds(CommitteeDecided.Pace pace, LocalDate start, List<Patient> others) {
        List<LocalDate> days = Stream.concat(others.stream().map(Pacing::day), Stream.of(start))
                .sorted()
                .toList();
        return IntStream.range(0, Math.max(0, days.size() - pace.patients())).anyMatch(first -> {
            LocalDate last = days.get(first + pace.patients());
            return !start.isBefore(days.get(first))
                    && !start.isAfter(last)
                    && last.isBefore(days.get(first).plusDays(pace.days()));
        });
    }

    private static Optional<Wait> longest(ArmState arm, Track track, String dose, List<Patient> ahead) {
        return Stream.of(cap(arm, ahead), sentinel(arm, track, dose, ahead), gap(arm, ahead))
                .flatMap(Optional::stream)
                .max(Comparator.comparing(Wait::from));
    }

    private static Optional<Wait> cap(ArmState arm, List<Patient> ahead) {
        CommitteeDecided.Pace pace = arm.pace();
        if (pace == null) {
            return Optional.empty();
        }
        boolean starts = arm.has(ConductFeature.PACE_COUNTS_STARTS);
        return ahead.stream()
                .map(patient -> starts ? day(patient) : patient.admission().date())
                .sorted(Comparator.reverseOrder())
                .skip(pace.patients() - 1L)
                .findFirst()
                .map(oldest -> new Wait(
                        oldest.plusDays(pace.days()),
                        "The committee has capped arm " + arm.id() + " at " + pace.patients() + " in any " + pace.days()
                                + " days."));
    }

    private static Optional<Wait> sentinel(ArmState arm, Track track, String dose, List<Patient> ahead) {
        int days = arm.design().cohort().sentinelDays();
        return days == 0
                ? Optional.empty()
                : firstOn(track, dose, ahead)
                        .map(first -> new Wait(
                                day(first).plusDays(days),
                                "In arm " + arm.id() + ", nobody follows the first patient on dose " + dose + " for "
                                        + Words.count(days, "day") + "."));
    }

    private static Optional<Wait> gap(ArmState arm, List<Patient> ahead) {
        int days = arm.design().cohort().gapDays();
        return days == 0
                ? Optional.empty()
                : ahead.stream()
                        .filter(Pacing::takesPart)
                        .map(Pacing::day)
                        .max(Comparator.naturalOrder())
                        .map(last -> new Wait(
                                last.plusDays(days),
                                "In arm " + arm.id() + ", starts are " + Words.count(days, "day") + " apart."));
    }

    /** The sentinel: whoever started the dose first, or else was first given it. An error makes no dose tried. */
    private static Optional<Patient> firstOn(Track track, String dose, List<Patient> patients) {
        return patients.stream()
                .filter(patient -> takesPart(patient)
                        && !patient.misdosed()
                        && dose.equals(patient.dose())
                        && track.covers(patient.admission().population()))
                .min(Comparator.comparing(Patient::awaitsTreatment).thenComparing(Pacing::day));
    }

    private static List<Patient> startedOthers(ArmState arm, Patient patient) {
        return arm.patients().stream()
                .filter(other -> other.start() != null && !other.id().equals(patient.id()))
                .toList();
    }

    private static Track trackOf(ArmState arm, Patient patient) {
        return arm.track(patient.admission().population()).orElseThrow();
    }

    private static boolean takesPart(Patient patient) {
        return patient.start() != null || patient.awaitsTreatment();
    }

    private static LocalDate day(Patient patient) {
        return Objects.requireNonNullElse(patient.start(), patient.admission().date());
    }

    /**
     * The first day that a limit allows.
     *
     * @param limit in a sentence
     */
    public record Wait(LocalDate from, String limit) {}
}
