package org.doseledger.validation.check;

import com.fasterxml.jackson.databind.JsonNode;

/** Puts a check's cases to the product. Whatever it throws fails the check. */
@FunctionalInterface
public interface Player {
    void play(JsonNode given, Findings found) throws Exception;
}
