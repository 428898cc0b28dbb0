package org.doseledger.engine.conduct.concern;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.safeguard.DoNotStart;
import org.doseledger.engine.conduct.safeguard.Pacing;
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
        if (was != null && was.start() == null && now.start() != null) {
            DoNotStart.ifStarted(change.armWas(), was)
                    .ifPresent(bar -> faults.add("was started on " + now.start() + ", although " + bar.why()));
        }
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

    private static boolean startedAnew(PatientChange change, Patient now) {
        Patient was = change.was();
        return was == null || !Objects.equals(was.start(), now.start());
    }
}
