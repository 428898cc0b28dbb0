package org.doseledger.system.harness;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Collectors;

/** A copy of the notification service's tables, which lasts as long as its connection. */
public record NotificationBackup(Connection database) {
    /** Each after those that it refers to. */
    private static final List<String> TABLES =
            List.of("bookmark", "trial", "progress", "early_answer", "alert", "delivery", "receipt", "pause");

    public static NotificationBackup take(Connection database) throws SQLException {
        database.setAutoCommit(false);
        database.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
        try (Statement sql = database.createStatement()) {
            for (String table : TABLES) {
                sql.execute("create temporary table kept_" + table + " as table notification." + table);
            }
        }
        database.commit();
        return new NotificationBackup(database);
    }

    /** All at once, with every delivery that it owed now overdue, as after a real restore. */
    public void putBack() throws SQLException {
        String all = TABLES.stream().map(table -> "notification." + table).collect(Collectors.joining(", "));
        // It never waits for a lock, so it cannot deadlock with a running service.
        Wait.until("the tables are free", () -> {
            try (Statement sql = database.createStatement()) {
                sql.execute("lock table " + all + " nowait");
                return true;
            } catch (SQLException inUse) {
                database.rollback();
                return false;
            }
        });
        try (Statement sql = database.createStatement()) {
            sql.execute("truncate " + all);
            for (String table : TABLES) {
                sql.execute("insert into notification." + table + " overriding system value table kept_" + table);
            }
            sql.execute("update notification.delivery set due_at = now(), claim = null where due_at is not null");
        }
        database.commit();
    }
}
