package org.doseledger.validation.report;

import java.util.Map;
import java.util.stream.Collectors;

/**
 * What was found installed.
 *
 * @param facts versions, Java and system, by name
 * @param own the checksums of DoseLedger's own files
 * @param checksums the SHA-256 of every program file, by its path in the installation
 */
public record Inventory(Map<String, String> facts, Map<String, String> own, Map<String, String> checksums) {
    /** In place of a checksum. */
    public static final String UNREADABLE = "missing or unreadable";

    /** As {@code sha256sum -c} reads it. */
    String list() {
        return checksums.entrySet().stream()
                .map(file -> file.getValue() + "  " + file.getKey() + "\n")
                .collect(Collectors.joining());
    }
}
