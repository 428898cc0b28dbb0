package org.doseledger.decision.review;

import java.util.Objects;
import java.util.Optional;
import org.doseledger.engine.audit.Sentences;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.DecisionSigned;
import org.doseledger.engine.conduct.event.DecisionWords;
import org.doseledger.engine.conduct.event.Entry;
import org.jspecify.annotations.Nullable;

/** A signature: who, when, what was decided and what signing meant. */
public record Decision(Entry entry, String sentence, String meaning) {
    public static Decision of(Entry entry) {
        return new Decision(
                entry,
                Sentences.of(entry.event()),
                onArm(entry).map(CommitteeDecided::meaning).orElse(""));
    }

    /** What an entry signs about an arm, whether or not it is the last signature that is needed. */
    public static Optional<CommitteeDecided> onArm(Entry entry) {
        return entry.event() instanceof DecisionSigned signed
                ? Optional.of(signed.decision())
                : Optional.of(entry.event())
                        .filter(CommitteeDecided.class::isInstance)
                        .map(CommitteeDecided.class::cast);
    }

    /** Null for the order of arms. */
    public @Nullable CommitteeDecided terms() {
        return onArm(entry).orElse(null);
    }

    /** What was decided, without the reasons and notes. */
    public String headline() {
        return onArm(entry)
                .map(terms -> "The committee " + DecisionWords.clause(terms) + ".")
                .orElse(sentence);
    }

    /** How many signatures it still needs after this one. */
    public int missing() {
        return entry.event() instanceof DecisionSigned signed ? signed.needed() - signed.signatures() : 0;
    }

    /** Where its arm is decided on, under the trial's arms. */
    public String page() {
        return onArm(entry)
                .map(terms -> Display.encoded(terms.arm()) + "/decision?population="
                        + Display.encoded(Objects.toString(terms.population(), "")))
                .orElse("");
    }
}
