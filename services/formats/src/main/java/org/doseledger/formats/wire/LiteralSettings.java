package org.doseledger.formats.wire;

import java.util.Map;

/**
 * Has Quarkus take the environment's settings as they are. It reads {@code $$}, {@code \$} and {@code ${name}} in a
 * variable's value as expressions, and so would alter a password that holds one.
 */
public final class LiteralSettings {
    private static final String DOLLAR = "doseledger.literal.dollar";
    private static final String BACKSLASH = "doseledger.literal.backslash";

    private LiteralSettings() {}

    /** Hides each such variable behind a system property, which prevails, with an expression that gives its value. */
    public static void protect(Map<String, String> environment) {
        System.setProperty(DOLLAR, "$");
        System.setProperty(BACKSLASH, "\\");
        environment.forEach((name, value) -> {
            if (name.startsWith("DOSELEDGER_") && value.contains("$")) {
                System.setProperty(name, value.replace("$", "${" + DOLLAR + "}").replace("\\", "${" + BACKSLASH + "}"));
            }
        });
    }
}
