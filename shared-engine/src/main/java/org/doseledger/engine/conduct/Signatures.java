package org.doseledger.engine.conduct;

import java.util.List;
import java.util.Objects;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.DecisionSigned;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.state.ArmState;

/** Gathers the signatures that a design asks for. A decision takes effect with the last of them. */
public final class Signatures {
    private Signatures() {}

    /** The entries of {@link DecisionSigned} that another member can still join: their recommendation is not stale. */
    public static List<Entry> pending(ArmState arm) {
        return arm.oversight().signatures().stream()
                .filter(entry -> Staleness.isCurrent(arm, decisionOf(entry).recommendation()))
                .toList();
    }

    /** What a member's signature comes to: the decision itself, or one more signature on it. */
    static Event sign(Draft draft, ArmState arm, CommitteeDecided decided) {
        int needed = decided.decision().halts() ? 1 : draft.state().design().signatures();
        if (needed == 1) {
            return decided;
        }
        List<Entry> earlier = pending(arm).stream()
                .filter(entry -> agree(decisionOf(entry), decided))
                .toList();
        if (earlier.stream()
                .anyMatch(entry -> entry.actor().id().equals(draft.actor().id()))) {
            throw Refusal.conflict(
                    "already-signed",
                    "You have already signed this decision. It needs the signatures of " + needed
                            + " different members.");
        }
        if (earlier.size() + 1 < needed) {
            return new DecisionSigned(arm.id(), decided, earlier.size() + 1, needed);
        }
        return new CommitteeDecided(
                decided.arm(),
                decided.decision(),
                decided.meaning(),
                decided.recommendation(),
                decided.dose(),
                decided.population(),
                decided.pace(),
                decided.reason(),
                decided.waives(),
                decided.concerns(),
                decided.answers(),
                decided.attendees(),
                decided.warnings(),
                earlier.stream()
                        .map(entry -> new CommitteeDecided.Signer(
                                entry.actor().id(), entry.actor().name(), entry.seq()))
                        .toList(),
                decided.places());
    }

    /** Members may give their own reasons. Recommendations that differ only in weights and estimates are the same one. */
    private static boolean agree(CommitteeDecided one, CommitteeDecided other) {
        return one.decision() == other.decision()
                && Objects.equals(one.dose(), other.dose())
                && Objects.equals(one.population(), other.population())
                && Objects.equals(one.pace(), other.pace())
                && Objects.equals(one.places(), other.places())
                && one.waives().equals(other.waives());
    }

    private static CommitteeDecided decisionOf(Entry signature) {
        return ((DecisionSigned) signature.event()).decision();
    }
}
