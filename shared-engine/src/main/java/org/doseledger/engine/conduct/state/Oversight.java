package org.doseledger.engine.conduct.state;

import java.util.List;
import java.util.Optional;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.ConcernOpened;
import org.doseledger.engine.conduct.event.Entry;

/**
 * What an arm's committee has before it.
 *
 * @param concerns those that are open, oldest first
 * @param questionedAt the {@code seq} at which the latest concern opened, answered or not; 0 before the first
 * @param signatures the entries of {@link DecisionSigned} since the last decision or concern, one at most for a member
 */
public record Oversight(List<Concern> concerns, long questionedAt, List<Entry> signatures) {
    static final Oversight NONE = new Oversight(List.of(), 0, List.of());

    /** The first open concern under which nobody may be enrolled or started. */
    public Optional<ConcernOpened> stoppingConcern() {
        return concerns.stream()
                .map(Concern::event)
                .filter(ConcernOpened::stopsEnrolment)
                .findFirst();
    }

    Oversight opened(long seq, ConcernOpened concern) {
        return new Oversight(Lists.plus(concerns, new Concern(seq, concern)), seq, List.of());
    }

    Oversight signed(Entry signature) {
        List<Entry> others = signatures.stream()
                .filter(earlier ->
                        !earlier.actor().id().equals(signature.actor().id()))
                .toList();
        return new Oversight(concerns, questionedAt, Lists.plus(others, signature));
    }

    Oversight decided(CommitteeDecided decision) {
        return new Oversight(
                concerns.stream()
                        .filter(open ->
                                !decision.concerns().contains(open.event().id()))
                        .toList(),
                questionedAt,
                List.of());
    }

    /** An open concern, and the {@code seq} that opened it. */
    public record Concern(long seq, ConcernOpened event) {}
}
