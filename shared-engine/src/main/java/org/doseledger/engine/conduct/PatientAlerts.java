package org.doseledger.engine.conduct;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.doseledger.engine.conduct.concern.Harms;
import org.doseledger.engine.conduct.event.AdverseEventReported;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.FactWords;
import org.doseledger.engine.conduct.event.PatientFact;
import org.doseledger.engine.conduct.state.Fact;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.edition.ConductFeature;
import org.jspecify.annotations.Nullable;

/** Alerts for grave adverse events, and for the deaths that open no concern. */
final class PatientAlerts {
    private static final int GRAVE = 4;

    private PatientAlerts() {}

    static void raise(Draft draft) {
        if (!draft.has(ConductFeature.CONCERNS)
                || draft.state().movedAt() == draft.before().movedAt()) {
            return;
        }
        Map<Group, List<PatientFact>> news = new LinkedHashMap<>();
        Map<String, Patient> earlier =
                draft.before().patients().collect(Collectors.toMap(Patient::id, patient -> patient));
        draft.state()
                .patients()
                .filter(patient -> !patient.equals(earlier.get(patient.id())))
                .forEach(patient -> {
                    Patient was = earlier.get(patient.id());
                    for (Fact fact : patient.facts()) {
                        AlertRaised.Kind kind = kindOf(draft.state(), patient, fact.event());
                        if (kind != null
                                && (was == null
                                        || was.fact(fact.seq())
                                                .filter(old -> kindOf(draft.before(), was, old.event()) == kind)
                                                .isEmpty())) {
                            news.computeIfAbsent(new Group(patient.admission().arm(), kind), group -> new ArrayList<>())
                                    .add(fact.event());
                        }
                    }
                });
        news.forEach((group, facts) -> alert(draft, group, facts));
    }

    private static AlertRaised.@Nullable Kind kindOf(TrialState trial, Patient patient, PatientFact fact) {
        if (Harms.isDeath(fact)) {
            boolean opensConcern = patient.dose() != null && Harms.isFatal(trial.followedAs(patient), patient, fact);
            return opensConcern ? null : AlertRaised.Kind.DEATH_RECORDED;
        }
        return fact instanceof AdverseEventReported event
                        && (event.grade() >= GRAVE
                                || Objects.equals(event.serious(), true)
                                || (patient.dose() == null && Objects.equals(event.suspectedDlt(), true)))
                ? AlertRaised.Kind.ADVERSE_EVENT
                : null;
    }

    /** One alert of a kind for an arm, however many a file holds. */
    private static void alert(Draft draft, Group group, List<PatientFact> facts) {
        List<String> patients =
                facts.stream().map(PatientFact::patient).distinct().toList();
        String whom = patients.size() == 1 ? "patient " + patients.get(0) : patients.size() + " patients";
        draft.derive(new AlertRaised(
                draft.nextAlertId(),
                group.kind(),
                group.arm(),
                patients.size() == 1 ? patients.get(0) : null,
                null,
                (group.kind() == AlertRaised.Kind.DEATH_RECORDED ? "Death of " : "Adverse event in ") + whom,
                facts.stream().map(FactWords::of).collect(Collectors.joining(" ")),
                List.of()));
    }

    private record Group(String arm, AlertRaised.Kind kind) {}
}
