package org.doseledger.validation.check;

import java.util.Comparator;
import java.util.stream.Stream;

/** How a comparison or a check came out, from best to worst. */
public enum Verdict {
    PASS("Pass"),
    /** A published figure is missed, as the plan says beforehand that it will be, and by no more. */
    DEVIATION("Known deviation"),
    FAIL("FAIL");

    private final String words;

    Verdict(String words) {
        this.words = words;
    }

    /** That of the worst; a failure when there is none, since nothing was then shown. */
    public static Verdict worst(Stream<Verdict> verdicts) {
        return verdicts.max(Comparator.naturalOrder()).orElse(FAIL);
    }

    public String words() {
        return words;
    }
}
