package org.doseledger.formats.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.doseledger.formats.InvalidInput;

/** Turns a text file into text, however an editor or a spreadsheet encoded it. */
public final class TextFiles {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final Pattern LINE_END = Pattern.compile("\r{1,2}\n|\r");

    /** A Cyrillic, Greek or East Asian word read as Windows-1252. No Western word has such a run of accents. */
    private static final Pattern OTHER_ALPHABET = Pattern.compile("[\\u00A1-\\u00FF]{4}");

    /**
     * What is left once these are taken out may be another code page's: signs, and those accents within a Latin word
     * that the code pages of Central Europe and Turkey have at the same bytes.
     */
    private static final Pattern BEYOND_DOUBT = Pattern.compile("(?<=[A-Za-z])[äöüßéçóíáúâôë]|[äöüéÄÖÜÉ](?=[A-Za-z])"
            + "|µ(?=[gl]|mol)|(?<=m)²|(?<![A-Za-z])[°±×]|(?<![A-Za-z])[–—](?![A-Za-z])|’");

    private TextFiles() {}

    /** The text without byte-order marks, every line ending in a line feed. */
    public static String decode(byte[] bytes) {
        String text = characters(bytes);
        int start = 0;
        while (start < text.length() && text.charAt(start) == BYTE_ORDER_MARK) {
            start++;
        }
        // DOS programs end a file with Ctrl-Z.
        int end = text.endsWith("\u001A") ? text.length() - 1 : text.length();
        text = LINE_END.matcher(text.substring(start, end)).replaceAll("\n");
        if (text.indexOf('\0') >= 0) {
            throw new InvalidInput("This is not a text file: it holds NUL bytes.");
        }
        return text;
    }

    /** Whether {@link #decode} has only Windows-1252 to go by, for want of any sign of another encoding. */
    public static boolean isGuessed(byte[] bytes) {
        return IntStream.range(0, bytes.length).anyMatch(i -> bytes[i] < 0)
                && IntStream.range(0, bytes.length).noneMatch(i -> bytes[i] == 0)
                && !isUtf8(bytes);
    }

    /** Whether text that was read as Windows-1252 has a letter that could well have been meant as another. */
    public static boolean mayBeOfAnotherCodePage(String text) {
        return text.chars().anyMatch(c -> c > 0x7F)
                && BEYOND_DOUBT.matcher(text).replaceAll("").chars().anyMatch(c -> c > 0x7F);
    }

    /** Refuses a file that is over its limit. */
    public static void limitSize(byte[] bytes, int mostBytes, String kindOfFile) {
        if (bytes.length > mostBytes) {
            throw new InvalidInput(
                    "The file is too large: the limit for " + kindOfFile + " is " + (mostBytes >> 20) + " MiB.");
        }
    }

    private static String characters(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
            return strictly(bytes, Charset.forName("UTF-32LE"));
        }
        if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return strictly(bytes, Charset.forName("UTF-32BE"));
        }
        if (startsWith(bytes, 0xFF, 0xFE) || mostlyNul(bytes, 1)) {
            return strictly(bytes, StandardCharsets.UTF_16LE);
        }
        if (startsWith(bytes, 0xFE, 0xFF) || mostlyNul(bytes, 0)) {
            return strictly(bytes, StandardCharsets.UTF_16BE);
        }
        if (isUtf8(bytes)) {
            return strictly(bytes, StandardCharsets.UTF_8);
        }
        String text = strictly(bytes, WINDOWS_1252);
        Matcher foreign = OTHER_ALPHABET.matcher(text);
        if (foreign.find()) {
            throw new InvalidInput(
                    "",
                    lineAtEnd(text.substring(0, foreign.start())),
                    "The text seems to be in a code page other than Windows-1252. Save the file as UTF-8.");
        }
        return text;
    }

    /**
     * One well-formed multi-byte character marks the file as UTF-8. Reading a damaged UTF-8 file as Windows-1252 would
     * quietly garble all its other characters.
     */
    private static boolean isUtf8(byte[] bytes) {
        return new String(bytes, StandardCharsets.UTF_8).chars().anyMatch(c -> c > 0x7F && c != 0xFFFD);
    }

    /** UTF-16 without a mark shows in the zero byte beside each Latin character. */
    private static boolean mostlyNul(byte[] bytes, int offset) {
        int pairs = Math.min(bytes.length / 2, 64);
        long zeros = IntStream.range(0, pairs)
                .filter(pair -> bytes[2 * pair + offset] == 0 && bytes[2 * pair + 1 - offset] != 0)
                .count();
        return 2 * zeros > pairs;
    }

    private static String strictly(byte[] bytes, Charset charset) {
        CharBuffer text = CharBuffer.allocate(bytes.length);
        CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true);
        text.flip();
        if (result.isError()) {
            int line = lineAtEnd(text);
            throw new InvalidInput(
                    "", line, "The text is not valid " + charset.name() + " here. Save the file as UTF-8.");
        }
        return text.toString();
    }

    private static int lineAtEnd(CharSequence text) {
        return 1 + (int) text.chars().filter(c -> c == '\n').count();
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        return bytes.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> bytes[i] == (byte) prefix[i]);
    }
}
