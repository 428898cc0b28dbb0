package org.doseledger.validation.check;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the comparisons of one check. */
public final class Findings {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final int POLL_MILLIS = 100;

    private final List<Comparison> comparisons = new ArrayList<>();
    private final Map<String, JsonNode> awaited = new LinkedHashMap<>();

    /** Takes the expectations that the plan lists by name, each as {@code {what, is}}. All must come to be observed. */
    Findings(JsonNode named) {
        named.properties().forEach(each -> awaited.put(each.getKey(), each.getValue()));
    }

    public void judge(String what, String expected, String observed, boolean right) {
        comparisons.add(new Comparison(what, expected, observed, right ? Verdict.PASS : Verdict.FAIL, 0));
    }

    public void same(String what, @Nullable Object expected, @Nullable Object observed) {
        judge(what, words(expected), words(observed), words(expected).equals(words(observed)));
    }

    /** Answers an expectation that the plan lists by name. */
    public void observe(String name, @Nullable Object observed) {
        JsonNode expectation = requireNonNull(awaited.remove(name), name);
        same(expectation.required("what").asText(), expectation.required("is"), observed);
    }

    /** The same for what comes about in its own time: it is looked at until it is as expected, or a minute is over. */
    public void await(String name, Callable<Object> look) throws Exception {
        String expected = words(requireNonNull(awaited.get(name), name).required("is"));
        long start = System.nanoTime();
        Object observed = look.call();
        while (!words(observed).equals(expected) && System.nanoTime() - start < PATIENCE.toNanos()) {
            Thread.sleep(POLL_MILLIS);
            observed = look.call();
        }
        observe(name, observed);
    }

    /** Figures, or lists of them, are held to the tolerance. Anything else must be the same. */
    public void close(String what, JsonNode expected, @Nullable Object observed, double within) {
        JsonNode seen = CaseFiles.YAML.valueToTree(observed);
        if (items(expected).allMatch(JsonNode::isNumber) && items(seen).allMatch(JsonNode::isNumber)) {
            close(what, figures(expected), figures(seen), within);
        } else {
            same(what, expected, seen);
        }
    }

    public void close(String what, List<Double> expected, List<Double> observed, double within) {
        close(what, expected, observed, within, within);
    }

    /** A gap over {@code within} is a known deviation as far as {@code known}, and a failure beyond. */
    public void close(String what, List<Double> expected, List<Double> observed, double within, double known) {
        double gap = expected.size() != observed.size()
                ? Double.NaN
                : IntStream.range(0, expected.size())
                        .mapToDouble(i -> Math.abs(expected.get(i) - observed.get(i)))
                        .max()
                        .orElse(Double.NaN);
        Verdict verdict = gap <= within ? Verdict.PASS : gap <= known ? Verdict.DEVIATION : Verdict.FAIL;
        int decimals = Math.max(2, (int) Math.ceil(-Math.log10(within) - 1e-9) + 1);
        comparisons.add(new Comparison(
                what,
                printed(expected, decimals) + "\nwithin " + printed(List.of(within), decimals),
                printed(observed, decimals)
                        + (verdict == Verdict.PASS ? "" : "\noff by " + printed(List.of(gap), decimals)),
                verdict,
                gap / within));
    }

    List<Comparison> finish() {
        awaited.values()
                .forEach(missed -> judge(missed.path("what").asText(), words(missed.path("is")), "not run", false));
        if (comparisons.isEmpty()) {
            judge("The check itself", "compares something", "it found no cases", false);
        }
        return List.copyOf(comparisons);
    }

    /** A value as the report prints it, and as it is compared. */
    public static String words(@Nullable Object value) {
        if (value instanceof JsonNode node) {
            return node.isArray()
                    ? words(node.valueStream().toList())
                    : node.isValueNode() && !node.isNull() ? node.asText() : node.isObject() ? node.toString() : "none";
        }
        if (value instanceof Collection<?> list) {
            return list.isEmpty() ? "none" : list.stream().map(Findings::words).collect(Collectors.joining(", "));
        }
        return Objects.toString(value, "none");
    }

    private static Stream<JsonNode> items(JsonNode node) {
        return node.isArray() && !node.isEmpty() ? node.valueStream() : Stream.of(node);
    }

    private static List<Double> figures(JsonNode node) {
        return items(node).map(JsonNode::asDouble).toList();
    }

    private static String printed(List<Double> figures, int decimals) {
        return figures.stream()
                .map(figure -> Double.isFinite(figure)
                        ? BigDecimal.valueOf(figure)
                                .setScale(decimals, RoundingMode.HALF_EVEN)
                                .stripTrailingZeros()
                                .toPlainString()
                        : figure.toString())
                .collect(Collectors.joining(", "));
    }
}
