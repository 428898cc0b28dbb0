package org.doseledger.formats.bundle;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.engine.audit.Replay;
import org.doseledger.engine.audit.Sentences;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.event.LedgerEvent;

/** Says what differs between a recorded event and its replay, down to the first field. */
final class Differences {
    private Differences() {}

    static String describe(Replay.Difference difference) {
        Entry recorded = difference.recorded();
        Entry recomputed = difference.recomputed();
        if (recorded == null) {
            return "Event " + difference.seq() + " should be of type "
                    + requireNonNull(recomputed).type() + ", which the ledger lacks: "
                    + Sentences.of(recomputed.event());
        }
        String event = "Event " + recorded.seq() + " (" + recorded.type() + ")";
        if (difference.refusal() != null) {
            return event + " should have been refused: " + difference.refusal();
        }
        if (recomputed == null) {
            return event + " does not follow from the events before it.";
        }
        if (!recorded.type().equals(recomputed.type())) {
            return event + " should be of type " + recomputed.type() + ": " + Sentences.of(recomputed.event());
        }
        return event + " differs from its replay"
                + first(
                                "data",
                                EventJson.MAPPER.valueToTree(recorded.event()),
                                EventJson.MAPPER.valueToTree(recomputed.event()))
                        .orElse(" in its author, its time or its cause")
                + ".";
    }

    /** The same for two lines that hold one entry. */
    static String describe(LedgerEvent recorded, LedgerEvent written) {
        return "Event " + recorded.seq() + " (" + recorded.entry().type() + ") differs from the line that engine "
                + written.engine() + " writes"
                + first("line", content(recorded), content(written)).orElse("") + ".";
    }

    private static JsonNode content(LedgerEvent event) {
        try {
            return ((ObjectNode) EventJson.MAPPER.readTree(event.line())).without("hash");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Optional<String> first(String path, JsonNode recorded, JsonNode recomputed) {
        if (recorded.equals(recomputed)) {
            return Optional.empty();
        }
        Stream<Optional<String>> inside = Stream.empty();
        if (recorded.isObject() && recomputed.isObject()) {
            inside = Stream.concat(recomputed.propertyStream(), recorded.propertyStream())
                    .map(Map.Entry::getKey)
                    .map(key -> first(path + "." + key, recorded.path(key), recomputed.path(key)));
        } else if (recorded.isArray() && recomputed.isArray()) {
            inside = IntStream.range(0, Math.max(recorded.size(), recomputed.size()))
                    .mapToObj(i -> first(path + "[" + i + "]", recorded.path(i), recomputed.path(i)));
        }
        return inside.flatMap(Optional::stream)
                .findFirst()
                .or(() -> Optional.of(
                        " at " + path + ": recorded " + show(recorded) + ", recomputed " + show(recomputed)));
    }

    private static String show(JsonNode value) {
        return value.isMissingNode() ? "nothing" : value.toString();
    }
}
