package org.doseledger.formats.capture;

import java.time.LocalDate;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the files say of one treated patient, with ids spelt as the design spells them. Null is "they do not say".
 *
 * @param dose null for a control
 * @param start null when the file has no dates
 */
public record SourcePatient(
        Stated<String> id,
        Stated<String> arm,
        @Nullable Stated<String> dose,
        @Nullable Stated<String> population,
        @Nullable Stated<String> site,
        @Nullable Stated<LocalDate> start,
        Toxicity toxicity,
        @Nullable Seen seen,
        Leaving leaving,
        Safety safety,
        @Nullable Stated<Boolean> backfill) {

    /** A patient of whom the files give only what the model uses. */
    public SourcePatient(
            Stated<String> id,
            Stated<String> arm,
            @Nullable Stated<String> dose,
            @Nullable Stated<String> population,
            @Nullable Stated<String> site,
            @Nullable Stated<LocalDate> start,
            Toxicity toxicity,
            @Nullable Seen seen,
            Leaving leaving) {
        this(id, arm, dose, population, site, start, toxicity, seen, leaving, Safety.NONE, null);
    }

    /** A date, or a day counted from the start of treatment. */
    public record Moment(@Nullable LocalDate date, int day, String place) {
        static Moment on(Stated<LocalDate> date) {
            return new Moment(date.value(), 0, date.place());
        }

        public LocalDate from(LocalDate start) {
            return date == null ? start.plusDays(day) : date;
        }
    }

    /**
     * The first DLT, or what is said against there being one. Silence says nothing.
     *
     * @param denied whether there is a "no" that covers all of the patient's follow-up
     * @param deniedOn the onsets of adverse events that are marked as not being DLTs
     */
    public record Toxicity(@Nullable Dlt first, boolean denied, Set<LocalDate> deniedOn, String place) {}

    /**
     * A dose-limiting toxicity.
     *
     * @param timed false when the file says only that it was inside the window, whose last day is then the onset
     */
    public record Dlt(
            Moment onset,
            boolean timed,
            @Nullable String term,
            @Nullable Integer grade) {}

    /**
     * The last assessment without a DLT.
     *
     * @param atLeast whether the file implies this much and does not rule out more, as when all are fully followed
     */
    public record Seen(Moment last, boolean atLeast) {}

    /**
     * How the patient left the trial or the model, if they did.
     *
     * @param withdrawn empty when the file has the column, and nothing in it
     * @param left set when a table says that the patient left, and not when or how
     */
    public record Leaving(
            @Nullable Stated<Optional<LocalDate>> withdrawn,
            @Nullable Stated<Optional<LocalDate>> died,
            @Nullable Stated<Boolean> left,
            @Nullable Stated<Boolean> evaluable) {}
}
