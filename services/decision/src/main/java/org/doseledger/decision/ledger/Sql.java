package org.doseledger.decision.ledger;

import jakarta.inject.Singleton;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Plain statements, for the tables that every submission goes through. Each joins the caller's transaction if there is
 * one. If not it is a single round trip, at a fraction of what a session and its transaction cost.
 */
@Singleton
final class Sql {
    private final DataSource source;

    Sql(DataSource source) {
        this.source = source;
    }

    /** Reads the row that a result is at. */
    interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    private interface Work<T> {
        T run(PreparedStatement statement) throws SQLException;
    }

    <T> List<T> list(String sql, Row<T> reader, @Nullable Object... parameters) {
        return with(sql, statement -> {
            bind(statement, Arrays.asList(parameters));
            try (ResultSet rows = statement.executeQuery()) {
                List<T> values = new ArrayList<>();
                while (rows.next()) {
                    values.add(reader.read(rows));
                }
                return values;
            }
        });
    }

    /** Gives the number of rows changed. */
    int update(String sql, @Nullable Object... parameters) {
        return with(sql, statement -> {
            bind(statement, Arrays.asList(parameters));
            return statement.executeUpdate();
        });
    }

    /** Runs one statement for each of the items. */
    <T> void batch(String sql, List<T> items, Function<T, List<@Nullable Object>> parameters) {
        with(sql, statement -> {
            for (T item : items) {
                bind(statement, parameters.apply(item));
                statement.addBatch();
            }
            return statement.executeBatch();
        });
    }

    static Instant instant(ResultSet row, String column) throws SQLException {
        return row.getObject(column, OffsetDateTime.class).toInstant();
    }

    private <T> T with(String sql, Work<T> work) {
        try (Connection connection = source.getConnection();
                PreparedStatement statement = connection.prepareStatement(sql)) {
            return work.run(statement);
        } catch (SQLException e) {
            // A batch's own message quotes the rows.
            SQLException cause = Objects.requireNonNullElse(e.getNextException(), e);
            throw new PersistenceException(cause.getMessage(), cause);
        }
    }

    private static void bind(PreparedStatement statement, List<@Nullable Object> parameters) throws SQLException {
        int place = 1;
        for (Object value : parameters) {
            statement.setObject(place++, value instanceof Instant instant ? instant.atOffset(ZoneOffset.UTC) : value);
        }
    }
}
