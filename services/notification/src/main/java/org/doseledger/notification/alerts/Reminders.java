package org.doseledger.notification.alerts;

import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.doseledger.notification.store.Database;
import org.doseledger.notification.store.Transaction;

/** Repeats and escalates the safety alerts that nobody has acknowledged. Any number of replicas may do so at once. */
public final class Reminders {
    private static final String OPEN = "safety and not acknowledged and held_since is null";
    private static final String REPEAT_DUE = "repeated_at + make_interval(secs => remind_after_seconds) <= now()";

    /** When its time has come, or at once when every recipient so far is a webhook that has gone. */
    private static final String ESCALATION_DUE = """
        not alert.escalated and escalate_after_seconds is not null
        and (raised_at + make_interval(secs => escalate_after_seconds) <= now()
            or (select bool_and(dead_end is not distinct from 'GONE') from delivery where delivery.alert = alert.id))""";

    private final Database database;

    public Reminders(Database database) {
        this.database = database;
    }

    /** Leaves out the trials of partitions that are behind, where an acknowledgement may lie unread. */
    public void issue(int[] behind) throws SQLException {
        List<StoredAlert> due = database.transact(transaction -> StoredAlert.where(
                transaction,
                OPEN + " and trial.partition <> all (?) and (" + REPEAT_DUE + " or " + ESCALATION_DUE + ")",
                (Object) behind));
        for (StoredAlert alert : due) {
            database.transact(transaction -> issue(transaction, alert));
        }
    }

    /** Looks again under the trial's lock, since another replica or an acknowledgement may have come first. */
    private static boolean issue(Transaction transaction, StoredAlert seen) throws SQLException {
        Contacts contacts = Contacts.lock(transaction, seen.trial());
        String stillOpen = "alert.id = ? and " + OPEN + " and ";
        for (StoredAlert alert : StoredAlert.where(transaction, stillOpen + REPEAT_DUE, seen.id())) {
            repeat(transaction, alert, contacts);
        }
        for (StoredAlert alert : StoredAlert.where(transaction, stillOpen + ESCALATION_DUE, seen.id())) {
            alert.escalate(transaction, contacts, Instant.now());
            Receipts.add(
                    transaction,
                    alert.trial(),
                    new DeliveryReported(alert.id(), DeliveryReported.Status.ESCALATED, null, null));
        }
        return true;
    }

    private static void repeat(Transaction transaction, StoredAlert alert, Contacts contacts) throws SQLException {
        transaction.update("update alert set repeated_at = now() where id = ?", alert.id());
        // Whoever is still owed it, or has only just had it, needs no reminder.
        int reminded = transaction.update(
                """
                update delivery set purpose = 'REPEATED', owed_since = now(), due_at = now(), failures = 0
                where alert = ? and recipient = any (?) and due_at is null and dead_end is distinct from 'GONE'
                  and greatest(sent_at, filed_at) <= now() - make_interval(secs => ?)""",
                alert.id(),
                contacts.all(alert),
                contacts.set().remindAfter().toSeconds() / 2.0);
        if (reminded > 0) {
            Receipts.add(
                    transaction,
                    alert.trial(),
                    new DeliveryReported(alert.id(), DeliveryReported.Status.REMINDED, null, null));
        }
    }
}
