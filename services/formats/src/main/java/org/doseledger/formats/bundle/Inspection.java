package org.doseledger.formats.bundle;

import java.util.List;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.event.LedgerEvent;
import org.jspecify.annotations.Nullable;

/**
 * What can be known of a line by itself, and so on any thread.
 *
 * @param event null when the line cannot be read
 * @param fault why not
 * @param exact whether writing the event anew gives this very line, which then has its hash too
 */
record Inspection(
        String line, @Nullable LedgerEvent event, @Nullable String fault, boolean exact) {
    static Inspection of(String line) {
        LedgerEvent event;
        try {
            event = LedgerEvent.parse(line);
        } catch (IllegalArgumentException e) {
            return new Inspection(line, null, e.getMessage(), false);
        }
        return new Inspection(line, event, null, isExact(event));
    }

    private static boolean isExact(LedgerEvent event) {
        try {
            return Chain.link(
                            event.trial(), event.submission(), event.engine(), event.previous(), List.of(event.entry()))
                    .get(0)
                    .line()
                    .equals(event.line());
        } catch (RuntimeException unwritable) {
            // The check of its decision meets the same fault, and says what it is.
            return false;
        }
    }
}
