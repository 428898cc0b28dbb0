package org.doseledger.notification.alerts;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.AlertAcknowledged;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.doseledger.engine.conduct.event.DesignAmended;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.EventTypes;
import org.doseledger.engine.conduct.event.TrialOpened;
import org.doseledger.formats.event.LedgerEvent;
import org.doseledger.formats.wire.Relayed;
import org.doseledger.formats.wire.WebhookSeals;
import org.doseledger.notification.store.Text;
import org.doseledger.notification.store.Transaction;

/**
 * Folds a trial's events into who is owed which alert.
 *
 * <p>Receipts are events too, so reading history from the start ends with nothing owed that was ever delivered. Until it
 * ends the trial is <em>held</em>, and nothing of it is sent.
 */
public final class AlertBook {
    private static final Set<String> TYPES = Stream.<Class<? extends Event>>of(
                    TrialOpened.class,
                    DesignAmended.class,
                    ContactsSet.class,
                    AlertRaised.class,
                    AlertAcknowledged.class,
                    DeliveryReported.class)
            .map(EventTypes::of)
            .collect(Collectors.toUnmodifiableSet());

    /** An event that is older than this when it arrives may have receipts behind it that are not on the topic yet. */
    private static final Duration NEWS = Duration.ofSeconds(30);

    private static final int QUIET_SECONDS = 5;

    /** So that a busy trial behind a slow relay is not held for ever. */
    private static final int LONGEST_HOLD_SECONDS = 45;

    private final Transaction transaction;

    public AlertBook(Transaction transaction) {
        this.transaction = transaction;
    }

    public static boolean concerns(Relayed.Recorded event) {
        return TYPES.contains(event.type());
    }

    /**
     * Applies an event, unless it has been applied.
     *
     * @param caughtUp whether its partition has been read as far as it reached when reading began
     */
    public void apply(Relayed.Recorded recorded, int partition, boolean caughtUp, Instant now) throws SQLException {
        LedgerEvent event = recorded.parse();
        boolean history =
                recorded.restored() || event.entry().recordedAt().plus(NEWS).isBefore(now);
        transaction.update(
                "insert into trial (id, partition) values (?, ?) on conflict do nothing", event.trial(), partition);
        int fresh = transaction.update("""
                insert into progress values (?, ?, ?) on conflict (trial, partition)
                do update set last_seq = excluded.last_seq where progress.last_seq < excluded.last_seq""", event.trial(), partition, event.seq());
        if (fresh > 0) {
            transaction.update("""
                    update trial set partition = ?,
                        held_since = case when ? then coalesce(held_since, now()) end,
                        held_until = now() + make_interval(secs => ?)
                    where id = ?""", partition, history || !caughtUp, history ? QUIET_SECONDS : 0, event.trial());
            fold(event, partition);
        }
    }

    /** Lets go of the trials of these partitions, which have been read to their end, once they have fallen quiet. */
    public int release(int[] partitions) throws SQLException {
        return transaction.update("""
                update trial set held_since = null where id in (
                    select id from trial
                    where held_since is not null and partition = any (?)
                      and (held_until <= now() or held_since < now() - make_interval(secs => ?))
                    for no key update skip locked)""", partitions, LONGEST_HOLD_SECONDS);
    }

    /** Prepares to read a partition from its start. What was delivered stays delivered. */
    public int rewind(int partition) throws SQLException {
        return transaction.update("delete from progress where partition = ?", partition);
    }

    private void fold(LedgerEvent line, int partition) throws SQLException {
        Event event = line.entry().event();
        if (event instanceof TrialOpened opened) {
            transaction.update(
                    "update trial set title = ?, made_up = ? where id = ?",
                    Text.plain(transaction, opened.design().title()),
                    opened.madeUp(),
                    line.trial());
        } else if (event instanceof DesignAmended amended) {
            transaction.update(
                    "update trial set title = ? where id = ?",
                    Text.plain(transaction, amended.design().title()),
                    line.trial());
        } else if (event instanceof ContactsSet contacts) {
            readdress(line, partition, new Contacts(line.trial(), contacts));
        } else if (event instanceof AlertRaised alert) {
            raise(line, partition, alert);
        } else if (event instanceof AlertAcknowledged acknowledged && !keptForLater(acknowledged.alert(), line)) {
            close(line.trial(), acknowledged.alert());
        } else if (event instanceof DeliveryReported receipt && !keptForLater(receipt.alert(), line)) {
            recall(line, receipt);
        }
    }

    private boolean keptForLater(String alert, LedgerEvent answer) throws SQLException {
        return transaction.update("""
                insert into early_answer select ?, ?, ? where not exists (select 1 from alert where id = ?)
                on conflict (alert, seq) do update set line = excluded.line""", alert, answer.seq(), Text.asciiJson(answer.line()), alert) > 0;
    }

    private void raise(LedgerEvent line, int partition, AlertRaised alert) throws SQLException {
        Instant at = line.entry().recordedAt();
        // A ledger that was restored from an old backup gives its numbers, and so its alerts' ids, out again.
        transaction.update("delete from alert where id = ? and hash <> ?", alert.id(), line.hash());
        int added = transaction.update(
                """
                insert into alert (id, trial, seq, partition, hash, line, safety, raised_at, repeated_at)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?) on conflict do nothing""",
                alert.id(),
                line.trial(),
                line.seq(),
                partition,
                line.hash(),
                Text.asciiJson(line.line()),
                alert.kind().safety(),
                at,
                at);
        if (added > 0) {
            StoredAlert.of(line, false, false).address(transaction, Contacts.lock(transaction, line.trial()), at);
            for (String answer : transaction.list(
                    "with taken as (delete from early_answer where alert = ? returning seq, line) select line from taken order by seq",
                    row -> row.getString(1),
                    alert.id())) {
                fold(LedgerEvent.parse(answer), partition);
            }
        }
    }

    /** New contacts get the safety alerts that are still open, and any other that was failing to reach anybody. */
    private void readdress(LedgerEvent line, int partition, Contacts contacts) throws SQLException {
        int latest = transaction.update(
                "update trial set contacts_seq = ?, contacts_partition = ? where id = ? and (contacts_partition = ? or contacts_seq < ?)",
                line.seq(),
                partition,
                line.trial(),
                partition,
                line.seq());
        if (latest == 0) {
            return;
        }
        contacts.save(transaction);
        List<StoredAlert> open = StoredAlert.where(transaction, """
                trial = ? and (seq < ? or alert.partition <> ?) and (safety and not acknowledged
                    or exists (select 1 from delivery where delivery.alert = alert.id and due_at is not null))""", line.trial(), line.seq(), partition);
        for (StoredAlert alert : open) {
            alert.dropFormerContacts(transaction, contacts);
            if (!alert.acknowledged() && (alert.safety() || !alert.hasReachedSomebody(transaction))) {
                alert.address(transaction, contacts, line.entry().recordedAt());
            }
        }
    }

    private void close(String trial, String id) throws SQLException {
        Contacts contacts = Contacts.lock(transaction, trial);
        for (StoredAlert alert : StoredAlert.where(transaction, "alert.id = ?", id)) {
            alert.close(transaction, contacts);
        }
    }

    /** A receipt tells this database nothing new, unless it was restored or rebuilt. */
    private void recall(LedgerEvent line, DeliveryReported receipt) throws SQLException {
        Instant at = line.entry().recordedAt();
        switch (receipt.outcome()) {
            case SENT, NOT_EMAILED, GONE -> settle(line.trial(), receipt, at);
            case REMINDED ->
                transaction.update(
                        "update alert set repeated_at = greatest(repeated_at, ?) where id = ?", at, receipt.alert());
            case ESCALATED -> {
                for (StoredAlert alert :
                        StoredAlert.where(transaction, "alert.id = ? and not alert.escalated", receipt.alert())) {
                    alert.escalate(transaction, Contacts.lock(transaction, line.trial()), at);
                }
            }
            case FAILING, NO_CONTACTS -> {}
        }
    }

    /** The receipt for an alert, when it comes back late, must not call off its escalation to the same recipient. */
    private void settle(String trial, DeliveryReported receipt, Instant at) throws SQLException {
        DeliveryReported.Status outcome = receipt.outcome();
        boolean sent = outcome == DeliveryReported.Status.SENT;
        transaction.update(
                """
            insert into delivery (alert, recipient, purpose, owed_since, sent_at, filed_at, dead_end, escalated)
            select id, ?, 'RAISED', raised_at, ?::timestamptz, ?::timestamptz, ?::text, ? from alert where id = ?
            on conflict (alert, recipient) do update set due_at = null, claim = null, dead_end = excluded.dead_end,
                sent_at = coalesce(excluded.sent_at, delivery.sent_at),
                filed_at = coalesce(excluded.filed_at, delivery.filed_at),
                escalated = delivery.escalated or excluded.escalated
            where excluded.dead_end = 'GONE'
               or delivery.sent_at is null and (excluded.sent_at is not null or delivery.filed_at is null)
               or excluded.escalated and delivery.purpose = 'ESCALATED'""",
                WebhookSeals.nameOf(trial, Objects.requireNonNullElse(receipt.recipient(), "")),
                sent ? at : null,
                outcome == DeliveryReported.Status.NOT_EMAILED ? at : null,
                sent ? null : outcome.name(),
                receipt.escalation(),
                receipt.alert());
    }
}
