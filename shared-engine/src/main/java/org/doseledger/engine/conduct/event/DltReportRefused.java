package org.doseledger.engine.conduct.event;

import org.jspecify.annotations.Nullable;

/**
 * A DLT was reported and could not be recorded, so the model may lack a real one.
 *
 * @param patient as the report gave it, who may be nobody in the trial
 */
public record DltReportRefused(@Nullable String patient, String cause) implements Event {
    public DltReportRefused {
        patient = patient == null ? null : printable(patient, Fields.MAX_NAME_LENGTH);
        cause = printable(cause, Fields.MAX_TEXT_LENGTH);
    }

    /** Whatever was wrong with the report must not keep this event out of the ledger too. */
    private static String printable(String text, int limit) {
        return text.substring(0, Math.min(text.length(), limit)).replaceAll("[\\p{Cc}\\p{Cs}]", "?");
    }

    @Override
    public EventType eventType() {
        return EventType.DLT_REPORT_REFUSED;
    }
}
