package org.doseledger.decision.page.overview;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.doseledger.decision.page.TrialView;
import org.doseledger.decision.review.PatientSummary;

/**
 * A site's patients who need something today. Nobody is in two of the lists, and visits are by the day they were due.
 *
 * @param barred who must not start
 * @param awaited whose overdue follow-up holds up a decision
 */
record SiteDay(
        List<PatientSummary> barred,
        List<PatientSummary> unstarted,
        List<PatientSummary> awaited,
        List<PatientSummary> overdue,
        List<PatientSummary> due) {
    static SiteDay of(TrialView trial) {
        SiteDay day = new SiteDay(
                new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        trial.patients().stream()
                .sorted(Comparator.comparing(patient -> Objects.requireNonNullElse(
                        patient.due(), patient.patient().admission().date())))
                .forEach(day::sort);
        return day;
    }

    private void sort(PatientSummary patient) {
        if (patient.doNotStart() != null) {
            barred.add(patient);
        } else if (patient.holdsUpDecision()) {
            awaited.add(patient);
        } else if (patient.patient().awaitsTreatment()) {
            unstarted.add(patient);
        } else if (patient.overdue()) {
            overdue.add(patient);
        } else if (patient.dueSoon()) {
            due.add(patient);
        }
    }
}
