package org.doseledger.decision.access;

import java.util.Set;
import java.util.stream.Collectors;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.rules.Words;
import org.jspecify.annotations.Nullable;

/** Names as people type and read them. */
final class Names {
    private Names() {}

    static String of(Set<Role> roles, String separator) {
        return roles.stream().sorted().map(Words::kebab).collect(Collectors.joining(separator));
    }

    static String line(@Nullable String text, String field, int limit) {
        if (text == null
                || text.isBlank()
                || text.length() > limit
                || !printable(text, limit).equals(text)) {
            throw Refusal.malformed(
                    "invalid-field", "'" + field + "' must be one line of 1 to " + limit + " characters.");
        }
        return text.strip();
    }

    static String printable(String text, int limit) {
        return text.substring(0, Math.min(text.length(), limit)).replaceAll("[\\p{Cc}\\p{Cs}]", "?");
    }
}
