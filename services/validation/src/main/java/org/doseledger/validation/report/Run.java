package org.doseledger.validation.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.formats.document.Field;
import org.doseledger.formats.event.EventJson;
import org.doseledger.validation.check.Check;
import org.doseledger.validation.check.Plan;
import org.doseledger.validation.check.Result;
import org.doseledger.validation.check.Verdict;
import org.jspecify.annotations.Nullable;

/** All that one validation found. */
public record Run(
        Plan plan, Inventory inventory, @Nullable Design design, List<Result> results, Instant started, Instant ended) {

    /** The unit's own, and the file that it came from. */
    public record Design(String file, String sha256, TrialDesign design) {}

    public boolean passed() {
        return worst(results) != Verdict.FAIL;
    }

    public String verdict() {
        return switch (worst(results)) {
            case PASS -> "Passed";
            case DEVIATION -> "Passed, with known deviations";
            case FAIL -> "FAILED";
        };
    }

    public String tally() {
        return String.format(
                Locale.ROOT,
                "%d checks made %,d comparisons: %,d passed, %,d failed, and %,d are known deviations from a paper.",
                results.size(),
                count(Verdict.values()),
                count(Verdict.PASS),
                count(Verdict.FAIL),
                count(Verdict.DEVIATION));
    }

    List<Result> of(Plan.Requirement requirement) {
        return results.stream()
                .filter(result -> result.check().requirements().contains(requirement.id()))
                .toList();
    }

    List<Result> with(Verdict verdict) {
        return results.stream()
                .filter(result -> !result.with(verdict).isEmpty())
                .toList();
    }

    static Verdict worst(List<Result> results) {
        return Verdict.worst(results.stream().map(Result::verdict));
    }

    /** Every comparison, for the report's attachment. */
    String json() {
        ObjectNode json = EventJson.MAPPER
                .createObjectNode()
                .put("format", 1)
                .put("passed", passed())
                .put("started", started.toString())
                .put("ended", ended.toString());
        json.putPOJO("installation", inventory.facts());
        ArrayNode checks = json.putArray("checks");
        for (Result result : results) {
            Check check = result.check();
            ArrayNode comparisons = checks.addObject()
                    .put("id", check.id())
                    .put("title", check.title())
                    .put("kind", check.kind())
                    .put("source", check.source())
                    .put("verdict", Field.spelling(result.verdict()))
                    .putArray("comparisons");
            result.comparisons()
                    .forEach(each -> comparisons
                            .addObject()
                            .put("what", each.what())
                            .put("expected", each.expected())
                            .put("observed", each.observed())
                            .put("verdict", Field.spelling(each.verdict())));
        }
        return json.toPrettyString();
    }

    private long count(Verdict... verdicts) {
        return Stream.of(verdicts)
                .flatMap(verdict -> results.stream().map(result -> result.with(verdict)))
                .mapToLong(List::size)
                .sum();
    }
}
