package org.doseledger.engine.design;

import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.jspecify.annotations.Nullable;

/**
 * A dose level. A step of escalation may pass over one that is {@code optional}.
 *
 * @param amount how much is given, in the arm's unit
 */
public record Dose(
        String id,
        String label,
        boolean optional,
        @Since(Edition.V1_1) @Nullable Double amount) {
    /** A dose whose amount is not stated. */
    public Dose(String id, String label, boolean optional) {
        this(id, label, optional, null);
    }
}
