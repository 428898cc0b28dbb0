package org.doseledger.engine.conduct.concern;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.doseledger.engine.conduct.event.PatientFact;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Fact;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.design.ArmDesign;
import org.jspecify.annotations.Nullable;

/**
 * One patient of an arm, before and after a decision.
 *
 * @param was null for a new patient
 * @param now null for one whose enrolment was retracted
 */
record PatientChange(
        ArmState armWas,
        ArmState arm,
        @Nullable Patient was,
        @Nullable Patient now) {
    /** Those who changed, or everybody when the design did. A patient is copied on change, and equal only to itself. */
    static List<PatientChange> between(ArmState before, ArmState after) {
        boolean amended = !before.design().equals(after.design());
        Map<String, Patient> earlier = new LinkedHashMap<>();
        before.patients().forEach(patient -> earlier.put(patient.id(), patient));
        List<PatientChange> changes = new ArrayList<>();
        for (Patient now : after.patients()) {
            Patient was = earlier.remove(now.id());
            if (amended || !now.equals(was)) {
                changes.add(new PatientChange(before, after, was, now));
            }
        }
        earlier.values().forEach(gone -> changes.add(new PatientChange(before, after, gone, null)));
        return changes;
    }

    boolean redated() {
        return now != null
                && (was == null
                        || !Objects.equals(was.start(), now.start())
                        || !was.admission().date().equals(now.admission().date()));
    }

    /** The first fact that passes a test now, and did not before. */
    Optional<PatientFact> newly(Test test) {
        if (now == null) {
            return Optional.empty();
        }
        Patient patient = now;
        return patient.facts().stream()
                .filter(fact -> test.holds(arm.design(), patient, fact.event()))
                .filter(fact -> !heldBefore(test, fact.seq()))
                .map(Fact::event)
                .findFirst();
    }

    private boolean heldBefore(Test test, long seq) {
        Patient patient = was;
        return patient != null
                && patient.fact(seq)
                        .filter(fact -> test.holds(armWas.design(), patient, fact.event()))
                        .isPresent();
    }

    /** Something that can be true of a fact, in the light of the patient's other facts and the design. */
    interface Test {
        boolean holds(ArmDesign arm, Patient patient, PatientFact fact);
    }
}
