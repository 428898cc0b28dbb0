package org.doseledger.decision.page.past;

import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.doseledger.engine.audit.Trail;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.state.TrialState;
import org.jspecify.annotations.Nullable;

/**
 * A past point that a page shows, and the addresses of the steps from it.
 *
 * @param entry the last that had been recorded
 */
public record Moment(
        Entry entry, @Nullable String earlier, @Nullable String later, String present) {
    /** Steps go from one submission to the next, among those that led to a line that matters to the page. */
    public static Moment of(Chronicle chronicle, TrialState then, Predicate<Trail.Line> matters, String present) {
        Entry entry = chronicle.history().entries().get((int) then.seq() - 1);
        TreeSet<Long> steps = chronicle.trail().stream()
                .filter(line -> !line.type().equals("delivery-reported") && matters.test(line))
                .map(Trail.Line::cause)
                .collect(Collectors.toCollection(TreeSet::new));
        Long shown = steps.floor(entry.cause());
        Long earlier = shown == null ? null : steps.lower(shown);
        Long later = steps.higher(entry.cause());
        String step = present + (present.contains("?") ? "&" : "?") + "seq=";
        return new Moment(entry, earlier == null ? null : step + earlier, later == null ? null : step + later, present);
    }
}
