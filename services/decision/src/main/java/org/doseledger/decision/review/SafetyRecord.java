package org.doseledger.decision.review;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.TrialState;

/** One kind of incident in an arm and among the controls, by date. */
public record SafetyRecord(Incident.Kind kind, List<Incident> incidents) {
    /** One for each kind, empty or not. A fatal DLT or adverse event is listed among the deaths too. */
    static List<SafetyRecord> of(ArmSummary arm, Predicate<Patient> visible, boolean everySite) {
        TrialState trial = arm.trial();
        List<Incident> all = Stream.concat(
                        Stream.concat(arm.arm().patients().stream(), trial.controls().stream())
                                .filter(visible)
                                .flatMap(patient ->
                                        Incident.of(new PatientSummary(trial, patient, trial.today())).stream()),
                        everySite ? Incident.unattributed(trial, arm.arm().id()) : Stream.empty())
                .sorted(Comparator.comparing(Incident::date))
                .toList();
        return Arrays.stream(Incident.Kind.values())
                .map(kind -> new SafetyRecord(
                        kind,
                        all.stream().filter(each -> each.kinds().contains(kind)).toList()))
                .toList();
    }

    /** As in "3, and 2 in controls". */
    public String count() {
        long controls = incidents.stream()
                .map(Incident::patient)
                .filter(patient -> patient != null && patient.patient().dose() == null)
                .count();
        return (incidents.size() - controls) + (controls == 0 ? "" : ", and " + controls + " in controls");
    }
}
