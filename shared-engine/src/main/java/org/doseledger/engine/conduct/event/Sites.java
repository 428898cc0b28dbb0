package org.doseledger.engine.conduct.event;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Site names, which match whatever their case and surrounding spaces. */
public final class Sites {
    private Sites() {}

    /** Whether two names are of one site. No name matches a missing one. */
    public static boolean same(@Nullable String one, @Nullable String other) {
        return one != null && other != null && key(one).equals(key(other));
    }

    /** What all spellings of a name share, for grouping. */
    public static String key(String site) {
        return site.replace('\u00a0', ' ').strip().toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }
}
