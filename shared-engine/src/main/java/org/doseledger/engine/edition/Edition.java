package org.doseledger.engine.edition;

import java.util.Arrays;
import java.util.Optional;

/**
 * The rules of one released engine. Code asks an edition whether it {@link #has} a named feature, and never compares
 * versions. A released edition never changes: whatever alters a result or a sentence of a decision is a feature of a
 * new one.
 */
public enum Edition {
    V1_0("1.0.0"),
    V1_1("1.1.0");

    /** The edition that makes new decisions. */
    public static final Edition CURRENT = V1_1;

    private final String version;

    Edition(String version) {
        this.version = version;
    }

    /** The edition of an engine's version, such as {@code 1.0.0}; empty when this release does not know it. */
    public static Optional<Edition> of(String version) {
        return Arrays.stream(values())
                .filter(edition -> edition.version.equals(version))
                .findFirst();
    }

    /** As the ledger and reports give it. */
    public String version() {
        return version;
    }

    public boolean has(Feature feature) {
        return !isBefore(feature.since());
    }

    /** Whether it was released before another. */
    public boolean isBefore(Edition other) {
        return compareTo(other) < 0;
    }
}
