package org.doseledger.formats.bundle;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What checking a trial's events found.
 *
 * @param finding the first thing that differs; null when nothing does
 * @param seq the event that it concerns, if one does
 * @param head the hash of the last event that was found sound
 * @param fingerprint of the key that the signature was checked with
 * @param pinned whether that key came from outside the bundle
 * @param explained always empty: each decision is replayed under its own engine, and nothing excuses a difference
 */
public record Verification(
        Result result,
        @Nullable String finding,
        @Nullable Long seq,
        String trial,
        long events,
        long recommendations,
        long alerts,
        String head,
        @Nullable String fingerprint,
        boolean pinned,
        List<String> explained) {
    public boolean passed() {
        return result == Result.VERIFIED;
    }

    /** The gravest thing found. */
    public enum Result {
        VERIFIED,
        /** The chain, the checkpoint or a file is not as it was signed. */
        TAMPERED,
        /** All is as it was signed, but a decision does not follow from the events before it. */
        NOT_REPRODUCED
    }
}
