package org.doseledger.formats.wire;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.jspecify.annotations.Nullable;

/**
 * What came of one record on the submissions topic. A plain repeat gets none: the first verdict stands.
 *
 * @param number its place among the verdicts of its partition, counted from 1 without gaps
 * @param trial null when the record named none that could be read
 * @param submission {@code source:id}, as the record gave it; null when that could not be read
 * @param author the proven author's id; null when the record proved none
 * @param digest of a proven submission's body, which tells a repeat from another use of the id; null when the
 *     id is still free, because no author was proven or the service failed
 * @param rejection null when it was accepted
 * @param events what it added to the ledger; a refused DLT report adds events too
 * @param allocation what an enrolled patient was given
 * @param warnings what speaks against the dose of a committee's decision
 * @param signaturesAwaited how many more members must sign that decision
 * @param resumeAt set when it went ahead of records that an open transaction held up: the partition's first offset that
 *     was still undecided
 */
public record Verdict(
        int format,
        long number,
        Origin origin,
        Instant decidedAt,
        @Nullable String trial,
        @Nullable String submission,
        @Nullable String author,
        @Nullable String digest,
        boolean accepted,
        @Nullable Rejection rejection,
        @Nullable Span events,
        @Nullable Allocation allocation,
        @Since(Edition.V1_1) List<String> warnings,
        @Since(Edition.V1_1) int signaturesAwaited,
        @Since(Edition.V1_1) @Nullable Long resumeAt) {
    public static final int FORMAT = 1;

    public Verdict {
        warnings = warnings == null ? List.of() : List.copyOf(warnings);
    }

    /** With no warning, and no signature awaited. */
    public Verdict(
            int format,
            long number,
            Origin origin,
            Instant decidedAt,
            @Nullable String trial,
            @Nullable String submission,
            @Nullable String author,
            @Nullable String digest,
            boolean accepted,
            @Nullable Rejection rejection,
            @Nullable Span events,
            @Nullable Allocation allocation) {
        this(
                format,
                number,
                origin,
                decidedAt,
                trial,
                submission,
                author,
                digest,
                accepted,
                rejection,
                events,
                allocation,
                List.of(),
                0,
                null);
    }

    /** The {@code seq} of the event that an accepted submission became. */
    public long seq() {
        if (!accepted) {
            throw new IllegalStateException("A refused submission became no event");
        }
        return requireNonNull(events).first();
    }

    /**
     * This verdict, if it is an acceptance.
     *
     * @throws Refusal if it is not
     */
    public Verdict orThrow() {
        if (rejection != null) {
            throw new Refusal(rejection.kind(), rejection.code(), rejection.message());
        }
        return this;
    }

    /**
     * Where the record lay.
     *
     * @param topicId Kafka's id of the submissions topic, without which an offset means nothing
     */
    public record Origin(String topicId, int partition, long offset) {}

    /** Why it was refused: a {@code code} for programs and a {@code message} for people. */
    public record Rejection(Refusal.Kind kind, String code, String message) {}

    /** The events from {@code first} to {@code last}, both included. */
    public record Span(long first, long last) {}

    /** A control has no dose and no cohort. */
    public record Allocation(
            String arm,
            @Nullable String dose,
            @Nullable Integer cohort,
            @Nullable String population) {}
}
