package org.doseledger.engine.conduct;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.FollowUpOverdue;
import org.doseledger.engine.conduct.event.Sites;
import org.doseledger.engine.conduct.state.Alert;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Cohort;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.edition.ConductFeature;
import org.jspecify.annotations.Nullable;

/** Silence earns no weight; it earns an alert, once for each assessment that is missed. */
public final class OverdueVisits {
    private static final int REMIND_EVERY_DAYS = 7;

    private OverdueVisits() {}

    /** The assessment that a patient has missed by more than the design's grace, if any. */
    public static Optional<FollowUpOverdue.Visit> of(TrialState trial, Patient patient, LocalDate today) {
        ArmDesign design = trial.followedAs(patient);
        // A start that is never reported would keep the cohort waiting for ever.
        LocalDate next = patient.awaitsTreatment()
                ? patient.admission().date().plusDays(design.followUp().visitEveryDays())
                : patient.nextVisitDue(design);
        return Optional.ofNullable(next)
                .filter(due -> today.isAfter(due.plusDays(design.followUp().graceDays())))
                .map(due -> new FollowUpOverdue.Visit(patient.id(), due));
    }

    /** Whether a patient's follow-up is overdue, and the next cohort or the final dose waits for it. */
    public static boolean holdsUpDecision(TrialState trial, Patient patient, LocalDate today) {
        ArmState arm = trial.arm(patient.admission().arm()).orElse(null);
        if (arm == null || of(trial, patient, today).isEmpty()) {
            return false;
        }
        Track track = arm.track(patient.admission().population()).orElseThrow();
        if (arm.recruitmentEnded()) {
            return track.recommendation().finalDose() == null;
        }
        Cohort cohort = track.cohort();
        return cohort != null
                && Objects.equals(patient.admission().cohort(), cohort.number())
                && arm.places(track, today) == 0
                && patient.days(arm.design().followUp(), today)
                        < arm.design().cohort().minFollowUpDays();
    }

    static void alert(Draft draft) {
        TrialState trial = draft.state();
        Map<Group, List<FollowUpOverdue.Visit>> missed = new LinkedHashMap<>();
        trial.patients()
                .forEach(patient -> of(trial, patient, trial.today())
                        .filter(visit -> !trial.wasAlerted(visit))
                        .ifPresent(visit -> missed.computeIfAbsent(Group.of(draft, patient), group -> new ArrayList<>())
                                .add(visit)));
        missed.forEach((group, visits) -> {
            draft.derive(new FollowUpOverdue(List.copyOf(visits)));
            String list = visits.stream()
                    .map(visit -> visit.patient() + " (due " + visit.due() + ")")
                    .collect(Collectors.joining(", "));
            draft.derive(new AlertRaised(
                    draft.nextAlertId(),
                    AlertRaised.Kind.FOLLOW_UP_OVERDUE,
                    group.arm(),
                    null,
                    group.site(),
                    "Arm " + group.arm() + ": follow-up is overdue"
                            + (group.site() == null ? "" : " at site " + group.site()),
                    "Nothing has been reported for " + list + ".",
                    List.of()));
        });
        if (draft.has(ConductFeature.REMINDS_SITES)) {
            remind(draft);
        }
    }

    /** Every week, for as long as it holds up a decision. */
    private static void remind(Draft draft) {
        TrialState trial = draft.state();
        Map<Group, List<String>> awaited = new LinkedHashMap<>();
        trial.patients()
                .filter(patient -> patient.site() != null && holdsUpDecision(trial, patient, trial.today()))
                .forEach(patient -> awaited.computeIfAbsent(Group.of(draft, patient), group -> new ArrayList<>())
                        .add(patient.id()));
        awaited.forEach((group, patients) -> {
            if (trial.alerts().stream().noneMatch(alert -> toldLately(trial, alert, group))) {
                draft.derive(new AlertRaised(
                        draft.nextAlertId(),
                        AlertRaised.Kind.FOLLOW_UP_NEEDED,
                        group.arm(),
                        null,
                        group.site(),
                        "Arm " + group.arm() + ": a decision waits for follow-up from site " + group.site(),
                        "The arm's next decision waits for overdue follow-up of " + String.join(", ", patients) + ".",
                        List.of()));
            }
        });
    }

    private static boolean toldLately(TrialState trial, Alert alert, Group group) {
        AlertRaised raised = alert.event();
        return (raised.kind() == AlertRaised.Kind.FOLLOW_UP_NEEDED
                        || raised.kind() == AlertRaised.Kind.FOLLOW_UP_OVERDUE)
                && group.arm().equals(raised.arm())
                && Sites.same(group.site(), raised.site())
                && trial.dateAt(alert.raised().recordedAt())
                        .plusDays(REMIND_EVERY_DAYS)
                        .isAfter(trial.today());
    }

    private record Group(String arm, @Nullable String site) {
        /** A site goes by the spelling of its first patient. */
        static Group of(Draft draft, Patient patient) {
            String site = draft.state()
                    .patients()
                    .map(Patient::site)
                    .filter(other -> draft.has(ConductFeature.LOOSE_SITE_NAMES) && Sites.same(other, patient.site()))
                    .findFirst()
                    .orElse(patient.site());
            return new Group(patient.admission().arm(), site);
        }
    }
}
