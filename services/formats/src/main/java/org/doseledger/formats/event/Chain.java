package org.doseledger.formats.event;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.recommendation.ArmEngine;

/**
 * Links events by SHA-256. An event's hash is that of its RFC 8785 form without the {@code hash} member. The line is
 * that same form with the hash put last, so that it can be checked by cutting the hash off again.
 */
public final class Chain {
    /** What a trial's first event links to. */
    public static final String START = "0".repeat(64);

    private Chain() {}

    /** The lines of one decision, the first linked to {@code previous}. */
    public static List<LedgerEvent> link(String trial, String submission, String previous, List<Entry> entries) {
        String engine =
                entries.isEmpty() ? ArmEngine.VERSION : entries.get(0).edition().version();
        return link(trial, submission, engine, previous, entries);
    }

    /** The same, for a decision that a named engine made. */
    public static List<LedgerEvent> link(
            String trial, String submission, String engine, String previous, List<Entry> entries) {
        List<LedgerEvent> events = new ArrayList<>();
        String head = previous;
        for (Entry entry : entries) {
            String content = canonical(LedgerEvent.content(trial, submission, engine, entry, head));
            String hash = sha256(content);
            events.add(new LedgerEvent(
                    trial,
                    submission,
                    engine,
                    entry,
                    head,
                    hash,
                    content.substring(0, content.length() - 1) + ending(hash)));
            head = hash;
        }
        return events;
    }

    /** Whether the line's content still has the hash that it states. A line that was only laid out anew does. */
    public static boolean isIntact(LedgerEvent event) {
        return isIntact(event.line(), event.hash());
    }

    static boolean isIntact(String line, String hash) {
        String ending = ending(hash);
        if (line.endsWith(ending)
                && sha256(line.substring(0, line.length() - ending.length()) + "}")
                        .equals(hash)) {
            return true;
        }
        try {
            ObjectNode json = (ObjectNode) EventJson.MAPPER
                    .reader()
                    .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(line);
            json.remove("hash");
            return sha256(canonical(json)).equals(hash);
        } catch (IOException e) {
            return false;
        }
    }

    /** The RFC 8785 form of a value. */
    public static String canonical(Object value) {
        try {
            return Canonical.of(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** In lower-case hexadecimal. */
    public static String sha256(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }

    private static String sha256(String text) {
        return sha256(text.getBytes(StandardCharsets.UTF_8));
    }

    private static String ending(String hash) {
        return ",\"hash\":\"" + hash + "\"}";
    }
}
