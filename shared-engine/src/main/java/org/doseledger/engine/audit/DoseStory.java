package org.doseledger.engine.audit;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.doseledger.engine.conduct.event.Admission;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.TreatmentStarted;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.TrialState;
import org.jspecify.annotations.Nullable;

/**
 * Why one patient has their dose: the enrolment, the decision, the recommendation, and the evidence behind it.
 *
 * @param dose the dose really given; null for a control
 * @param steps the ledger's own entries, from the recommendation to the treatment
 * @param basis the arm as it stood at the recommendation; null for a control or an imported patient
 */
public record DoseStory(
        String patient,
        String arm,
        @Nullable String dose,
        String summary,
        List<Trail.Line> steps,
        @Nullable ArmSnapshot basis) {
    static DoseStory of(History history, Patient patient) {
        Admission admission = patient.admission();
        Set<Long> seqs = new TreeSet<>(Set.of(patient.admittedAt()));
        patient.facts().stream()
                .filter(fact -> fact.event() instanceof TreatmentStarted)
                .forEach(fact -> seqs.add(fact.seq()));
        ArmSnapshot basis = null;
        if (admission instanceof PatientEnrolled enrolled && enrolled.recommendation() != null) {
            seqs.add(enrolled.recommendation());
            Optional.ofNullable(enrolled.decision()).ifPresent(seqs::add);
            TrialState then = history.after(enrolled.recommendation());
            ArmState arm = then.arm(admission.arm()).orElseThrow();
            basis = ArmSnapshot.of(
                    then,
                    arm,
                    arm.tracks().stream()
                            .filter(track ->
                                    track.gist(enrolled.recommendation()).isPresent())
                            .findFirst()
                            .orElseThrow());
        }
        List<Trail.Line> trail = Trail.of(history.entries());
        List<Trail.Line> steps =
                seqs.stream().map(seq -> trail.get(seq.intValue() - 1)).toList();
        String deviation = Objects.equals(patient.dose(), admission.dose())
                ? ""
                : " The site gave dose " + patient.dose() + " instead: "
                        + patient.all(TreatmentStarted.class)
                                .findFirst()
                                .orElseThrow()
                                .reason();
        return new DoseStory(
                patient.id(),
                admission.arm(),
                patient.dose(),
                summary(history, admission, basis) + deviation,
                steps,
                basis);
    }

    private static String summary(History history, Admission admission, @Nullable ArmSnapshot basis) {
        String patient = "Patient " + admission.patient();
        if (!(admission instanceof PatientEnrolled enrolled)) {
            return patient
                    + " was treated outside DoseLedger and imported. No recommendation of DoseLedger's lies behind that.";
        }
        if (enrolled.dose() == null) {
            return patient
                    + (enrolled.offered() == null
                            ? " was enrolled to control by name."
                            : " was randomised between arm " + enrolled.offered() + " and control, and drew control.");
        }
        String assigned = patient + " was assigned dose " + enrolled.dose() + " on " + enrolled.date()
                + (enrolled.backfill() ? ", as backfill. " : ", in cohort " + enrolled.cohort() + ". ");
        if (basis == null) {
            return assigned + "That cohort had begun outside DoseLedger, and its dose was imported.";
        }
        String recommended = "Recommendation " + basis.recommendationSeq() + ", on "
                + basis.patients().size() + " patients under version " + basis.designVersion() + " of the design, gave "
                + (basis.recommendation().dose() == null
                        ? "no dose"
                        : "dose " + basis.recommendation().dose()) + ". ";
        return assigned
                + recommended
                + (enrolled.decision() == null
                        ? "The trial follows the model without a committee's approval."
                        : Sentences.of(history.entry(enrolled.decision()).event()));
    }
}
