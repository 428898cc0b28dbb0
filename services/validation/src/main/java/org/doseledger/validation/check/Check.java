package org.doseledger.validation.check;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/**
 * One check of the plan.
 *
 * @param kind one of the plan's kinds of source
 * @param source where its expected values come from
 * @param player the name of the code that runs it
 * @param given its cases, or the files that hold them, and how many comparisons the report prints ({@code show})
 */
public record Check(
        String id,
        String title,
        List<String> requirements,
        String method,
        String kind,
        String source,
        String player,
        JsonNode given) {

    /** Whether it is of the unit's own design, and so has nothing to run without one. */
    public boolean needsDesign() {
        return given.path("needsDesign").asBoolean();
    }
}
