package org.doseledger.notification.store;

import java.sql.SQLException;
import java.util.HexFormat;

/** Text that PostgreSQL takes whatever its database's encoding, so that one letter cannot stop a partition. */
public final class Text {
    private static final char LAST_ASCII = 0x7F;

    private Text() {}

    /** The same JSON value, in ASCII. */
    public static String asciiJson(String json) {
        StringBuilder ascii = new StringBuilder(json.length());
        for (int i = 0; i < json.length(); i++) {
            char letter = json.charAt(i);
            if (letter <= LAST_ASCII) {
                ascii.append(letter);
            } else {
                ascii.append("\\u").append(HexFormat.of().toHexDigits(letter));
            }
        }
        return ascii.toString();
    }

    /** Plain text as it is in a UTF8 database, and in ASCII in any other. None takes a NUL. */
    public static String plain(Transaction transaction, String text) throws SQLException {
        boolean unicode = transaction
                .list("show server_encoding", row -> row.getString(1))
                .contains("UTF8");
        return (unicode ? text : text.replaceAll("\\P{ASCII}", "?")).replace('\0', ' ');
    }
}
