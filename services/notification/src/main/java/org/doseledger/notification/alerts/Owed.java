package org.doseledger.notification.alerts;

import java.sql.SQLException;
import org.doseledger.notification.store.Transaction;

/**
 * What is outstanding over all trials, for health and metrics. An age is 0 when there is nothing to be old.
 *
 * @param unaddressed open safety alerts that have nobody to go to, or have gone only to files and to webhooks that are no more
 */
public record Owed(
        long deliveries,
        long oldestSeconds,
        long oldestSafetySeconds,
        long oldestUnacknowledgedSeconds,
        long unaddressed,
        long trialsWithoutContacts) {
    public static final Owed NOTHING = new Owed(0, 0, 0, 0, 0, 0);

    public static Owed measure(Transaction transaction) throws SQLException {
        return transaction
                .list(
                        """
                with unanswered as (
                    select alert.id, raised_at from alert join trial on trial.id = alert.trial
                    where safety and not acknowledged and not made_up)
                select count(*),
                    extract(epoch from now() - min(owed_since)),
                    extract(epoch from now() - min(owed_since) filter (where safety)),
                    (select extract(epoch from now() - min(raised_at)) from unanswered),
                    (select count(*) from unanswered where not exists (
                        select 1 from delivery where alert = unanswered.id and (dead_end is null or sent_at is not null))),
                    (select count(*) from trial where not has_contacts and not made_up)
                from delivery join alert on alert.id = delivery.alert where due_at is not null""",
                        row -> new Owed(
                                row.getLong(1),
                                (long) row.getDouble(2),
                                (long) row.getDouble(3),
                                (long) row.getDouble(4),
                                row.getLong(5),
                                row.getLong(6)))
                .get(0);
    }
}
