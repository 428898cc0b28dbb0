package org.doseledger.notification.alerts;

import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.doseledger.formats.event.LedgerEvent;
import org.doseledger.notification.store.Transaction;
import org.jboss.logging.Logger;

/** An alert's row, and the changes to who is owed it. */
record StoredAlert(String trial, String hash, AlertRaised event, boolean escalated, boolean acknowledged) {
    private static final Logger LOG = Logger.getLogger(StoredAlert.class);

    /** Those that meet a condition on {@code alert} and {@code trial}, oldest first. */
    static List<StoredAlert> where(Transaction transaction, String condition, Object... parameters)
            throws SQLException {
        return transaction.list(
                "select line, alert.escalated, acknowledged from alert join trial on trial.id = alert.trial where "
                        + condition + " order by seq",
                row -> of(LedgerEvent.parse(row.getString(1)), row.getBoolean(2), row.getBoolean(3)),
                parameters);
    }

    static StoredAlert of(LedgerEvent line, boolean escalated, boolean acknowledged) {
        return new StoredAlert(
                line.trial(), line.hash(), (AlertRaised) line.entry().event(), escalated, acknowledged);
    }

    String id() {
        return event.id();
    }

    boolean safety() {
        return event.kind().safety();
    }

    /** Owes it to each of its recipients who is not yet down for it. */
    void address(Transaction transaction, Contacts contacts, Instant since) throws SQLException {
        if (escalated) {
            oweEscalation(transaction, contacts, since);
        }
        transaction.update("""
            insert into delivery (alert, recipient, purpose, owed_since, due_at)
            select ?, unnest(?), 'RAISED', ?, now() on conflict do nothing""", id(), contacts.first(event).toArray(String[]::new), since);
        if (safety() && contacts.all(this).length == 0) {
            LOG.warnf(
                    "Trial %s has no contacts. Its safety alert %s will be sent as soon as it has some.", trial, id());
            Receipts.add(
                    transaction,
                    trial,
                    "no-contacts-" + hash,
                    new DeliveryReported(
                            id(),
                            DeliveryReported.Status.NO_CONTACTS,
                            null,
                            "The trial has no contacts. It will be sent as soon as there are some."));
        }
    }

    /** Owes nothing more to anybody who is no longer a contact. */
    void dropFormerContacts(Transaction transaction, Contacts contacts) throws SQLException {
        Object current = contacts.all(this);
        transaction.update(
                "delete from delivery where alert = ? and sent_at is null and recipient <> all (?)", id(), current);
        transaction.update(
                "update delivery set due_at = null, claim = null where alert = ? and recipient <> all (?)",
                id(),
                current);
    }

    boolean hasReachedSomebody(Transaction transaction) throws SQLException {
        return !transaction
                .list("select 1 from delivery where alert = ? and sent_at is not null", row -> true, id())
                .isEmpty();
    }

    void escalate(Transaction transaction, Contacts contacts, Instant since) throws SQLException {
        transaction.update("update alert set escalated = true where id = ?", id());
        if (!acknowledged) {
            oweEscalation(transaction, contacts, since);
        }
    }

    /** Reminders and escalations end. Everybody who was owed the alert itself still gets it. */
    void close(Transaction transaction, Contacts contacts) throws SQLException {
        transaction.update("update alert set acknowledged = true where id = ?", id());
        transaction.update("""
            update delivery set purpose = 'RAISED'
            where alert = ? and due_at is not null and sent_at is null and filed_at is null and recipient = any (?)""", id(), contacts.first(event).toArray(String[]::new));
        transaction.update(
                "update delivery set due_at = null, claim = null where alert = ? and purpose <> 'RAISED'", id());
    }

    /** Somebody who has had the alert already is told of its escalation all the same. */
    private void oweEscalation(Transaction transaction, Contacts contacts, Instant since) throws SQLException {
        transaction.update("""
            insert into delivery (alert, recipient, purpose, owed_since, due_at, escalated)
            select ?, unnest(?), 'ESCALATED', ?, now(), true
            on conflict (alert, recipient) do update set purpose = 'ESCALATED', owed_since = excluded.owed_since,
                due_at = now(), claim = null, failures = 0, escalated = true
            where not delivery.escalated and delivery.dead_end is distinct from 'GONE'""", id(), contacts.further().toArray(String[]::new), since);
    }
}
