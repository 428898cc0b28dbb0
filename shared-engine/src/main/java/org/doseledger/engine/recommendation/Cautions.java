package org.doseledger.engine.recommendation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.edition.DoseFeature;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.recommendation.Recommendation.DoseEstimate;
import org.doseledger.engine.recommendation.Recommendation.FinalDose;
import org.doseledger.engine.rules.OwnData;
import org.doseledger.engine.rules.Words;
import org.jspecify.annotations.Nullable;

/** Warns of what the figures of a recommendation do not show. */
final class Cautions {
    private Cautions() {}

    static List<String> of(
            Situation situation,
            ArmHistory history,
            List<DoseEstimate> doses,
            @Nullable String next,
            @Nullable FinalDose finalDose) {
        Edition edition = situation.edition();
        ArmDesign arm = situation.design();
        List<String> warnings = new ArrayList<>();
        if (!situation.usableEstimate()) {
            warnings.add(
                    "There is no usable estimate yet: the likelihood is greatest where every dose always causes a DLT. That lasts"
                            + " until patients without a DLT have more follow-up, and every rule meanwhile takes each dose for too toxic.");
        }
        if (edition.has(DoseFeature.FIXED_POINT_WARNING)) {
            situation.plan.fixedPointWarning.ifPresent(warnings::add);
        }
        if (edition.has(DoseFeature.LATE_DLT_WARNING)) {
            lateDlts(arm, history).ifPresent(warnings::add);
        }
        String last = finalDose == null ? null : finalDose.dose();
        for (DoseEstimate dose : doses) {
            if (edition.has(DoseFeature.OWN_DATA_WARNING)
                    && (dose.id().equals(next) || dose.id().equals(last))
                    && OwnData.contradict(dose.patients(), dose.dlts(), arm.target())) {
                warnings.add("Dose " + dose.id() + " is contradicted by its own data: "
                        + dose.dlts() + " of " + dose.patients()
                        + " patients there had a DLT, so it is more than 95% likely to be above the target of "
                        + Words.percent(arm.target())
                        + ". The restriction dose-too-toxic can bar such a dose.");
            }
        }
        return warnings;
    }

    private static Optional<String> lateDlts(ArmDesign arm, ArmHistory history) {
        List<String> late = new ArrayList<>();
        for (Observation patient : history.patients()) {
            if (patient.dlt()
                    && patient.days() > arm.followUp().windowDays()
                    && patient.standing() != Observation.Standing.NON_EVALUABLE) {
                late.add(patient.dose());
            }
        }
        return late.isEmpty()
                ? Optional.empty()
                : Optional.of(Words.lateDlts(arm, late) + " Such a patient counts as free of DLT.");
    }
}
