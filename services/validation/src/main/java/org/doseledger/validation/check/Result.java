package org.doseledger.validation.check;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/** What came of a check. */
public record Result(Check check, List<Comparison> comparisons, Duration took) {

    /** Never throws: a check that cannot run, or that compares nothing, has failed. */
    public static Result of(Check check, Map<String, Player> players) {
        long start = System.nanoTime();
        Findings found = new Findings(check.given().path("expect"));
        try {
            requireNonNull(players.get(check.player()), "There is no player " + check.player())
                    .play(check.given(), found);
        } catch (Exception | LinkageError | AssertionError | StackOverflowError | OutOfMemoryError e) {
            found.judge("The check itself", "runs to its end", "it could not run: " + e, false);
        }
        return new Result(check, found.finish(), Duration.ofNanos(System.nanoTime() - start));
    }

    public Verdict verdict() {
        return Verdict.worst(comparisons.stream().map(Comparison::verdict));
    }

    public List<Comparison> with(Verdict verdict) {
        return comparisons.stream().filter(each -> each.verdict() == verdict).toList();
    }
}
