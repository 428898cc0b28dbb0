package org.doseledger.decision.settings;

import org.jspecify.annotations.Nullable;

/** Ends the service when its surroundings make it unsafe to go on. */
public final class Halt {
    public static final int BAD_INPUT = 2;

    private Halt() {}

    /** Ends at once with one sentence, which an exception would bury in a stack trace. What is not committed is decided later. */
    public static void because(@Nullable String why) {
        System.err.println(why);
        Runtime.getRuntime().halt(BAD_INPUT);
    }
}
