package org.doseledger.engine.conduct.concern;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.PatientFact;
import org.doseledger.engine.conduct.safeguard.DoNotStart;
import org.doseledger.engine.conduct.safeguard.Pacing;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Patient;

/** Patients who were not dosed as they should have been. */
final class Deviations {
    private Deviations() {}

    static Optional<Finding> find(PatientChange change) {
        Patient was = change.was();
        Patient now = change.now();
        if (now == null) {
            return Optional.empty();
        }
        List<String> faults = new ArrayList<>();
        String dosedFor = was == null ? now.admission().dose() : was.admission().dose();
        if (!Objects.equals(now.dose(), dosedFor) && (was == null || !Objects.equals(was.dose(), now.dose()))) {
            faults.add("had dose " + now.dose() + " in place of dose " + dosedFor);
        }
        if (was != null
                && !Objects.equals(was.admission().population(), now.admission().population())) {
            faults.add("was given dose " + now.dose() + " as one of population "
                    + was.admission().population() + ", and belongs to population "
                    + now.admission().population());
        }
        barOnStart(change, now).ifPresent(why -> faults.add("was started on " + now.start() + ", although " + why));
        if (startedAnew(change, now)) {
            Pacing.brokenBy(change.arm(), now)
                    .ifPresent(limit -> faults.add("was started on " + now.start() + ", although " + limit));
        }
        return faults.isEmpty()
                ? Optional.empty()
                : Optional.of(new Finding(
                        AlertRaised.Kind.DOSING_DEVIATION,
                        now.id(),
                        "a dosing deviation in patient " + now.id(),
                        "Patient " + now.id() + " " + String.join("; and ", faults) + ".",
                        false));
    }

    /**
     * What stood against a start. One that was awaited is questioned whatever its date. One that is moved later, or
     * imported, only if it falls on or after the latest news that can have brought the bar about.
     */
    private static Optional<String> barOnStart(PatientChange change, Patient now) {
        ArmState arm = change.armWas();
        Patient was = change.was();
        LocalDate start = now.start();
        if (start == null || now.startWorkedOut()) {
            return Optional.empty();
        }
        if (was == null) {
            return DoNotStart.anybody(arm).filter(why -> !start.isBefore(latestNews(arm, now)));
        }
        LocalDate earlier = was.start();
        return earlier == null
                        || (start.isAfter(earlier) && !was.startWorkedOut() && !start.isBefore(latestNews(arm, now)))
                ? DoNotStart.ifStarted(arm, was).map(DoNotStart::why)
                : Optional.empty();
    }

    /** The latest DLT or death of anybody else; or, if there is none, the latest enrolment. */
    private static LocalDate latestNews(ArmState arm, Patient patient) {
        return arm.patients().stream()
                .filter(other -> !other.id().equals(patient.id()))
                .flatMap(other -> other.all(PatientFact.class))
                .filter(fact -> fact instanceof DltReported || Harms.isDeath(fact))
                .map(PatientFact::date)
                .max(Comparator.naturalOrder())
                .or(() -> arm.patients().stream()
                        .map(other -> other.admission().date())
                        .max(Comparator.naturalOrder()))
                .orElse(LocalDate.MIN);
    }

    private static boolean startedAnew(PatientChange change, Patient now) {
        Patient was = change.was();
        return was == null || !Objects.equals(was.start(), now.start());
    }
}
