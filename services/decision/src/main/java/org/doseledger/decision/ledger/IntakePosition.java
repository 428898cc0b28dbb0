package org.doseledger.decision.ledger;

import java.time.Instant;
import java.util.Objects;
import org.doseledger.engine.edition.Edition;
import org.doseledger.formats.wire.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * How far a partition of the submissions topic has been decided.
 *
 * @param topicId of the topic that {@code nextOffset} counts in
 * @param verdicts how many the partition has had
 */
public record IntakePosition(
        int partition,
        String topicId,
        long nextOffset,
        long verdicts,
        @Nullable Unfinished unfinished) {
    /** The position once the record at that offset is dealt with, without a verdict. */
    public IntakePosition past(long offset) {
        return new IntakePosition(partition, topicId, offset + 1, verdicts, unfinished);
    }

    public static IntakePosition after(Verdict verdict) {
        Verdict.Origin origin = verdict.origin();
        return new IntakePosition(
                origin.partition(),
                origin.topicId(),
                Objects.requireNonNullElse(verdict.resumeAt(), origin.offset() + 1),
                verdict.number(),
                null);
    }

    /**
     * After a restore, the submission whose events reached the events topic without their verdict. Deciding it again at
     * the same time and under the same engine gives the same hashes.
     */
    public record Unfinished(String submission, Instant at, Edition edition) {}
}
