package org.doseledger.engine.conduct.state;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.recommendation.Recommendation;

/**
 * What the committee has decided about a track's backfill.
 *
 * @param opened those whose dose has been cleared ever since, one at most for a dose
 * @param shut the doses that the design's own {@code backfill} may not open
 */
public record Backfills(List<Opened> opened, Set<String> shut) {
    static final Backfills NONE = new Backfills(List.of(), Set.of());

    Backfills opened(long seq, CommitteeDecided event) {
        String dose = requireNonNull(event.dose());
        return new Backfills(
                Lists.plus(
                        keeping(other -> !other.equals(dose)),
                        new Opened(seq, event.recommendation(), dose, requireNonNull(event.places()))),
                shut.stream().filter(other -> !other.equals(dose)).collect(Collectors.toUnmodifiableSet()));
    }

    Backfills closed(List<String> doses) {
        return new Backfills(
                keeping(dose -> !doses.contains(dose)),
                Stream.concat(shut.stream(), doses.stream()).collect(Collectors.toUnmodifiableSet()));
    }

    /** One whose dose is no longer cleared has closed, and does not open again by itself. */
    Backfills under(Recommendation recommendation) {
        return opened.isEmpty()
                ? this
                : new Backfills(
                        keeping(dose -> recommendation.doses().stream()
                                .anyMatch(each -> each.cleared() && each.id().equals(dose))),
                        shut);
    }

    private List<Opened> keeping(Predicate<String> dose) {
        return opened.stream().filter(each -> dose.test(each.dose())).toList();
    }

    /**
     * Places that the committee opened.
     *
     * @param decision the {@code seq} of its decision
     * @param recommendation the {@code seq} of the recommendation that it saw
     */
    public record Opened(long decision, long recommendation, String dose, int places) {}
}
