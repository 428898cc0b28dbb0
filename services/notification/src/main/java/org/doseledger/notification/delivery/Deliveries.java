package org.doseledger.notification.delivery;

import java.sql.SQLException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.doseledger.formats.event.LedgerEvent;
import org.doseledger.notification.alerts.Contacts;
import org.doseledger.notification.alerts.Purpose;
import org.doseledger.notification.alerts.Receipts;
import org.doseledger.notification.store.Database;
import org.doseledger.notification.store.Transaction;
import org.doseledger.notification.topic.CatchUp;
import org.jspecify.annotations.Nullable;

/** The stored deliveries. A replica claims one before sending it; the claim of a replica that dies lapses. */
public final class Deliveries {
    static final Duration CLAIM = Duration.ofSeconds(20);

    private static final int MAX_DETAIL_LENGTH = 300;

    /** Any number that no other program locks in this database. */
    private static final long MAIL_LOCK = 0x444C4D41494CL;

    private final Database database;
    private final int mostMails;

    /** A delivery whose time has come. */
    record Due(String alert, String recipient, boolean safety, boolean retry) {
        boolean isMail() {
            return !Notice.isWebhook(recipient);
        }
    }

    /** At most {@code mostMails} are under way at once, over all replicas. */
    public Deliveries(Database database, int mostMails) {
        this.database = database;
        this.mostMails = mostMails;
    }

    /**
     * Safety alerts first, then first attempts. Of other alerts, only a few for each recipient. A recipient that has asked
     * for a pause gets nothing but a safety alert's first attempt.
     */
    List<Due> due(CatchUp.Behind behind, int eachRecipient, int limit) throws SQLException {
        return database.transact(transaction -> transaction.list(
                """
                select * from (
                    select alert.id, recipient, safety, failures > 0 as retry,
                        row_number() over (partition by recipient, safety order by due_at, seq) as turn
                    from delivery join alert on alert.id = delivery.alert join trial on trial.id = alert.trial
                    where due_at <= now() and held_since is null and (trial.partition <> all (?) or ? and safety and not acknowledged)
                      and (safety and failures = 0 and purpose <> 'REPEATED' or not exists (
                          select 1 from pause where pause.recipient = delivery.recipient and ends_at > now()))) due
                where safety or turn <= ? order by safety desc, retry, turn limit ?""",
                row -> new Due(row.getString(1), row.getString(2), row.getBoolean(3), row.getBoolean(4)),
                behind.array(),
                behind.stuck(),
                eachRecipient,
                limit));
    }

    /**
     * Empty when another replica was quicker, or the mail server has all the connections that it allows.
     *
     * @param ownMails under way in this replica, of which some may have been called off
     */
    Optional<Notice> claim(Due due, UUID claim, long ownMails) throws SQLException {
        return database.transact(transaction -> {
            if (due.isMail() && !hasConnectionFor(transaction, due, ownMails)) {
                return Optional.empty();
            }
            // A claim that a crash loses lapses, as it would have anyway, so it does not wait for the disk.
            transaction.update("set local synchronous_commit = off");
            return transaction
                    .list(
                            """
                update delivery set claim = ?, due_at = now() + make_interval(secs => ?)
                from alert join trial on trial.id = alert.trial
                where alert.id = delivery.alert and delivery.alert = ? and recipient = ? and due_at <= now()
                returning line, title, made_up, purpose, owed_since, failures, sent_at is null, trial.id, contacts""",
                            row -> new Notice(
                                    LedgerEvent.parse(row.getString(1)),
                                    row.getString(2),
                                    row.getBoolean(3),
                                    due.recipient(),
                                    Contacts.parse(row.getString(8), row.getString(9))
                                            .webhook(due.recipient())
                                            .orElse(null),
                                    Purpose.valueOf(row.getString(4)),
                                    row.getObject(5, OffsetDateTime.class).toInstant(),
                                    row.getInt(6),
                                    row.getBoolean(7)),
                            claim,
                            CLAIM.toSeconds(),
                            due.alert(),
                            due.recipient())
                    .stream()
                    .findFirst();
        });
    }

    /** The last connection is kept for safety alerts, since a slow server can hold one for minutes. */
    private boolean hasConnectionFor(Transaction transaction, Due due, long ownMails) throws SQLException {
        transaction.list("select pg_advisory_xact_lock(?)", row -> true, MAIL_LOCK);
        long claimed = transaction
                .list(
                        "select count(*) from delivery where claim is not null and due_at > now() and recipient !~ '^https?://'",
                        row -> row.getLong(1))
                .get(0);
        return Math.max(claimed, ownMails) < (due.safety() || mostMails == 1 ? mostMails : mostMails - 1);
    }

    void renew(Set<UUID> claims) throws SQLException {
        database.transact(transaction -> transaction.update(
                """
                update delivery set due_at = now() + make_interval(secs => ?) where (alert, recipient) in (
                    select alert, recipient from delivery where due_at is not null and claim = any (?::uuid[])
                    for update skip locked)""", CLAIM.toSeconds(), claims.stream().map(UUID::toString).toArray(String[]::new)));
    }

    /** Counts even when the claim has lapsed or the delivery was called off: the recipient has it, or never will. */
    void ended(Notice notice, Channel.Result result) throws SQLException {
        boolean sent = result.status() == DeliveryReported.Status.SENT;
        boolean filed = result.status() == DeliveryReported.Status.NOT_EMAILED;
        database.transact(transaction -> {
            int settled = transaction.update(
                    """
                update delivery set due_at = null, claim = null, dead_end = ?, last_failure = ?,
                    sent_at = case when ? then now() else sent_at end,
                    filed_at = case when ? then now() else filed_at end
                where alert = ? and recipient = ? and owed_since = ?
                  and (due_at is not null or sent_at is null and dead_end is null)""",
                    sent ? null : result.status().name(),
                    result.detail(),
                    sent,
                    filed,
                    notice.alert().id(),
                    notice.recipient(),
                    notice.owedSince());
            // A reminder that ends as the alert did adds nothing to the receipt for the round.
            boolean asBefore =
                    notice.purpose() == Purpose.REPEATED && notice.failures() == 0 && (notice.first() ? filed : sent);
            if (settled > 0 && !asBefore) {
                report(transaction, notice, result.status(), result.detail());
            }
            return settled;
        });
    }

    /** The ledger hears of the first failure, and not of each retry. */
    void failed(Notice notice, UUID claim, String why, Duration pause) throws SQLException {
        String detail = printable(why);
        Duration wait = Collections.max(List.of(
                pause,
                Backoff.after(notice.failures() + 1, notice.alert().kind().safety())));
        database.transact(transaction -> {
            int held = transaction.update(
                    """
                    update delivery set due_at = now() + make_interval(secs => ?), claim = null, failures = failures + 1, last_failure = ?
                    where alert = ? and recipient = ? and claim = ?""", wait.toSeconds(), detail, notice.alert().id(), notice.recipient(), claim);
            if (!pause.isZero()) {
                transaction.update("""
            insert into pause values (?, now() + make_interval(secs => ?))
            on conflict (recipient) do update set ends_at = greatest(pause.ends_at, excluded.ends_at)""", notice.recipient(), pause.toSeconds());
            }
            if (held > 0 && notice.failures() == 0) {
                report(transaction, notice, DeliveryReported.Status.FAILING, detail);
            }
            return held;
        });
    }

    /** What another server said may be long, and may hold anything. */
    static String printable(String words) {
        String line = words.replaceAll("[^\\x20-\\x7E]+", " ").strip();
        return line.substring(0, Math.min(line.length(), MAX_DETAIL_LENGTH));
    }

    private static void report(
            Transaction transaction, Notice notice, DeliveryReported.Status status, @Nullable String detail)
            throws SQLException {
        Receipts.add(
                transaction,
                notice.raised().trial(),
                new DeliveryReported(
                        notice.alert().id(),
                        status,
                        notice.recipient(),
                        detail,
                        notice.purpose() == Purpose.ESCALATED));
    }
}
