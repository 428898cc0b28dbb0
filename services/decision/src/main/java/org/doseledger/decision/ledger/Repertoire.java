package org.doseledger.decision.ledger;

import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.event.LedgerEvent;

/** The letters that the database can store. One that is not UTF8 fails a whole commit over a single letter. */
@Singleton
public final class Repertoire {
    private static final String UNTRANSLATABLE = "22P05";
    private static final int LAST_ASCII = 0x7F;

    private final DataSource source;
    private final Map<Integer, Boolean> known = new ConcurrentHashMap<>();
    private volatile String encoding = "UTF8";

    Repertoire(DataSource source) {
        this.source = source;
    }

    /**
     * Learns the database's encoding, before anything is stored.
     *
     * @throws InvalidInput when it is not UTF8, and holds nothing yet
     */
    public void requireFit() {
        try (Connection connection = source.getConnection();
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("""
                        select current_setting('server_encoding'), exists (select 1 from verdict)
                            or exists (select 1 from credential) or exists (select 1 from account)""")) {
            row.next();
            encoding = row.getString(1);
            if (isUnicode()) {
                return;
            }
            if (!row.getBoolean(2)) {
                throw new InvalidInput(
                        "The database's encoding is " + encoding
                                + ", which cannot hold every letter. Make it anew: create database NAME encoding 'UTF8' template template0");
            }
            Log.warnf(
                    "The database's encoding is %s, so a submission with a letter that it lacks is refused. Move it to UTF8: see docs/runbook.md.",
                    encoding);
        } catch (SQLException e) {
            throw new IllegalStateException("The database's encoding cannot be read", e);
        }
    }

    /** Why these events cannot be stored; empty when they can. */
    public Optional<Refusal> refusalOf(List<LedgerEvent> events) {
        return isUnicode()
                ? Optional.empty()
                : events.stream()
                        .flatMapToInt(event -> event.line().codePoints())
                        .filter(letter -> !holds(letter))
                        .mapToObj(letter -> Refusal.malformed(
                                "unstorable-text",
                                String.format(
                                        Locale.ROOT,
                                        "The database's encoding, %s, lacks the letter U+%04X (%s). Send this again without it.",
                                        encoding,
                                        letter,
                                        Character.getName(letter))))
                        .findFirst();
    }

    /** With a question mark for each letter that cannot be stored. */
    public String storable(String text) {
        return isUnicode()
                ? text
                : text.codePoints()
                        .map(letter -> holds(letter) ? letter : '?')
                        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                        .toString();
    }

    private boolean isUnicode() {
        return encoding.equals("UTF8");
    }

    private boolean holds(int letter) {
        return letter <= LAST_ASCII || known.computeIfAbsent(letter, this::comesBack);
    }

    private boolean comesBack(int letter) {
        try (Connection connection = source.getConnection();
                PreparedStatement echo = connection.prepareStatement("select ?::text")) {
            echo.setString(1, Character.toString(letter));
            try (ResultSet row = echo.executeQuery()) {
                return row.next() && row.getString(1).equals(Character.toString(letter));
            }
        } catch (SQLException e) {
            if (UNTRANSLATABLE.equals(e.getSQLState())) {
                return false;
            }
            throw new IllegalStateException("The database cannot be asked", e);
        }
    }
}
