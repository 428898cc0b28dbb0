package org.doseledger.notification.delivery;

import java.time.Instant;
import java.util.List;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.event.LedgerEvent;
import org.doseledger.notification.alerts.Purpose;

/** Notices for tests. */
final class Notices {
    static final Instant RAISED = Instant.parse("2024-03-01T09:30:00Z");

    private Notices() {}

    static Notice to(String recipient) {
        return of(recipient, "Arm A: enrolment is held", "Dose 1 is too toxic.", Purpose.RAISED, RAISED);
    }

    static Notice of(String recipient, String title, String message, Purpose purpose, Instant owedSince) {
        AlertRaised alert =
                new AlertRaised("T-7", AlertRaised.Kind.SAFETY_RULE, "A 1", null, null, title, message, List.of());
        Entry entry = new Entry(7, 5, Actor.SYSTEM, RAISED, alert);
        LedgerEvent raised =
                Chain.link("T", "decision:1", Chain.START, List.of(entry)).get(0);
        return new Notice(
                raised,
                "A <b>trial</b>",
                false,
                recipient,
                Notice.isWebhook(recipient) ? new ContactsSet.Webhook(recipient) : null,
                purpose,
                owedSince,
                0,
                true);
    }
}
