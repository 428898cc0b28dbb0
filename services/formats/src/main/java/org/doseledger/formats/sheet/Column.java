package org.doseledger.formats.sheet;

import java.util.List;

/**
 * A column that a reader looks for. Case, spacing and punctuation never matter in a header.
 *
 * @param name a header with this name wins over any with a synonym
 * @param pattern for a header that is read when none has the name or a synonym; it is matched with the header's letters
 *     and digits, in lower case, and is empty when there is none
 */
public record Column(String name, boolean required, boolean holdsDates, List<String> synonyms, String pattern) {
    public Column {
        synonyms = List.copyOf(synonyms);
    }

    public Column(String name, boolean required, boolean holdsDates, List<String> synonyms) {
        this(name, required, holdsDates, synonyms, "");
    }

    public static Column required(String name, String... synonyms) {
        return new Column(name, true, false, List.of(synonyms));
    }

    public static Column optional(String name, String... synonyms) {
        return new Column(name, false, false, List.of(synonyms));
    }

    /** The same column, taking part in settling whether the file's dates are day-first or month-first. */
    public Column ofDates() {
        return new Column(name, required, true, synonyms, pattern);
    }

    /** The same column, with a {@link #pattern}. */
    public Column orMatching(String regex) {
        return new Column(name, required, holdsDates, synonyms, regex);
    }
}
