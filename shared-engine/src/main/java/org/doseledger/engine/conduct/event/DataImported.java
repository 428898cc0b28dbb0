package org.doseledger.engine.conduct.event;

import java.util.List;

/** The head of an import: the events that follow it, in the same decision, came from this file. */
public record DataImported(String file, String sha256, long previewedAt, int changes) implements Event {
    public static final int MAX_CHANGES = 2500;

    @Override
    public EventType eventType() {
        return EventType.DATA_IMPORTED;
    }

    /**
     * Many changes to patients, accepted all together or not at all.
     *
     * @param previewedAt the trial's last {@code seq} when the changes were worked out
     * @param changes new patients, reports, corrections and retractions
     */
    public record Submission(String file, String sha256, long previewedAt, List<Request> changes) implements Request {
        public Submission {
            file = Fields.text(file, "file");
            if (!Fields.text(sha256, "sha256").matches("[0-9a-f]{64}")) {
                throw Fields.invalid("sha256", "must be 64 hexadecimal digits");
            }
            Fields.positive(previewedAt, "previewedAt");
            changes = Fields.list(changes, "changes", MAX_CHANGES);
        }

        @Override
        public EventType eventType() {
            return EventType.DATA_IMPORTED;
        }
    }
}
