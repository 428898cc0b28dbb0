package org.doseledger.formats.event;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Set;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.EventTypes;
import org.doseledger.engine.conduct.event.PatientFact;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.edition.Edition;
import org.jspecify.annotations.Nullable;

/**
 * An entry as it is stored, relayed and exported: one line of JSON, linked to the line before.
 *
 * @param submission the id of the submission that led to it
 * @param engine the version that decided that submission
 * @param previous the hash of the event before, or {@link Chain#START}
 * @param hash as the line states it; {@link Chain#isIntact} checks it
 */
public record LedgerEvent(
        String trial, String submission, String engine, Entry entry, String previous, String hash, String line) {
    /** The version of the line and of every event's fields. */
    public static final int FORMAT = 1;

    public long seq() {
        return entry.seq();
    }

    /**
     * Reads a stored line.
     *
     * @throws IllegalArgumentException when it is not an event of a format that this version knows
     */
    public static LedgerEvent parse(String line) {
        try {
            return read(line);
        } catch (IllegalArgumentException e) {
            throw Link.read(line)
                    .flatMap(Link::needsUpgrade)
                    .map(advice -> new IllegalArgumentException(advice, e))
                    .orElse(e);
        }
    }

    private static LedgerEvent read(String line) {
        try {
            JsonNode json = EventJson.MAPPER.readTree(line);
            if (json.path("format").asInt() != FORMAT) {
                throw new IllegalArgumentException(
                        "it has format " + json.path("format") + ", and this version reads format " + FORMAT);
            }
            Class<? extends Event> type = EventTypes.events().get(text(json, "type"));
            if (type == null
                    || !json.path("data").isObject()
                    || !json.path("author").isObject()) {
                throw new IllegalArgumentException("it lacks a known type, its data or its author");
            }
            Author author = EventJson.MAPPER.treeToValue(json.get("author"), Author.class);
            Actor actor = new Actor(author.id(), text(json, "actor"), author.roles(), author.site());
            Entry entry = new Entry(
                    json.path("seq").asLong(),
                    json.path("cause").asLong(),
                    actor,
                    Instant.parse(text(json, "recordedAt")),
                    EventJson.MAPPER.treeToValue(json.get("data"), type),
                    Edition.of(text(json, "engine")).orElse(Edition.CURRENT));
            return new LedgerEvent(
                    text(json, "trial"),
                    text(json, "submission"),
                    text(json, "engine"),
                    entry,
                    text(json, "previous"),
                    text(json, "hash"),
                    line);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e.getOriginalMessage(), e);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("its recordedAt is not an instant", e);
        }
    }

    /** Everything that the hash covers. */
    static ObjectNode content(String trial, String submission, String engine, Entry entry, String previous) {
        Actor actor = entry.actor();
        LocalDate happenedOn = entry.event() instanceof PatientFact fact
                ? fact.date()
                : LocalDate.ofInstant(entry.recordedAt(), ZoneOffset.UTC);
        return EventJson.MAPPER
                .createObjectNode()
                .put("format", FORMAT)
                .put("trial", trial)
                .put("seq", entry.seq())
                .put("cause", entry.cause())
                .put("submission", submission)
                .put("engine", engine)
                .put("type", entry.type())
                .put("actor", actor.name())
                .putPOJO("author", new Author(actor.id(), actor.roles(), actor.site()))
                .put("happenedOn", happenedOn.toString())
                .put("recordedAt", entry.recordedAt().toString())
                .putPOJO("data", entry.event())
                .put("previous", previous);
    }

    private static String text(JsonNode json, String field) {
        if (!json.path(field).isTextual()) {
            throw new IllegalArgumentException("it lacks its " + field);
        }
        return json.path(field).asText();
    }

    record Author(String id, Set<Role> roles, @Nullable String site) {
        Author {
            requireNonNull(id, "id");
            requireNonNull(roles, "roles");
        }
    }
}
