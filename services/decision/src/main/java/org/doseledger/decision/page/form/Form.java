package org.doseledger.decision.page.form;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * What a form holds, whether it is new, was just sent, or is shown again with its refusal.
 *
 * @param id tells its fields from those of other forms on the page
 * @param key the same for every sending of one form as it was shown, which is how a double click records once
 */
public record Form(
        String id,
        Map<String, List<String>> values,
        String csrf,
        String key,
        String refusalTitle,
        @Nullable String refusal) {

    public static Form blank(String id, String csrf) {
        return new Form(id, Map.of(), csrf, UUID.randomUUID().toString(), "", null);
    }

    public Form with(String name, @Nullable Object value) {
        return withAll(name, value == null ? List.of() : List.of(value.toString()));
    }

    public Form withAll(String name, List<String> given) {
        Map<String, List<String>> changed = new HashMap<>(values);
        changed.put(name, given);
        return new Form(id, changed, csrf, key, refusalTitle, refusal);
    }

    public Form keyed(String earlier) {
        return new Form(id, values, csrf, earlier, refusalTitle, refusal);
    }

    public Form named(String name) {
        return new Form(name, values, csrf, key, refusalTitle, refusal);
    }

    /** With all that was typed, and a new key, since sending it again is a new attempt. */
    public Form refused(String title, String message) {
        return new Form(id, values, csrf, UUID.randomUUID().toString(), title, message);
    }

    /** With the same key, so that sending it again asks for the first answer and records nothing twice. */
    public Form undecided(String title, String message) {
        return new Form(id, values, csrf, key, title, message);
    }

    /** As it was typed; empty when it is absent. */
    public String value(String name) {
        return all(name).stream().findFirst().orElse("");
    }

    public List<String> all(String name) {
        return values.getOrDefault(name, List.of());
    }

    public boolean has(String name, String value) {
        return all(name).contains(value);
    }

    /** Without surrounding space; null when it was left empty. */
    public @Nullable String optional(String name) {
        return value(name).isBlank() ? null : value(name).strip();
    }

    /** The label names the field in the refusal, as in "the date". */
    public String required(String name, String label) {
        String text = optional(name);
        if (text == null) {
            throw invalid("Give " + label + ".");
        }
        return text;
    }

    public LocalDate date() {
        String text = required("date", "the date");
        try {
            return LocalDate.parse(text);
        } catch (DateTimeParseException e) {
            throw invalid(Wording.quote(text) + " is not a date. Write it as in 2024-03-31.");
        }
    }

    public @Nullable Integer optionalNumber(String name, String label) {
        return optional(name) == null ? null : number(name, label);
    }

    public int number(String name, String label) {
        String text = required(name, label);
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw invalid("Give " + label + " as a whole number, not " + Wording.quote(text) + ".");
        }
    }

    public static Refusal invalid(String message) {
        return Refusal.malformed("invalid-field", message);
    }
}
