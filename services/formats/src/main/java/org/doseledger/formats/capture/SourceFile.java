package org.doseledger.formats.capture;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.function.Function;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.InvalidInput.Problem;
import org.doseledger.formats.text.Wording;

/** A file that a user brings. */
public final class SourceFile {
    private final String name;
    private final byte[] bytes;

    /** Folders are dropped from the name, since it goes into the ledger. */
    public SourceFile(String name, byte[] bytes) {
        String last = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
        this.name = last.isBlank() ? "unnamed" : Wording.printable(last.strip());
        this.bytes = bytes.clone();
    }

    private SourceFile(String name, SourceFile whole) {
        this.name = Wording.printable(name);
        bytes = whole.bytes;
    }

    /** The same bytes, under the name of a part of them. */
    SourceFile named(String part) {
        return new SourceFile(part, this);
    }

    public String name() {
        return name;
    }

    public byte[] bytes() {
        return bytes.clone();
    }

    public int size() {
        return bytes.length;
    }

    public String sha256() {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has SHA-256", e);
        }
    }

    /** Runs a reader on the bytes, and puts this file's name before each of its refusals. */
    <T> T read(Function<byte[], T> reader) {
        try {
            return reader.apply(bytes);
        } catch (InvalidInput e) {
            throw new InvalidInput(e.problems().stream()
                    .map(problem -> new Problem(
                            name
                                    + (problem.line() == 0 ? "" : ", line " + problem.line())
                                    + (problem.place().isEmpty() ? "" : ", " + problem.place()),
                            0,
                            problem.message()))
                    .toList());
        }
    }
}
