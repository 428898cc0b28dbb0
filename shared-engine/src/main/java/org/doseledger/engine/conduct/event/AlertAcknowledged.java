package org.doseledger.engine.conduct.event;

import org.jspecify.annotations.Nullable;

/** Someone has read an alert, which is then no longer repeated. */
public record AlertAcknowledged(String alert, @Nullable String note) implements Event, Request {
    public AlertAcknowledged {
        alert = Fields.text(alert, "alert");
        note = Fields.optionalText(note, "note");
    }

    @Override
    public EventType eventType() {
        return EventType.ALERT_ACKNOWLEDGED;
    }
}
