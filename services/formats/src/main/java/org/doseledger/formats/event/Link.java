package org.doseledger.formats.event;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.recommendation.ArmEngine;

/**
 * A line's place in its chain. Every release can read this much of a line, whatever event it holds.
 *
 * @param engine as the line is labelled
 */
public record Link(int format, String trial, long seq, String engine, String previous, String hash, String line) {
    private static final Pattern VERSION = Pattern.compile("\\d{1,9}\\.\\d{1,9}\\.\\d{1,9}");

    public static Link of(LedgerEvent event) {
        return new Link(
                LedgerEvent.FORMAT,
                event.trial(),
                event.seq(),
                event.engine(),
                event.previous(),
                event.hash(),
                event.line());
    }

    /** Empty when the line is not a JSON object. A member that it lacks is read as empty or as 0. */
    public static Optional<Link> read(String line) {
        try {
            return Optional.of(EventJson.MAPPER.readTree(line))
                    .filter(JsonNode::isObject)
                    .map(json -> new Link(
                            json.path("format").asInt(),
                            json.path("trial").asText(),
                            json.path("seq").asLong(),
                            json.path("engine").asText(),
                            json.path("previous").asText(),
                            json.path("hash").asText(),
                            line));
        } catch (JsonProcessingException e) {
            return Optional.empty();
        }
    }

    /** Whether the line's content still has the hash that it states. */
    public boolean intact() {
        return Chain.isIntact(line, hash);
    }

    /** What to tell somebody who wants this line read, if a later release wrote it. */
    public Optional<String> needsUpgrade() {
        boolean later = Edition.of(engine).isEmpty()
                && VERSION.matcher(engine).matches()
                && Arrays.compare(numbers(engine), numbers(ArmEngine.VERSION)) > 0;
        if (!later && format <= LedgerEvent.FORMAT) {
            return Optional.empty();
        }
        return Optional.of(
                "Event " + seq + " is from a later release (" + (later ? "engine " + engine : "format " + format)
                        + ") than this one, DoseLedger " + ArmEngine.VERSION + ": upgrade to read this.");
    }

    private static int[] numbers(String version) {
        return Arrays.stream(version.split("\\.")).mapToInt(Integer::parseInt).toArray();
    }
}
