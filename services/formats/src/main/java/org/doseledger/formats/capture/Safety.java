package org.doseledger.formats.capture;

import java.time.LocalDate;
import java.util.List;
import org.doseledger.engine.conduct.event.DoseModified;
import org.jspecify.annotations.Nullable;

/** What the files say of a patient that the committee must know of, and the model does not use. Null is "they do not say". */
public record Safety(
        List<Event> events,
        List<Change> changes,
        @Nullable Ending ending,
        @Nullable String causeOfDeath,
        @Nullable Boolean deathRelated) {
    public static final Safety NONE = new Safety(List.of(), List.of(), null, null, null);

    /** An adverse event. */
    public record Event(
            Stated<LocalDate> onset,
            String term,
            int grade,
            @Nullable Boolean serious,
            @Nullable Boolean related,
            @Nullable Boolean suspectedDlt) {}

    /** A reduction, an interruption or a resumption of treatment. */
    public record Change(Stated<LocalDate> date, DoseModified.Change change, String reason) {}

    /** The end of treatment. */
    public record Ending(
            Stated<LocalDate> date,
            boolean completed,
            @Nullable String reason) {}
}
